package io.github.jspnpm.fs.internal.system;

import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.DosFileAttributeView;

/**
 * Deletes and renames. Windows refuses both for a read-only file, and for as long as a virus scanner or an indexer has
 * the file open.
 */
public final class FileChanges {
    private static final boolean WINDOWS = File.separatorChar == '\\';

    /** The pause doubles up to this, so all pauses take about ten seconds. */
    private static final int LONGEST_PAUSE_MILLIS = 5120;

    /** One try. */
    @FunctionalInterface
    interface Change {
        boolean make() throws IOException;
    }

    private FileChanges() {}

    /** Deletes a file, a link or an empty folder. False when there is none. */
    public static boolean delete(Path path) throws IOException {
        try {
            return Files.deleteIfExists(path);
        } catch (FileSystemException e) {
            if (!WINDOWS) {
                throw e;
            }
            return repeat(() -> Files.deleteIfExists(path), path, e, LONGEST_PAUSE_MILLIS);
        }
    }

    /** Renames in one step, and replaces a file that is there. */
    public static void move(Path from, Path to) throws IOException {
        try {
            Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
        } catch (FileSystemException e) {
            if (!WINDOWS) {
                throw e;
            }
            Change again = () -> {
                // A folder in the way is refused in the same words as a file in use, and waiting does not help.
                if (Files.isDirectory(to)) {
                    throw new FileAlreadyExistsException(to.toString());
                }
                Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
                return true;
            };
            repeat(again, to, e, LONGEST_PAUSE_MILLIS);
        }
    }

    /** @param doomed what the change deletes or replaces */
    static boolean repeat(Change change, Path doomed, FileSystemException first, int longestPause) throws IOException {
        FileSystemException failure = first;
        for (int pause = 0; pause <= longestPause && mayPass(failure); pause = Math.max(10, pause * 2)) {
            try {
                Thread.sleep(pause);
                makeWritable(doomed);
                return change.make();
            } catch (FileSystemException e) {
                failure = e;
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw failure;
            }
        }
        throw failure;
    }

    /** Java has no class of its own for a file that is in use. */
    private static boolean mayPass(FileSystemException failure) {
        return failure instanceof AccessDeniedException || failure.getClass() == FileSystemException.class;
    }

    private static void makeWritable(Path path) {
        DosFileAttributeView view =
                Files.getFileAttributeView(path, DosFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
        try {
            if (view != null && view.readAttributes().isReadOnly()) {
                view.setReadOnly(false);
            }
        } catch (IOException ignored) {
            // It is missing, or the change fails next and names the cause.
        }
    }
}
