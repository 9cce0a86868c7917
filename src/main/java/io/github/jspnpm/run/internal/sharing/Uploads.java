package io.github.jspnpm.run.internal.sharing;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.error.internal.IoFaults;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.PlainFiles;
import io.github.jspnpm.fs.internal.system.FileChanges;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** Sends results to the server while the build goes on. Thread-safe. */
final class Uploads {
    private static final int AT_ONCE = 8;
    private static final long NANOS_TO_PACK_A_BYTE = 200;
    private static final int GLANCE_MILLIS = 50;

    private final Connection connection;
    private final ExecutorService threads = Connection.threads(AT_ONCE);
    private final AtomicInteger sent = new AtomicInteger();

    /** How long all uploads that have begun may take, in nanoseconds. */
    private final AtomicLong allowed = new AtomicLong();

    /** The part of that for those that have ended. */
    private final AtomicLong past = new AtomicLong();

    private volatile boolean refused;

    Uploads(Connection connection) {
        this.connection = connection;
    }

    void add(RemoteCache.Offer offer) {
        threads.execute(() -> send(offer));
    }

    /** Waits for those that are left, as long as they move on, and returns how many results were uploaded. */
    int finish() throws InterruptedException {
        threads.shutdown();
        long start = System.nanoTime() - past.get();
        while (!threads.awaitTermination(GLANCE_MILLIS, TimeUnit.MILLISECONDS) && connection.isOpen()) {
            if (!connection.patience.bearsWaitSince(start + allowed.get())) {
                connection.giveUpAsSlow();
            }
        }
        return sent.get();
    }

    private void send(RemoteCache.Offer offer) {
        if (refused || !connection.isOpen()) {
            return;
        }
        long allowance = allow(Patience.allowance(1, 0) / AT_ONCE + offer.bytes() * NANOS_TO_PACK_A_BYTE);
        Path file = AtomicFiles.temporaryBeside(offer.receipt());
        try {
            try {
                byte[] label = Parcel.pack(offer.key(), offer.content(), connection.remote.signatures, file);
                allowance += allow(Patience.allowance(0, PlainFiles.size(file)));
                put(offer, label, file);
            } finally {
                FileChanges.delete(file);
            }
        } catch (JspnpmException e) {
            // Credentials that may only read are still good for lookups.
            refused = true;
            Problem cause = e.problems().get(0);
            connection.warn("No more results are uploaded. " + cause.message(), connection.hintFor(cause));
        } catch (IOException e) {
            connection.warn("The result of " + offer.task() + " is not uploaded: " + IoFaults.describe(e), "");
        } catch (RuntimeException e) {
            // As from a client that was closed meanwhile.
            connection.giveUp(Problem.of(RemoteCache.CODE, "An upload broke down: " + e));
        } finally {
            past.addAndGet(allowance);
        }
    }

    private long allow(long nanos) {
        allowed.addAndGet(nanos);
        return nanos;
    }

    private void put(RemoteCache.Offer offer, byte[] label, Path file) throws IOException {
        if (!connection.server().put(offer.key(), label, file)) {
            throw new IOException("the server takes nothing as large as " + (PlainFiles.size(file) >> 10) + " KB");
        }
        sent.incrementAndGet();
        PlainFiles.create(offer.receipt()).close();
    }
}
