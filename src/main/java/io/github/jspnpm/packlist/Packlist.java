package io.github.jspnpm.packlist;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The files of a package, in the order of their paths. No link is followed out of its folder. */
public final class Packlist {
    private record Folder(Listing listing, String prefix, Scope scope) {}

    private final PackageFolder disk;
    private final Selection selection;
    private final Map<String, ShippedFile> files = new TreeMap<>();
    private final Deque<Folder> pending = new ArrayDeque<>();

    private Packlist(PackageFolder disk, Selection selection) {
        this.disk = disk;
        this.selection = selection;
    }

    /** The package's own files, and the bundled dependencies that are installed inside its folder. */
    public static List<ShippedFile> of(Path folder, Mapping manifest) throws IOException {
        return withBundle(ownFiles(folder.toRealPath(), manifest, null), folder, manifest);
    }

    /** Like {@link #of}, by the rules of pnpm 9 and 10. */
    public static List<ShippedFile> asPnpm10(Path folder, Mapping manifest) throws IOException {
        return withBundle(ownFilesAsPnpm10(folder.toRealPath(), manifest), folder, manifest);
    }

    /**
     * The files without bundled dependencies.
     *
     * @param folder absolute and normalized
     * @param outer the ignore files above the folder, if they count
     */
    public static List<ShippedFile> ownFiles(Path folder, Mapping manifest, @Nullable OuterRules outer)
            throws IOException {
        PackageFolder disk = new PackageFolder(folder, outer == null ? null : outer.workspace());
        return new Packlist(disk, new CurrentSelection(disk, manifest, outer)).walk();
    }

    /** Like {@link #ownFiles}, by the rules of pnpm 9 and 10. */
    public static List<ShippedFile> ownFilesAsPnpm10(Path folder, Mapping manifest) throws IOException {
        PackageFolder disk = new PackageFolder(folder, null);
        return new Packlist(disk, new LegacySelection(disk, manifest)).walk();
    }

    private static List<ShippedFile> withBundle(List<ShippedFile> own, Path folder, Mapping manifest)
            throws IOException {
        own.addAll(Bundle.of(folder, manifest, folder).files());
        own.sort(Comparator.comparing(ShippedFile::path));
        return own;
    }

    private List<ShippedFile> walk() throws IOException {
        Listing listing = disk.listing("");
        Folder top = new Folder(listing, "", new Scope("", selection.topRules(listing), true, null));
        Set<String> starts = selection.starts();
        for (String name : starts == null ? listing.names() : starts) {
            visit(top, name);
        }
        while (!pending.isEmpty()) {
            Folder folder = pending.pop();
            for (String name : folder.listing.names()) {
                visit(folder, name);
            }
        }
        return new ArrayList<>(files.values());
    }

    private void visit(Folder folder, String name) throws IOException {
        Scope scope = folder.scope;
        if (selection.forbids(scope, name)) {
            return;
        }
        boolean shipsAsFile = selection.requires(scope, name) || scope.admits(name, Rule.Question.FILE);
        // What stays out both as a file and as a folder costs no system call.
        if (!shipsAsFile && !scope.admits(name, Rule.Question.PASSAGE)) {
            return;
        }
        String path = folder.prefix + name;
        Entry entry = disk.entry(path);
        if (entry == null) {
            // Other modules of a parallel build create and delete temporary files.
            refuseUndecodable(path);
        } else if (entry.isFolder()) {
            if (!shipsAsFile || scope.admits(name, Rule.Question.PASSAGE)) {
                Listing listing = disk.listing(path + "/");
                pending.push(new Folder(listing, path + "/", selection.enter(scope, name, listing)));
            }
        } else if (shipsAsFile) {
            ShippedFile file = entry.shipped(disk.root(), path);
            if (file != null && (file.linkTarget() == null || selection.keepsLinks())) {
                files.put(path, file);
            }
        }
    }

    /** A name that is not UTF-8 is listed with a replacement character, and then cannot be found. */
    private void refuseUndecodable(String path) {
        if (path.indexOf('\uFFFD') >= 0) {
            throw Problem.of("JSPNPM_ENCODING", "The name of " + disk.label(path) + " is not valid UTF-8")
                    .hint("Rename the file.")
                    .failure();
        }
    }
}
