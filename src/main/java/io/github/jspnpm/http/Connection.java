package io.github.jspnpm.http;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** A socket that carries one HTTP/1.1 exchange after another, and gives up on a peer that is silent or crawls. */
final class Connection {
    private static final int MAX_LINE_BYTES = 64 << 10;
    private static final int UPLOAD_PIECE = 64 << 10;
    private static final long MAX_IDLE_NANOS = 30_000_000_000L;

    /** Each byte buys a millisecond, so an answer of less than 1 KB a second runs out of time. */
    private static final long NANOS_PER_BYTE = 1_000_000;

    private final Socket plain;
    private final InputStream in;
    private final OutputStream out;
    private final byte[] buffer = new byte[16 << 10];
    private int start;
    private int end;
    private boolean answered;
    private long patienceNanos;
    private long lastHeard;

    /** @param outermost the same socket, or the TLS that lies over it */
    Connection(Socket plain, Socket outermost) throws IOException {
        this.plain = plain;
        this.in = outermost.getInputStream();
        this.out = outermost.getOutputStream();
    }

    /** Starts an exchange. */
    void send(String head, Duration idleLimit) throws IOException {
        answered = false;
        patienceNanos = idleLimit.toNanos() * 2;
        plain.setSoTimeout((int) idleLimit.toMillis());
        out.write(head.getBytes(StandardCharsets.ISO_8859_1));
    }

    /** A socket has no time limit for writing, so a second thread closes it when nothing moves. */
    void upload(byte[] body, Duration idleLimit) throws IOException {
        Semaphore moved = new Semaphore(0);
        AtomicBoolean stalled = new AtomicBoolean();
        Thread watch = new Thread(
                () -> {
                    try {
                        while (!stalled.get()) {
                            stalled.set(!moved.tryAcquire(idleLimit.toMillis(), TimeUnit.MILLISECONDS));
                        }
                        close();
                    } catch (InterruptedException done) {
                        // The upload has ended.
                    }
                },
                "jspnpm-upload");
        watch.setDaemon(true);
        watch.start();
        try {
            for (int at = 0; at < body.length; at += UPLOAD_PIECE) {
                out.write(body, at, Math.min(UPLOAD_PIECE, body.length - at));
                moved.release();
            }
        } catch (IOException e) {
            // A server that refuses the request may hang up early, and its answer can still be read.
            if (stalled.get()) {
                throw new SocketTimeoutException();
            }
        } finally {
            watch.interrupt();
        }
    }

    /** Whether any byte has come since the exchange started. */
    boolean wasAnswered() {
        return answered;
    }

    /** A line without its end. */
    String readLine() throws IOException {
        String begun = "";
        while (true) {
            for (int i = start; i < end; i++) {
                if (buffer[i] == '\n') {
                    String line = begun.concat(new String(buffer, start, i - start, StandardCharsets.ISO_8859_1));
                    start = i + 1;
                    return line.endsWith("\r") ? line.substring(0, line.length() - 1) : line;
                }
            }
            begun = begun.concat(new String(buffer, start, end - start, StandardCharsets.ISO_8859_1));
            if (begun.length() > MAX_LINE_BYTES) {
                throw new ProtocolException("a line is too long");
            }
            if (!fill()) {
                throw new EOFException();
            }
        }
    }

    int read(byte[] into, int offset, int length) throws IOException {
        if (start == end && length >= buffer.length) {
            return receive(into, offset, length);
        }
        if (start == end && !fill()) {
            return -1;
        }
        int count = Math.min(length, end - start);
        System.arraycopy(buffer, start, into, offset, count);
        start += count;
        return count;
    }

    /** Whether it was unused for so long that a firewall may have dropped it without telling. */
    boolean isStale() {
        return System.nanoTime() - lastHeard > MAX_IDLE_NANOS;
    }

    /** The bytes that have arrived and were not read. */
    int buffered() {
        return end - start;
    }

    /** Closes at once, from any thread. Closing the TLS on top could wait for the peer. */
    void close() {
        try {
            plain.close();
        } catch (IOException alreadyBroken) {
            // Nothing more was wanted from it.
        }
    }

    private boolean fill() throws IOException {
        start = end;
        int count = receive(buffer, 0, buffer.length);
        start = 0;
        end = Math.max(0, count);
        return end > 0;
    }

    private int receive(byte[] into, int offset, int length) throws IOException {
        if (patienceNanos < 0) {
            throw Faults.crawling();
        }
        long before = System.nanoTime();
        int count = in.read(into, offset, length);
        lastHeard = System.nanoTime();
        patienceNanos += count * NANOS_PER_BYTE - (lastHeard - before);
        answered |= count > 0;
        return count;
    }
}
