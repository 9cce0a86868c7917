package io.github.jspnpm.http;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;

/** The body of an answer. Every fault in it is a {@link TransferException}. */
final class Body extends InputStream {
    /** Reading so much in vain is cheaper than a new connection. */
    private static final long WORTH_SKIPPING = 4096;

    private final InputStream content;
    private final Runnable cancel;
    private final Duration idleLimit;

    /** The bytes still to come; negative when the length is not known. */
    private long left;

    private boolean ended;
    private boolean broken;

    /** @param cancel closes the connection */
    Body(InputStream content, long length, Runnable cancel, Duration idleLimit) {
        this.content = content;
        this.left = length;
        this.cancel = cancel;
        this.idleLimit = idleLimit;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (ended || length == 0) {
            return ended ? -1 : 0;
        }
        try {
            int count = content.read(into, offset, length);
            ended = count < 0;
            left -= Math.max(0, count);
            return count;
        } catch (IOException e) {
            broken = true;
            throw Faults.of(e, "the server", idleLimit);
        }
    }

    /** A body that is read to its end hands its connection back by itself. Any other's is closed. */
    void release() {
        try {
            if (!ended && !broken && left >= 0 && left <= WORTH_SKIPPING) {
                readAllBytes();
            }
        } catch (IOException notNeeded) {
            // The connection is closed below.
        }
        if (!ended) {
            cancel.run();
        }
    }
}
