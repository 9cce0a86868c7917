package io.github.jspnpm.fs.internal;

import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.internal.system.FileChanges;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A folder in which files are written before they are moved to their place. A process that is killed thus leaves no
 * half-written file where a jar or a tarball could take it in.
 */
public final class Staging {
    private static final String PREFIX = ".jspnpm-";
    private static final String SUFFIX = ".tmp";

    private final Path folder;
    private final String prefix = PREFIX + ProcessHandle.current().pid() + "-";

    private Staging(Path folder) {
        this.folder = folder;
    }

    /** Makes the folder, and deletes what processes that have died left in it. */
    public static Staging in(Path folder) throws IOException {
        Files.createDirectories(folder);
        for (Path file : FileTrees.list(folder)) {
            String name = FileNames.name(file);
            if (isTemporary(name) && !isOfLivingProcess(name)) {
                FileTrees.delete(file);
            }
        }
        return new Staging(folder);
    }

    /** Whether this is the name of a file that the plugin has not finished writing, here or anywhere. */
    public static boolean isTemporary(String name) {
        return name.startsWith(PREFIX) && name.endsWith(SUFFIX);
    }

    /** A path here for a new file or folder. The caller moves or deletes it. */
    public Path newPath() {
        return folder.resolve(
                prefix + Long.toHexString(ThreadLocalRandom.current().nextLong()) + SUFFIX);
    }

    /** Writes a new file here. The caller moves or deletes it. */
    public Path write(AtomicFiles.Content content) throws IOException {
        Path file = newPath();
        try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW)) {
            content.writeTo(out);
        } catch (IOException | RuntimeException e) {
            FileChanges.delete(file);
            throw e;
        }
        return file;
    }

    /**
     * Puts a file that was written here in the place of another, or a folder where there is none, in one step. Missing
     * folders are made.
     */
    public static void move(Path staged, Path target) throws IOException {
        try {
            FileTrees.createParent(target);
            FileChanges.move(staged, target);
            return;
        } catch (AtomicMoveNotSupportedException onAnotherFileSystem) {
            // It is copied below.
        } catch (IOException e) {
            FileTrees.delete(staged);
            throw e;
        }
        try {
            copy(staged, target);
        } finally {
            FileTrees.delete(staged);
        }
    }

    private static void copy(Path staged, Path target) throws IOException {
        if (Files.isDirectory(staged)) {
            Files.createDirectories(target);
            for (Path entry : FileTrees.list(staged)) {
                copy(entry, target.resolve(entry.getFileName()));
            }
            return;
        }
        // Only a neighbour can replace the target in one step. Whatever lists files to ship passes over its name.
        AtomicFiles.write(target, out -> Files.copy(staged, out));
        PosixFileAttributeView permissions = Files.getFileAttributeView(target, PosixFileAttributeView.class);
        if (permissions != null) {
            permissions.setPermissions(Files.getPosixFilePermissions(staged));
        }
    }

    private static boolean isOfLivingProcess(String name) {
        try {
            int end = name.indexOf('-', PREFIX.length());
            return end > 0
                    && ProcessHandle.of(Long.parseLong(name.substring(PREFIX.length(), end)))
                            .isPresent();
        } catch (NumberFormatException e) {
            return false;
        }
    }
}
