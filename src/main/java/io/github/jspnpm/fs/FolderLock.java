package io.github.jspnpm.fs;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keeps other processes and threads out of a folder. The system releases it when the process dies. */
public final class FolderLock implements Closeable {
    private static final int POLL_MILLIS = 25;

    private final FileChannel channel;
    private final String claim;

    private FolderLock(FileChannel channel, String claim) {
        this.channel = channel;
        this.claim = claim;
    }

    /**
     * Waits for the lock. It is not reentrant.
     *
     * @param file the lock file, which is created and then left in place
     * @param onWait told once if somebody else holds the lock
     */
    public static FolderLock acquire(Path file, Runnable onWait) throws IOException {
        FolderLock lock = tryAcquire(file);
        if (lock == null) {
            onWait.run();
        }
        while (lock == null) {
            try {
                Thread.sleep(POLL_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("Interrupted while waiting for " + file);
            }
            lock = tryAcquire(file);
        }
        return lock;
    }

    /**
     * Takes the lock if nobody holds it, else returns null.
     *
     * <p>Closing any channel on a file drops every lock that the process holds on it, so only one thread may have it
     * open. The claim is a system property because those are shared by all of the JVM's class loaders.
     */
    public static @Nullable FolderLock tryAcquire(Path file) throws IOException {
        FileTrees.createParent(file);
        Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent()).toRealPath();
        String claim = "jspnpm.lock." + folder.toUri() + FileNames.name(file);
        if (System.getProperties().putIfAbsent(claim, "held") != null) {
            return null;
        }
        FileChannel channel = null;
        boolean held = false;
        try {
            channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            held = channel.tryLock() != null;
            return held ? new FolderLock(channel, claim) : null;
        } finally {
            if (!held) {
                release(channel, claim);
            }
        }
    }

    @Override
    public void close() throws IOException {
        release(channel, claim);
    }

    private static void release(@Nullable FileChannel channel, String claim) throws IOException {
        try {
            if (channel != null) {
                channel.close();
            }
        } finally {
            System.getProperties().remove(claim);
        }
    }
}
