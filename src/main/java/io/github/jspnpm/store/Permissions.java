package io.github.jspnpm.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;

/** The execute bit, on file systems that have one. */
final class Permissions {
    private Permissions() {}

    /** Creates an empty file. The umask takes away what the user does not grant. */
    static void createExecutable(Path file) throws IOException {
        if (arePosix(file)) {
            Files.createFile(file, PosixFilePermissions.asFileAttribute(EnumSet.allOf(PosixFilePermission.class)));
        }
    }

    static boolean isExecutable(Path file) throws IOException {
        return arePosix(file) && Files.getPosixFilePermissions(file).contains(PosixFilePermission.OWNER_EXECUTE);
    }

    /** By its mode, which means nothing to root but does to whoever gets the file next. */
    static boolean isReadOnly(Path file) throws IOException {
        return arePosix(file) && !Files.getPosixFilePermissions(file).contains(PosixFilePermission.OWNER_WRITE);
    }

    /** Gives back the bit to a file that lost it, as files do in a cache that is kept as a zip archive. */
    static void restoreExecutable(Path file, BasicFileAttributes known) throws IOException {
        if (arePosix(file)
                && !(known instanceof PosixFileAttributes posix
                        ? posix.permissions().contains(PosixFilePermission.OWNER_EXECUTE)
                        : isExecutable(file))) {
            set(file, true);
        }
    }

    /** Makes a copy its owner's to change, even if it came from a store without write permission. */
    static void set(Path file, boolean executable) throws IOException {
        if (arePosix(file)) {
            Files.setPosixFilePermissions(
                    file, PosixFilePermissions.fromString(executable ? "rwxr-xr-x" : "rw-r--r--"));
        }
    }

    private static boolean arePosix(Path file) {
        return file.getFileSystem().supportedFileAttributeViews().contains("posix");
    }
}
