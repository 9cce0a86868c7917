package io.github.jspnpm.fs;

import java.io.File;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes through {@code java.io}, which a cold JVM runs several times faster than channels. Where that API
 * cannot name a file, or fails without saying why, the call goes to {@link Files}.
 */
public final class PlainFiles {
    private PlainFiles() {}

    /** Like {@link Files#isRegularFile}, and without an exception inside for a missing file. */
    public static boolean isFile(Path path) {
        File file = named(path);
        return file != null ? file.isFile() : Files.isRegularFile(path);
    }

    /** Like {@link Files#size}. */
    public static long size(Path path) throws IOException {
        File file = named(path);
        long size = file == null ? 0 : file.length();
        return size > 0 ? size : Files.size(path);
    }

    /** Like {@link Files#readAllBytes}. */
    public static byte[] read(Path path) throws IOException {
        try (InputStream in = open(path)) {
            return in.readAllBytes();
        }
    }

    /** Like {@link Files#newInputStream}. */
    public static InputStream open(Path path) throws IOException {
        File file = named(path);
        try {
            return file != null ? new FileInputStream(file) : Files.newInputStream(path);
        } catch (FileNotFoundException forAnyReason) {
            return Files.newInputStream(path);
        }
    }

    /** Like {@link Files#newOutputStream}: it writes into a file that is there, and through a link. */
    public static OutputStream create(Path path) throws IOException {
        File file = named(path);
        try {
            return file != null ? new FileOutputStream(file) : Files.newOutputStream(path);
        } catch (FileNotFoundException forAnyReason) {
            return Files.newOutputStream(path);
        }
    }

    /** Null for a name that the locale cannot spell. */
    private static @Nullable File named(Path path) {
        String text = path.toString();
        return text.indexOf('\uFFFD') < 0 ? new File(text) : null;
    }
}
