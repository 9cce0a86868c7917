package io.github.jspnpm.packlist;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.fs.FileNames;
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

    /** What a path from a manifest names; null if nothing, or if the way there leaves the folder or crosses a link. */
    static @Nullable Entry find(Path folder, String relative) throws IOException {
        Entry entry = null;
        for (String name : relative.split("/")) {
            if (name.isEmpty() || name.equals(".")) {
                continue;
            }
            if (name.equals("..") || (entry != null && !entry.isFolder())) {
                return null;
            }
            Path path = child(entry == null ? folder : entry.path, name);
            if (path == null || !Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
                return null;
            }
            entry = read(path);
        }
        return entry == null || (relative.endsWith("/") && !entry.isFolder()) ? null : entry;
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

    private static @Nullable Path child(Path folder, String name) {
        try {
            Path child = FileNames.resolve(folder, name);
            return folder.equals(child.getParent()) ? child : null;
        } catch (JspnpmException e) {
            // A wildcard is no valid file name on Windows, so it names no file.
            return null;
        }
    }
}
