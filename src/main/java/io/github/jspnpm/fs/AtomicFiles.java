package io.github.jspnpm.fs;

import io.github.jspnpm.fs.internal.system.FileChanges;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;

/** Replaces a file so that a reader, or a crash, sees the old content or the new and nothing between. */
public final class AtomicFiles {
    private static final String PREFIX = ".jspnpm-";
    private static final String SUFFIX = ".tmp";

    private AtomicFiles() {}

    /** Produces a file's content. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    public static void write(Path file, String text) throws IOException {
        write(file, text.getBytes(StandardCharsets.UTF_8));
    }

    public static void write(Path file, byte[] bytes) throws IOException {
        write(file, out -> out.write(bytes));
    }

    /** Creates missing folders. A file that was there keeps its permissions; a link in its place is replaced. */
    public static void write(Path file, Content content) throws IOException {
        Path temporary = temporaryBeside(file);
        FileTrees.createParent(file);
        try {
            try (OutputStream out = Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW)) {
                content.writeTo(out);
            }
            PosixFileAttributeView before = Files.getFileAttributeView(file, PosixFileAttributeView.class);
            if (before != null && PlainFiles.isFile(file) && !Files.isSymbolicLink(file)) {
                Files.setPosixFilePermissions(temporary, before.readAttributes().permissions());
            }
            FileChanges.move(temporary, file);
        } catch (IOException | RuntimeException e) {
            FileChanges.delete(temporary);
            throw e;
        }
    }

    /** Deletes the temporary files that a killed process left in a folder where nobody else is writing. */
    public static void deleteLeftovers(Path folder) throws IOException {
        for (Path entry : FileTrees.list(folder)) {
            String name = FileNames.name(entry);
            if (name.startsWith(PREFIX) && name.endsWith(SUFFIX)) {
                FileChanges.delete(entry);
            }
        }
    }

    /** A hidden name in the same folder, and so on the same file system, that nobody else will pick. */
    public static Path temporaryBeside(Path file) {
        return file.resolveSibling(
                PREFIX + Long.toHexString(ThreadLocalRandom.current().nextLong()) + SUFFIX);
    }
}
