package io.github.jspnpm.http;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A response body as a stream that gives up on silence. The JDK's own would wait for ever. */
final class BodyStream extends InputStream implements HttpResponse.BodySubscriber<BodyStream> {
    /** Batches asked for ahead of the reader: with 16 KB in each, about 1 MB for each download. */
    private static final int WINDOW = 64;

    private final Duration idleLimit;
    private final ArrayDeque<ByteBuffer> arrived = new ArrayDeque<>();
    private Flow.@Nullable Subscription subscription;
    private @Nullable Throwable failure;
    private boolean ended;
    private boolean closed;
    private int batches;

    BodyStream(Duration idleLimit) {
        this.idleLimit = idleLimit;
    }

    @Override
    public CompletionStage<BodyStream> getBody() {
        return CompletableFuture.completedFuture(this);
    }

    @Override
    public void onSubscribe(Flow.Subscription offered) {
        boolean unwanted;
        synchronized (this) {
            subscription = offered;
            unwanted = closed;
        }
        if (unwanted) {
            offered.cancel();
        } else {
            offered.request(WINDOW);
        }
    }

    @Override
    public synchronized void onNext(List<ByteBuffer> batch) {
        for (ByteBuffer buffer : batch) {
            if (buffer.hasRemaining()) {
                arrived.add(buffer);
            }
        }
        batches++;
        notifyAll();
    }

    @Override
    public synchronized void onError(Throwable cause) {
        failure = cause;
        onComplete();
    }

    @Override
    public synchronized void onComplete() {
        ended = true;
        notifyAll();
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        while (true) {
            int demand;
            Flow.Subscription source;
            synchronized (this) {
                awaitNews();
                if (!arrived.isEmpty()) {
                    return drain(into, offset, length);
                }
                if (failure != null) {
                    throw Faults.brokenOff(failure);
                }
                if (ended) {
                    return -1;
                }
                demand = batches;
                batches = 0;
                source = subscription;
            }
            // Outside the lock: the client may deliver on this very thread, under locks of its own.
            if (source != null) {
                source.request(demand);
            }
        }
    }

    @Override
    public void close() {
        Flow.Subscription source;
        synchronized (this) {
            source = ended || closed ? null : subscription;
            closed = true;
        }
        if (source != null) {
            source.cancel();
        }
    }

    private void awaitNews() throws IOException {
        long deadline = System.nanoTime() + idleLimit.toNanos();
        while (arrived.isEmpty() && !ended && batches == 0) {
            long left = deadline - System.nanoTime();
            if (left <= 0) {
                throw Faults.stalled(idleLimit);
            }
            try {
                TimeUnit.NANOSECONDS.timedWait(this, left);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("The download was interrupted");
            }
        }
    }

    private int drain(byte[] into, int offset, int length) {
        int done = 0;
        while (done < length && !arrived.isEmpty()) {
            ByteBuffer buffer = arrived.element();
            int count = Math.min(length - done, buffer.remaining());
            buffer.get(into, offset + done, count);
            done += count;
            if (!buffer.hasRemaining()) {
                arrived.remove();
            }
        }
        return done;
    }
}
