package io.github.jspnpm.packlist;

import io.github.jspnpm.fs.FileTrees;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Something in a folder, with the attributes of the thing itself even where it is a link. */
record Entry(Path path, BasicFileAttributes attributes) {
    private static final Class<? extends BasicFileAttributes> VIEW =
            File.separatorChar == '/' ? PosixFileAttributes.class : BasicFileAttributes.class;

    static Entry read(Path path) throws IOException {
        return new Entry(path, Files.readAttributes(path, VIEW, LinkOption.NOFOLLOW_LINKS));
    }

    boolean isFolder() {
        return FileTrees.isRealFolder(attributes);
    }

    /** This entry as part of the package in {@code root}; null for a link that leads out, a socket or the like. */
    @Nullable
    ShippedFile shipped(Path root, String relative) throws IOException {
        if (attributes.isRegularFile()) {
            return new ShippedFile(relative, path, attributes.size(), isExecutable(), null);
        }
        String target =
                attributes.isSymbolicLink() ? InnerLinks.target(root.toRealPath(), root.relativize(path)) : null;
        return target == null ? null : new ShippedFile(relative, path, 0, false, target);
    }

    private boolean isExecutable() {
        if (!(attributes instanceof PosixFileAttributes posix)) {
            return false;
        }
        Set<PosixFilePermission> permissions = posix.permissions();
        return permissions.contains(PosixFilePermission.OWNER_EXECUTE)
                || permissions.contains(PosixFilePermission.GROUP_EXECUTE)
                || permissions.contains(PosixFilePermission.OTHERS_EXECUTE);
    }
}
