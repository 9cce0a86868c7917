package io.github.jspnpm.store;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.FolderLock;
import io.github.jspnpm.fs.internal.system.FileChanges;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;

/**
 * One user of a store: a scratch folder, and a lock that shows that its owner lives. Pruning waits until there is no
 * session, and whoever comes next removes what a killed one left.
 */
final class Session implements Closeable {
    private static final String LOCK_SUFFIX = ".lock";

    private final Path scratch;
    private final FolderLock lock;
    private int names;

    private Session(Path scratch, FolderLock lock) {
        this.scratch = scratch;
        this.lock = lock;
    }

    static Session open(Path root, Events events) throws IOException {
        try (FolderLock gate = closeGate(root, events)) {
            try {
                sweep(root);
            } catch (FileSystemException e) {
                // It may be another user's, or a program that a killed build started may still write there.
                events.detail("Cannot remove what an earlier build left in the store: " + e);
            }
            Path scratch = sessions(root)
                    .resolve(Long.toHexString(ThreadLocalRandom.current().nextLong()));
            return new Session(scratch, requireNonNull(FolderLock.tryAcquire(lockOf(scratch))));
        }
    }

    /** No session starts while this lock is held. */
    static FolderLock closeGate(Path root, Events events) throws IOException {
        Path file = root.resolve("gate" + LOCK_SUFFIX);
        FolderLock gate = FolderLock.tryAcquire(file);
        return gate != null ? gate : FolderLock.acquire(file, () -> events.detail("Waiting for the store at " + root));
    }

    /** Removes the sessions of dead processes, and says whether any others are left. The gate must be closed. */
    static boolean sweep(Path root) throws IOException {
        boolean alive = false;
        for (Path found : FileTrees.list(sessions(root))) {
            Path scratch = found.resolveSibling(FileNames.name(found).replace(LOCK_SUFFIX, ""));
            try (FolderLock abandoned = FolderLock.tryAcquire(lockOf(scratch))) {
                if (abandoned == null) {
                    alive = true;
                } else {
                    remove(scratch);
                }
            }
        }
        return alive;
    }

    /** A path that does not exist yet, on the store's file system. */
    synchronized Path newPath() throws IOException {
        if (names == 0) {
            Files.createDirectories(scratch);
        }
        return scratch.resolve(Integer.toString(names++));
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            remove(scratch);
        } catch (FileSystemException leftToTheNextSweep) {
            // The work is done, and leftovers are no reason to fail it.
        }
    }

    private static void remove(Path scratch) throws IOException {
        FileTrees.delete(scratch);
        FileChanges.delete(lockOf(scratch));
    }

    private static Path sessions(Path root) {
        return root.resolve("sessions");
    }

    private static Path lockOf(Path scratch) {
        return scratch.resolveSibling(FileNames.name(scratch) + LOCK_SUFFIX);
    }
}
