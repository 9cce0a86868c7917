package io.github.jspnpm.workspace.internal.hooks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.error.Location;
import io.github.jspnpm.fs.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** One file of hooks, with the text that it had when it was read. */
public record Pnpmfile(Path path, String label, Role role, String text) {
    /** Whose file it is, in the order in which the hooks run. */
    public enum Role {
        /** The user's, which {@code globalPnpmfile} names. */
        GLOBAL,
        /** That of a project with a lockfile of its own. */
        PROJECT,
        WORKSPACE
    }

    /** A {@code require} or an {@code import} of anything but the modules of Node that pnpmfiles commonly use. */
    private static final Pattern LOADS_CODE = Pattern.compile(
            "(?:\\b(?:require|import)\\s*\\(|\\bfrom(?=\\s*['\"]))\\s*+"
                    + "(?!['\"](?:node:[\\w/]+|assert|child_process|crypto|fs|fs/promises|os|path|process|url|util)['\"])");

    static Pnpmfile read(Path path, Role role, Path root) throws IOException {
        String label = path.startsWith(root) ? FileNames.relative(root, path) : FileNames.text(path);
        // Node decodes it like this, and the checksum is that of the result, with any byte order mark.
        return new Pnpmfile(path, label, role, new String(Files.readAllBytes(path), UTF_8));
    }

    /** Whether it could export a hook, as far as its text tells. */
    boolean mayExport(Hook hook) {
        return text.contains(hook.key) || LOADS_CODE.matcher(text).find();
    }

    /** The first line that has a word, else the file as a whole. */
    Location placeOf(String word) {
        return new Location(
                label, (int) text.substring(0, text.indexOf(word) + 1).lines().count());
    }
}
