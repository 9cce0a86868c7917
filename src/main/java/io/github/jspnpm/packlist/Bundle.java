package io.github.jspnpm.packlist;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A package's {@code bundleDependencies} and all that they need, laid out so that Node finds the same packages. */
public final class Bundle {
    private static final int MAX_DEPTH = 64;

    /** A package's real folder, and its place in the tarball, which ends in a slash. */
    private record Placed(Path folder, String prefix, List<String> needs) {}

    private final Path root;
    private final Path boundary;
    private final Map<String, Path> places = new HashMap<>();
    private final List<ShippedFile> files = new ArrayList<>();
    private final List<String> missing = new ArrayList<>();

    private Bundle(Path root, Path boundary) {
        this.root = root;
        this.boundary = boundary;
    }

    /** @param boundary the folder that packages are looked for in; a link that leads out of it counts as missing */
    public static Bundle of(Path folder, Mapping manifest, Path boundary) throws IOException {
        List<String> names = names(manifest);
        if (names.isEmpty()) {
            return new Bundle(folder, boundary);
        }
        Bundle bundle = new Bundle(folder.toRealPath(), boundary.toRealPath());
        bundle.collect(names);
        return bundle;
    }

    /** The dependencies that a manifest asks to have bundled. */
    public static List<String> names(Mapping manifest) {
        String field = manifest.has("bundleDependencies") ? "bundleDependencies" : "bundledDependencies";
        if (manifest.get(field) instanceof Sequence names) {
            return names.texts();
        }
        return manifest.isTrue(field)
                ? List.copyOf(manifest.mapping("dependencies").keys())
                : List.of();
    }

    public List<ShippedFile> files() {
        return Collections.unmodifiableList(files);
    }

    /** The names in {@code bundleDependencies} that are not installed. */
    public List<String> missing() {
        return Collections.unmodifiableList(missing);
    }

    private void collect(List<String> names) throws IOException {
        Deque<Placed> pending = new ArrayDeque<>(List.of(new Placed(root, "", names)));
        while (!pending.isEmpty()) {
            Placed dependent = pending.removeFirst();
            for (String name : dependent.needs) {
                Path folder = isPlainName(name) ? installed(dependent.folder, name) : null;
                String prefix = folder == null ? null : place(dependent, name, folder);
                if (folder != null && prefix != null) {
                    pending.addLast(add(folder, prefix));
                } else if (folder == null && dependent.prefix.isEmpty()) {
                    missing.add(name);
                }
            }
        }
    }

    private @Nullable Path installed(Path from, String name) throws IOException {
        for (Path at = from; at != null && at.startsWith(boundary); at = at.getParent()) {
            Path candidate = FileNames.resolve(at, "node_modules/" + name);
            if (Files.isRegularFile(candidate.resolve("package.json"))) {
                Path real = candidate.toRealPath();
                return real.startsWith(boundary) ? real : null;
            }
        }
        return null;
    }

    /** Where the package goes: at the top unless another has its name there. Null if the dependent sees it already. */
    private @Nullable String place(Placed dependent, String name, Path folder) throws IOException {
        String slot = "node_modules/" + name + "/";
        Path visible = null;
        for (int end = dependent.prefix.length(); visible == null && end >= 0; end--) {
            if (end == 0 || dependent.prefix.charAt(end - 1) == '/') {
                visible = places.get(dependent.prefix.substring(0, end) + slot);
            }
        }
        if (folder.equals(visible)) {
            return null;
        }
        boolean nestedOnDisk = folder.equals(FileNames.resolve(dependent.folder, slot));
        // The top belongs to the version that the package itself sees, bundled or not.
        Path own = installed(root, name);
        return visible == null && !nestedOnDisk && (own == null || own.equals(folder)) ? slot : dependent.prefix + slot;
    }

    private Placed add(Path folder, String prefix) throws IOException {
        if (prefix.split("node_modules/", -1).length > MAX_DEPTH) {
            throw Problem.of("JSPNPM_LIMIT", "Bundled dependencies nest more than " + MAX_DEPTH + " deep at " + prefix)
                    .hint("Two versions of a package depend on each other. Settle on one with overrides.")
                    .failure();
        }
        places.put(prefix, folder);
        String label = prefix + "package.json";
        Node parsed = Json.parse(TextFiles.read(folder.resolve("package.json"), label), label);
        Mapping manifest = parsed instanceof Mapping mapping ? mapping : Mapping.EMPTY;
        for (ShippedFile file : Packlist.ownFiles(folder, manifest, null)) {
            files.add(file.at(prefix + file.path()));
        }
        List<String> needs = new ArrayList<>(manifest.mapping("dependencies").keys());
        needs.addAll(manifest.mapping("optionalDependencies").keys());
        return new Placed(folder, prefix, needs);
    }

    private static boolean isPlainName(String name) {
        String[] parts = name.split("/", -1);
        for (String part : parts) {
            if (part.isEmpty() || part.startsWith(".") || part.contains("\\") || part.contains(":")) {
                return false;
            }
        }
        return parts.length == (name.startsWith("@") ? 2 : 1);
    }
}
