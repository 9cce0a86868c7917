package io.github.jspnpm.link.internal.packages;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.internal.system.FileChanges;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;

/** Replaces a package's hard links with copies, so that its scripts cannot change the store through them. */
public final class PrivateCopy {
    private PrivateCopy() {}

    /** @param others the folders of all packages, of which some may lie inside this one */
    public static void make(Path root, Set<Path> others) throws IOException {
        Deque<Path> folders = new ArrayDeque<>(List.of(root));
        while (!folders.isEmpty()) {
            for (Path entry : FileTrees.list(folders.pop())) {
                BasicFileAttributes attributes = FileTrees.attributes(entry);
                if (FileTrees.isRealFolder(attributes) && !others.contains(entry)) {
                    folders.push(entry);
                } else if (attributes != null && attributes.isRegularFile() && mayBeShared(entry)) {
                    detach(entry);
                }
            }
        }
    }

    private static boolean mayBeShared(Path file) throws IOException {
        boolean counted = file.getFileSystem().supportedFileAttributeViews().contains("unix");
        return !counted || !Integer.valueOf(1).equals(Files.getAttribute(file, "unix:nlink", NOFOLLOW_LINKS));
    }

    /** The time of the last change stays, since an install takes a new one for damage. */
    private static void detach(Path file) throws IOException {
        Path copy = AtomicFiles.temporaryBeside(file);
        Files.copy(file, copy, StandardCopyOption.COPY_ATTRIBUTES);
        Files.setLastModifiedTime(copy, Files.getLastModifiedTime(file));
        PosixFileAttributeView posix = Files.getFileAttributeView(copy, PosixFileAttributeView.class);
        if (posix != null && !Files.isWritable(copy)) {
            Set<PosixFilePermission> permissions = posix.readAttributes().permissions();
            permissions.add(PosixFilePermission.OWNER_WRITE);
            posix.setPermissions(permissions);
        }
        FileChanges.move(copy, file);
    }
}
