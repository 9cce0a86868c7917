package io.github.jspnpm.script.internal.process;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Copies what a process prints. A child that the process leaves in the background holds the pipe open, so its end is
 * awaited only briefly. Later output is read and dropped, which spares that child a broken pipe.
 */
final class OutputRelay {
    private static final int PAUSE_MILLIS = 20;
    private static final int MAX_IDLE_PAUSES = 50;

    /** More than a pipe holds, so what follows is not the ended process's own. */
    private static final int MAX_LATE_BYTES = 2 << 20;

    private final InputStream from;
    private final OutputStream to;
    private final Thread thread = new Thread(this::copy, "jspnpm-script-output");
    private final AtomicLong copied = new AtomicLong();
    private volatile boolean reading;
    private volatile boolean detached;
    private volatile @Nullable IOException fault;

    private OutputRelay(InputStream from, OutputStream to) {
        this.from = from;
        this.to = to;
    }

    static OutputRelay start(InputStream from, OutputStream to) {
        OutputRelay relay = new OutputRelay(from, to);
        relay.thread.setDaemon(true);
        relay.thread.start();
        return relay;
    }

    /** Waits for the rest of an ended process's output. Time that a slow receiver takes does not count. */
    void finish() throws InterruptedException, IOException {
        long limit = copied.get() + MAX_LATE_BYTES;
        int idle = 0;
        while (thread.isAlive() && idle < MAX_IDLE_PAUSES && copied.get() < limit) {
            thread.join(PAUSE_MILLIS);
            if (reading) {
                idle++;
            }
        }
        IOException failed = fault;
        if (failed != null) {
            throw failed;
        }
    }

    void detach() {
        detached = true;
    }

    private void copy() {
        byte[] buffer = new byte[16384];
        // The JDK closes the pipe as soon as the process has ended, but it needs this monitor to do so.
        synchronized (from) {
            try (from) {
                for (int count = read(buffer); count >= 0; count = read(buffer)) {
                    if (!detached) {
                        to.write(buffer, 0, count);
                    }
                    copied.addAndGet(count);
                }
            } catch (Pipe.Broken ignored) {
                // When nobody reads on, the process learns it as in any pipeline: its own pipe closes.
            } catch (IOException e) {
                fault = e;
            }
        }
    }

    private int read(byte[] buffer) throws IOException {
        reading = true;
        int count = from.read(buffer);
        reading = false;
        return count;
    }
}
