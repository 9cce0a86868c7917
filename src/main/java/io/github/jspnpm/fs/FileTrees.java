package io.github.jspnpm.fs;

import io.github.jspnpm.fs.internal.system.FileChanges;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists and deletes folders without following links. */
public final class FileTrees {
    private FileTrees() {}

    /** A folder's entries in the order of their names; none when it is missing or no folder. */
    public static List<Path> list(Path folder) throws IOException {
        List<Path> entries = new ArrayList<>();
        try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
            for (Path entry : stream) {
                entries.add(entry);
            }
        } catch (NoSuchFileException | NotDirectoryException e) {
            return entries;
        }
        Collections.sort(entries);
        return entries;
    }

    /** Like {@link #list}, and none for a link to a folder. */
    public static List<Path> listIfReal(Path folder) throws IOException {
        return isRealFolder(attributes(folder)) ? list(folder) : List.of();
    }

    /** The attributes of the entry itself, even if it is a link; null when there is none. */
    public static @Nullable BasicFileAttributes attributes(Path path) throws IOException {
        try {
            return Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        } catch (NoSuchFileException e) {
            return null;
        }
    }

    /** Whether this is a folder and no link to one. A Windows junction reports itself as a folder and as "other". */
    public static boolean isRealFolder(@Nullable BasicFileAttributes attributes) {
        return attributes != null && attributes.isDirectory() && !attributes.isOther();
    }

    public static void createParent(Path file) throws IOException {
        Path parent = file.getParent();
        if (parent != null && !Files.isDirectory(parent)) {
            Files.createDirectories(parent);
        }
    }

    /** Deletes a file, a link, or a folder with all that it holds. A missing path is fine. */
    public static void delete(Path root) throws IOException {
        List<Path> folders = new ArrayList<>();
        deleteUnlessFolder(root, folders);
        for (int i = 0; i < folders.size(); i++) {
            for (Path entry : list(folders.get(i))) {
                deleteUnlessFolder(entry, folders);
            }
        }
        for (int i = folders.size() - 1; i >= 0; i--) {
            FileChanges.delete(folders.get(i));
        }
    }

    private static void deleteUnlessFolder(Path path, List<Path> folders) throws IOException {
        if (isRealFolder(attributes(path))) {
            folders.add(path);
        } else {
            FileChanges.delete(path);
        }
    }
}
