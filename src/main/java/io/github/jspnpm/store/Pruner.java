package io.github.jspnpm.store;

import io.github.jspnpm.event.Events;
import io.github.jspnpm.event.Words;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.FolderLock;
import io.github.jspnpm.fs.internal.system.FileChanges;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Removes the store's entries that no {@code node_modules} links to. */
public final class Pruner {
    private static final int POLL_MILLIS = 100;

    private final Path root;
    private final Events events;
    private int removed;
    private int kept;
    private long freed;

    private Pruner(Path root, Events events) {
        this.root = root;
        this.events = events;
    }

    /** Waits until no install uses the store, and keeps new ones waiting meanwhile. */
    public static void prune(Path storeDir, Events events) throws IOException {
        Pruner pruner = new Pruner(storeDir.resolve(Store.VERSION_FOLDER), events);
        if (Files.isDirectory(pruner.root)) {
            pruner.run();
        }
        events.info("Removed " + Words.count(pruner.removed, "unused package") + " ("
                + (pruner.freed + 500_000) / 1_000_000 + " MB) from the store at " + FileNames.text(storeDir)
                + "; kept "
                + pruner.kept + ".");
    }

    private void run() throws IOException {
        for (boolean first = true; !tryNow(); first = false) {
            if (first) {
                events.info("Waiting for the installs that use the store.");
            }
            try {
                Thread.sleep(POLL_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("Interrupted while waiting for the store");
            }
        }
    }

    /** The gate is not held while waiting: a running install may need a second session to finish. */
    private boolean tryNow() throws IOException {
        try (FolderLock gate = Session.closeGate(root, events)) {
            if (Session.sweep(root)) {
                return false;
            }
            for (Path entry : FileTrees.list(root.resolve(Store.PACKAGES))) {
                Index index = Index.read(entry);
                if (index != null && isLinked(entry, index)) {
                    kept++;
                } else {
                    remove(entry, index);
                }
            }
            return true;
        }
    }

    private void remove(Path entry, @Nullable Index index) throws IOException {
        if (index != null) {
            freed += index.files().stream().mapToLong(StoredFile::size).sum();
            // Without its index, what a kill leaves of an entry counts as missing.
            FileChanges.delete(entry.resolve(Index.FILE_NAME));
        }
        FileTrees.delete(entry);
        removed++;
    }

    /** Where Java cannot count a file's links, as on Windows, nothing is known to be in use. */
    private static boolean isLinked(Path entry, Index index) throws IOException {
        if (!entry.getFileSystem().supportedFileAttributeViews().contains("unix")) {
            return false;
        }
        for (StoredFile file : index.files()) {
            Path path = file.in(entry);
            if (Files.exists(path) && (Integer) Files.getAttribute(path, "unix:nlink") > 1) {
                return true;
            }
        }
        return false;
    }
}
