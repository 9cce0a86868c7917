package io.github.jspnpm.http;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.time.Duration;

/** The body of an answer, with its framing undone. Every fault in it is a {@link TransferException}. */
final class Body extends InputStream {
    private final Connection connection;
    private final Duration idleLimit;
    private final boolean chunked;
    private final boolean keepsAlive;

    /** What is left of the body or of the current chunk; -1 for a body that ends with the connection. */
    private long left;

    private boolean inChunks;
    private boolean ended;

    Body(Connection connection, Head head, Duration idleLimit) throws ProtocolException {
        long length = head.length();
        this.connection = connection;
        this.idleLimit = idleLimit;
        this.chunked = length < 0 && head.isChunked();
        this.keepsAlive = head.keepsAlive() && (chunked || length >= 0);
        this.left = chunked ? 0 : length;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (length == 0) {
            return 0;
        }
        try {
            if (left == 0 && !ended) {
                ended = !chunked || !nextChunk();
            }
            if (ended) {
                return -1;
            }
            int count = connection.read(into, offset, left < 0 ? length : (int) Math.min(length, left));
            if (left > 0) {
                if (count < 0) {
                    throw new EOFException();
                }
                left -= count;
            }
            return count;
        } catch (IOException e) {
            throw Faults.of(e, "the server", idleLimit);
        }
    }

    /** Whether the connection is ready for the next exchange. A short rest that has arrived is passed over. */
    boolean leavesConnectionReady() throws IOException {
        if (!chunked && left > 0 && left == connection.buffered()) {
            skipNBytes(left);
        }
        return keepsAlive && (chunked ? ended : left == 0) && connection.buffered() == 0;
    }

    private boolean nextChunk() throws IOException {
        if (inChunks && !connection.readLine().isEmpty()) {
            throw new ProtocolException("a chunk is longer than it says");
        }
        inChunks = true;
        String line = connection.readLine();
        int extension = line.indexOf(';');
        left = Head.number((extension < 0 ? line : line.substring(0, extension)).trim(), 16);
        if (left == 0) {
            Head.readHeaders(connection);
        }
        return left > 0;
    }
}
