package io.github.jspnpm.link.internal.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.lockfile.Lockfile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns the paths of a layout into those of the disk. A project's {@code node_modules} may be a link to another
 * place, and relative links must then be counted from there.
 */
public final class LayoutPaths {
    public static final String MODULES = "node_modules";

    private final Path root;
    private final String rootText;
    private final Map<String, String> moved = new HashMap<>();

    /** @param root the lockfile's folder, with links resolved */
    public LayoutPaths(Path root) {
        this.root = root;
        this.rootText = FileNames.text(root);
    }

    /** The {@code node_modules} of a project or a package. */
    public static String modulesOf(String folder) {
        return folder.equals(Lockfile.ROOT) ? MODULES : folder.concat("/node_modules");
    }

    public static String child(String folder, String name) {
        return folder.concat("/").concat(name);
    }

    public static String parent(String path) {
        int slash = path.lastIndexOf('/');
        return slash < 0 ? Lockfile.ROOT : path.substring(0, slash);
    }

    /** A path that is written from a folder, without {@code .} and with {@code ..} only at its start. */
    public static String join(String folder, String path) {
        String written = path.replace('\\', '/');
        String whole = isAbsolute(written) ? written : child(folder, written);
        List<String> names = new ArrayList<>();
        for (String name : whole.split("/", -1)) {
            if (name.equals("..")
                    && !names.isEmpty()
                    && !names.get(names.size() - 1).equals("..")) {
                names.remove(names.size() - 1);
            } else if (!name.isEmpty() && !name.equals(".")) {
                names.add(name);
            }
        }
        String joined = String.join("/", names);
        if (whole.startsWith("/")) {
            return "/".concat(joined);
        }
        return joined.isEmpty() ? Lockfile.ROOT : joined;
    }

    public static boolean isAbsolute(String path) {
        return path.startsWith("/") || (path.length() > 2 && path.charAt(1) == ':' && path.charAt(2) == '/');
    }

    /** The way between two absolute paths without dots; the target itself when they are on different drives. */
    static String relative(String folder, String target) {
        String from = folder.concat("/");
        String to = target.concat("/");
        int shared = 0;
        for (int i = 0; i < Math.min(from.length(), to.length()) && from.charAt(i) == to.charAt(i); i++) {
            shared = from.charAt(i) == '/' ? i + 1 : shared;
        }
        if (shared == 0) {
            return target;
        }
        StringBuilder way = new StringBuilder();
        for (int i = from.indexOf('/', shared); i >= 0; i = from.indexOf('/', i + 1)) {
            way.append("../");
        }
        way.append(to, shared, to.length());
        return way.length() == 0 ? "." : way.substring(0, way.length() - 1);
    }

    Path root() {
        return root;
    }

    public Path path(String path) {
        return FileNames.resolve(root, path);
    }

    /** Notes where a modules folder really is. Call it before any thread asks for a way. */
    public void follow(String modulesFolder) throws IOException {
        String real = FileNames.text(path(modulesFolder).toRealPath());
        if (!real.equals(spelt(modulesFolder))) {
            moved.put(modulesFolder, real);
        }
    }

    /** The absolute path, through the modules folders that were followed. */
    public String real(String path) {
        if (!moved.isEmpty()) {
            for (int end = path.length(); end > 0; end = path.lastIndexOf('/', end - 1)) {
                String real = moved.get(path.substring(0, end));
                if (real != null) {
                    return real.concat(path.substring(end));
                }
            }
        }
        return spelt(path);
    }

    /** What a link or a script in a folder calls the target. */
    public String way(String folder, String target) {
        return relative(real(folder), real(target));
    }

    /** Whether a recorded path may be deleted: it lies in a modules folder, and no link leads elsewhere on the way. */
    public boolean isInModules(String path) throws IOException {
        return !path.startsWith("..") && isInAnyModules(path);
    }

    /** The same for a path that is known to lie in a project, which may be outside the lockfile's folder. */
    boolean isInAnyModules(String path) throws IOException {
        boolean inside = path.startsWith("node_modules/") || path.contains("/node_modules/");
        if (!inside || isAbsolute(path) || !join(Lockfile.ROOT, path).equals(path)) {
            return false;
        }
        Path folder = path(parent(path));
        return Files.isDirectory(folder) && FileNames.text(folder.toRealPath()).equals(real(parent(path)));
    }

    /** When a file or folder was last changed, in milliseconds; 0 when it is missing. Follows links. */
    public long modified(String path) {
        String whole = spelt(path);
        // The older API is several times cheaper in a cold JVM, but cannot name every file in every locale.
        if (whole.getBytes(UTF_8).length == whole.length()) {
            return new File(whole).lastModified();
        }
        try {
            return Files.getLastModifiedTime(path(path)).toMillis();
        } catch (IOException e) {
            return 0;
        }
    }

    private String spelt(String path) {
        boolean plain = !path.startsWith(".") && !isAbsolute(path) && !rootText.endsWith("/");
        return plain ? child(rootText, path) : join(rootText, path);
    }
}
