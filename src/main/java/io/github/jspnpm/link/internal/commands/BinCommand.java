package io.github.jspnpm.link.internal.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.link.internal.disk.LayoutPaths;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.manifest.PackageName;
import io.github.jspnpm.semver.Version;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/**
 * A command that a package offers.
 *
 * @param folder the package's folder
 * @param file the script or program, inside that folder
 * @param owner the package's name
 * @param interpreter the program that runs the file, with its options; empty when the file runs by itself
 */
public record BinCommand(
        String name, String folder, String file, String owner, String version, List<String> interpreter) {
    private static final int LONGEST_SHEBANG = 512;

    /** From {@code bin} or else {@code directories.bin}. Names and paths that could lead elsewhere are left out. */
    public static List<BinCommand> declaredIn(LayoutPaths paths, String folder, Mapping manifest) throws IOException {
        String owner = Objects.requireNonNullElse(manifest.text("name"), "");
        String single = manifest.text("bin");
        Map<String, String> files = manifest.mapping("bin").textEntries();
        if (single != null && !single.isEmpty()) {
            files.put(owner, single);
        } else if (!(manifest.get("bin") instanceof Mapping)) {
            addFolder(paths, folder, manifest.mapping("directories").text("bin"), files);
        }
        List<BinCommand> commands = new ArrayList<>();
        for (Map.Entry<String, String> entry : files.entrySet()) {
            String name = PackageName.withoutScope(entry.getKey());
            String path = inside(entry.getValue());
            if (isName(name) && !path.isEmpty()) {
                String file = LayoutPaths.child(folder, path);
                String version = Objects.requireNonNullElse(manifest.text("version"), "");
                commands.add(new BinCommand(name, folder, file, owner, version, interpreter(paths.path(file))));
            }
        }
        return commands;
    }

    /** Whether this command wins a name that both have: the package of that name first, then the greater name or version. */
    boolean beats(BinCommand other) {
        if (ownsName() != other.ownsName()) {
            return ownsName();
        }
        if (!owner.equals(other.owner)) {
            return owner.compareTo(other.owner) > 0;
        }
        Version mine = Version.parse(version);
        Version theirs = Version.parse(other.version);
        return mine != null && theirs != null && mine.compareTo(theirs) > 0;
    }

    private boolean ownsName() {
        return name.equals(owner) || (name.equals("npx") && owner.equals("npm"));
    }

    private static void addFolder(LayoutPaths paths, String folder, @Nullable String written, Map<String, String> files)
            throws IOException {
        String path = written == null ? ".." : LayoutPaths.join(Lockfile.ROOT, written);
        if (path.startsWith("..") || LayoutPaths.isAbsolute(path) || path.indexOf('\0') >= 0) {
            return;
        }
        Path base = paths.path(folder);
        Deque<Path> pending = new ArrayDeque<>(FileTrees.list(FileNames.resolve(base, path)));
        while (!pending.isEmpty()) {
            Path entry = pending.pop();
            if (FileNames.name(entry).startsWith(".")) {
                continue;
            }
            if (FileTrees.isRealFolder(FileTrees.attributes(entry))) {
                pending.addAll(FileTrees.list(entry));
            } else {
                files.put(FileNames.name(entry), FileNames.relative(base, entry));
            }
        }
    }

    /** The path with the package as its root, so that {@code ..} cannot leave it; empty when no script can name it. */
    private static String inside(String written) {
        for (int i = 0; i < written.length(); i++) {
            if (written.charAt(i) < ' ' || written.charAt(i) == '"') {
                return "";
            }
        }
        String path = LayoutPaths.join(Lockfile.ROOT, "./".concat(written));
        while (path.startsWith("../")) {
            path = path.substring(3);
        }
        return path.equals(".") || path.equals("..") ? "" : path;
    }

    private static boolean isName(String name) {
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (!(c < 128 && Character.isLetterOrDigit(c)) && "-_.!~*'()".indexOf(c) < 0) {
                return name.equals("$");
            }
        }
        return !name.isEmpty() && !name.equals(".") && !name.equals("..");
    }

    private static List<String> interpreter(Path file) throws IOException {
        String start = "";
        if (Files.isRegularFile(file)) {
            try (InputStream in = Files.newInputStream(file)) {
                start = new String(in.readNBytes(LONGEST_SHEBANG), UTF_8);
            }
        }
        int mark = start.startsWith("\uFEFF") ? 1 : 0;
        if (start.startsWith("#!", mark)) {
            int end = start.indexOf('\n');
            return fromShebang(start.substring(mark + 2, end < 0 ? start.length() : end));
        }
        String name = FileNames.name(file).toLowerCase(Locale.ROOT);
        return switch (name.substring(Math.max(0, name.lastIndexOf('.')))) {
            case ".js", ".cjs", ".mjs" -> List.of("node");
            case ".sh" -> List.of("sh");
            case ".ps1" -> List.of("pwsh");
            default -> List.of();
        };
    }

    private static List<String> fromShebang(String line) {
        List<String> words = new ArrayList<>();
        for (StringTokenizer tokens = new StringTokenizer(line); tokens.hasMoreTokens(); ) {
            words.add(tokens.nextToken());
        }
        if (line.indexOf('"') >= 0 || line.indexOf('\'') >= 0 || line.indexOf('\0') >= 0) {
            // Quoting is for the system to interpret.
            return List.of();
        }
        int program = words.size() > 2 && words.get(1).equals("-S") ? 2 : 1;
        boolean lookedUp = words.size() > program
                && words.get(0).endsWith("/env")
                && !words.get(program).contains("=")
                && !words.get(program).startsWith("-");
        return lookedUp ? words.subList(program, words.size()) : words;
    }
}
