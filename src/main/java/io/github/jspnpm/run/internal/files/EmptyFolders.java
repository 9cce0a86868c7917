package io.github.jspnpm.run.internal.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.github.jspnpm.fs.internal.system.FileChanges;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Deletes files without leaving empty folders behind. */
public final class EmptyFolders {
    private EmptyFolders() {}

    /** Deletes a file or link, and the folders below {@code top} that hold nothing else. */
    public static void deleteFile(Path file, Path top) throws IOException {
        FileChanges.delete(file);
        try {
            for (Path folder = file.getParent();
                    folder != null
                            && folder.startsWith(top)
                            && !folder.equals(top)
                            && Files.isDirectory(folder, NOFOLLOW_LINKS);
                    folder = folder.getParent()) {
                FileChanges.delete(folder);
            }
        } catch (DirectoryNotEmptyException e) {
            // The folders above it are not empty either.
        }
    }
}
