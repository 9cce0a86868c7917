package io.github.jspnpm.run.internal.sharing;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.error.internal.IoFaults;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.PlainFiles;
import io.github.jspnpm.fs.internal.system.FileChanges;
import java.io.BufferedInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.GZIPInputStream;

/** Asks the server for one result, and hands it over if it is whole. It runs once, however often it is started. */
final class Lookup implements Runnable {
    private static final int GLANCE_MILLIS = 50;

    private final Connection connection;
    private final RemoteCache.Wanted wanted;
    private final AtomicBoolean started = new AtomicBoolean();
    private final AtomicLong received = new AtomicLong();
    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile boolean arrived;
    private volatile boolean useless;

    Lookup(Connection connection, RemoteCache.Wanted wanted) {
        this.connection = connection;
        this.wanted = wanted;
    }

    @Override
    public void run() {
        if (started.getAndSet(true)) {
            return;
        }
        Path file = AtomicFiles.temporaryBeside(wanted.place());
        try {
            try {
                download(file);
            } finally {
                FileChanges.delete(file);
            }
        } catch (JspnpmException e) {
            connection.giveUp(e.problems().get(0));
        } catch (IOException e) {
            useless = true;
            connection.warn(
                    "The remote result of " + wanted.task() + " is not used: " + IoFaults.describe(e),
                    "The task runs. A build with remoteCachePush replaces the result.");
        } catch (RuntimeException e) {
            // As from a client that was closed meanwhile.
            connection.giveUp(Problem.of(RemoteCache.CODE, "A lookup broke down: " + e));
        } finally {
            ended.countDown();
        }
    }

    /** Returns when it has ended, or the server has been given up. It does not wait for its turn in a queue. */
    void await() throws InterruptedIOException {
        if (!started.get()) {
            Connection.thread(this).start();
        }
        long start = System.nanoTime();
        try {
            while (!ended.await(GLANCE_MILLIS, TimeUnit.MILLISECONDS) && connection.isOpen()) {
                if (!arrived) {
                    countWaitSince(start + Patience.allowance(1, received.get()));
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while waiting for the remote cache");
        }
        if (useless) {
            countWaitSince(start);
        }
    }

    private void countWaitSince(long due) {
        if (!connection.patience.bearsWaitSince(due)) {
            connection.giveUpAsSlow();
        }
    }

    private void download(Path file) throws IOException {
        arrived = connection.server().get(wanted.key(), in -> {
            FileTrees.createParent(file);
            try (OutputStream out = new Counting(PlainFiles.create(file))) {
                Parcel.receive(in, wanted.key(), connection.remote.signatures, wanted.mostBytes(), out);
            }
        });
        if (arrived) {
            try (InputStream packed = PlainFiles.open(file);
                    InputStream content = new BufferedInputStream(new GZIPInputStream(packed, 32 << 10))) {
                wanted.receiver().accept(content);
            }
        }
    }

    private final class Counting extends FilterOutputStream {
        Counting(OutputStream out) {
            super(out);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            out.write(bytes, offset, length);
            received.addAndGet(length);
        }
    }
}
