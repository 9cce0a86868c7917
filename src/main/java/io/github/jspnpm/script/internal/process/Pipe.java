package io.github.jspnpm.script.internal.process;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/** Carries bytes from one stage of a pipeline to the next. The JDK's piped streams tie each end to one thread's life. */
public final class Pipe {
    private static final int CAPACITY = 1 << 16;

    private final ByteBuffer buffer = ByteBuffer.allocate(CAPACITY);
    private boolean writing = true;
    private boolean reading = true;

    public final OutputStream sink = new OutputStream() {
        @Override
        public void write(int b) throws IOException {
            put(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            put(bytes, offset, length);
        }
    };

    public final InputStream source = new InputStream() {
        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return take(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            return take(bytes, offset, length);
        }
    };

    /** A write that finds no reader. It ends its writer, and is no fault of the script. */
    public static final class Broken extends IOException {}

    public synchronized void endWriting() {
        writing = false;
        notifyAll();
    }

    public synchronized void endReading() {
        reading = false;
        notifyAll();
    }

    private synchronized void put(byte[] bytes, int offset, int length) throws IOException {
        int done = 0;
        while (done < length) {
            if (!reading) {
                throw new Broken();
            }
            int count = Math.min(length - done, buffer.remaining());
            buffer.put(bytes, offset + done, count);
            done += count;
            notifyAll();
            if (done < length) {
                pause();
            }
        }
    }

    private synchronized int take(byte[] bytes, int offset, int length) throws IOException {
        while (buffer.position() == 0 && writing && reading) {
            pause();
        }
        int count = Math.min(length, buffer.position());
        buffer.flip().get(bytes, offset, count).compact();
        notifyAll();
        return count == 0 && length > 0 ? -1 : count;
    }

    @SuppressWarnings("WaitNotInLoop") // Both callers loop.
    private void pause() throws InterruptedIOException {
        try {
            wait();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Job.cancellation();
        }
    }
}
