package io.github.jspnpm.fs;

import io.github.jspnpm.error.Problem;
import java.io.File;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Objects;

/**
 * Converts between paths and text in any locale.
 *
 * <p>Under {@code LANG=C} the JVM can neither make a path from non-ASCII text nor print one. File URIs carry the raw
 * bytes in both directions, so such names go through them, as UTF-8.
 */
public final class FileNames {
    private FileNames() {}

    /** Like {@link Path#resolve(String)}. The base must be absolute; the result is not normalized. */
    public static Path resolve(Path base, String path) {
        try {
            return base.resolve(path);
        } catch (InvalidPathException e) {
            if (File.separatorChar != '/' || path.indexOf('\0') >= 0) {
                throw Problem.of("JSPNPM_INVALID_PATH", "\"" + path + "\" is no valid path here: " + e.getReason())
                        .hint("Correct the setting or dependency that names it.")
                        .failure(e);
            }
            Path result = path.startsWith("/") ? base.resolve("/") : base;
            for (String name : path.split("/")) {
                result = name.isEmpty() ? result : result.resolve(fromBytes(name));
            }
            return result;
        }
    }

    /** The last name of a path. */
    public static String name(Path path) {
        Path name = path.getFileName();
        return name == null ? "" : text(name);
    }

    /** The way from a folder to a path, with slashes; empty for the folder itself. */
    public static String relative(Path from, Path to) {
        return Objects.equals(from.getRoot(), to.getRoot()) ? text(from.relativize(to)) : text(to);
    }

    /** A whole path, with slashes. */
    public static String text(Path path) {
        String text = path.toString();
        if (File.separatorChar != '/') {
            return text.replace(File.separatorChar, '/');
        }
        if (text.indexOf('\uFFFD') < 0) {
            return text;
        }
        String decoded = path.getFileSystem().getPath("/").resolve(path).toUri().getPath();
        return decoded.substring(path.isAbsolute() ? 0 : 1, decoded.length() - (decoded.endsWith("/") ? 1 : 0));
    }

    private static Path fromBytes(String name) {
        String escaped = HexFormat.of().withPrefix("%").formatHex(name.getBytes(StandardCharsets.UTF_8));
        return Objects.requireNonNull(Path.of(URI.create("file:///" + escaped)).getFileName());
    }
}
