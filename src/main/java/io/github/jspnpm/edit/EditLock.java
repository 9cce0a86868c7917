package io.github.jspnpm.edit;

import io.github.jspnpm.config.StoreSettings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FolderLock;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Makes the goals that change a workspace's manifests take turns, across threads and processes. */
public final class EditLock {
    private EditLock() {}

    /** Work on the files of a workspace. */
    @FunctionalInterface
    public interface Edit<T> {
        /** @param current the workspace as it was read under the lock */
        T apply(Workspace current) throws IOException;
    }

    /** The workspace is read again, since another goal may have changed it before this one's turn came. */
    public static <T> T holding(Workspace workspace, Events events, Edit<T> edit) throws IOException {
        try (FolderLock lock = acquire(workspace, events)) {
            return edit.apply(reread(workspace));
        }
    }

    static Workspace reread(Workspace workspace) throws IOException {
        return workspace.readAgain();
    }

    /** The lock lies in the cache, because {@code lockfileOnly} and {@code version} make no {@code node_modules}. */
    private static @Nullable FolderLock acquire(Workspace workspace, Events events) throws IOException {
        Path file = StoreSettings.cacheDir(workspace.settings())
                .resolve("edit-locks-v1")
                .resolve(Digests.sha256Hex(FileNames.text(workspace.root())));
        try {
            return FolderLock.acquire(file, () -> events.info("Waiting for another goal that edits the workspace"));
        } catch (FileSystemException e) {
            events.warn(Problem.of(
                            "JSPNPM_EDIT_NOT_LOCKED",
                            "The cache cannot be written, so other goals that edit the workspace will not wait for this one")
                    .hint("Run one at a time, or set cacheDir to a folder that this user can write to."));
            return null;
        }
    }
}
