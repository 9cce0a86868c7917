package io.github.jspnpm.http;

import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.net.SocketException;
import java.util.concurrent.TimeUnit;

/** A socket that gives up on a peer that crawls, and that can still be read after the peer has stopped listening. */
class WatchedSocket extends Socket {
    /** Each byte buys a millisecond, so an answer of less than 1 KB a second runs out of time. */
    private static final long NANOS_PER_BYTE = 1_000_000;

    /** The time that the current answer has taken beyond what its bytes have bought. */
    private volatile long overdueNanos;

    WatchedSocket() {
        super(java.net.Proxy.NO_PROXY);
    }

    @Override
    public InputStream getInputStream() throws IOException {
        return new FilterInputStream(super.getInputStream()) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int limit = getSoTimeout();
                // The pool looks for a closed connection by a read with a limit of one millisecond.
                if (limit > 1 && overdueNanos > 2 * TimeUnit.MILLISECONDS.toNanos(limit)) {
                    throw Faults.crawling();
                }
                long before = System.nanoTime();
                int count = in.read(into, offset, length);
                addOverdue(System.nanoTime() - before - count * NANOS_PER_BYTE);
                return count;
            }
        };
    }

    @Override
    public OutputStream getOutputStream() throws IOException {
        return new FilterOutputStream(super.getOutputStream()) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                overdueNanos = 0;
                try {
                    out.write(bytes, offset, length);
                } catch (SocketException e) {
                    // A server that refuses an upload may hang up early. Reading gives its answer, or this fault again.
                    if (isClosed()) {
                        throw e;
                    }
                }
            }
        };
    }

    private synchronized void addOverdue(long nanos) {
        overdueNanos += nanos;
    }
}
