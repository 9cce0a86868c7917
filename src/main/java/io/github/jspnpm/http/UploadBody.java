package io.github.jspnpm.http;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.hc.core5.http.io.entity.AbstractHttpEntity;

/** What a PUT sends. A socket has no time limit for writing, so a second thread ends the request when nothing moves. */
final class UploadBody extends AbstractHttpEntity {
    private static final int PIECE = 64 << 10;

    private final Request request;
    private final Duration idleLimit;
    private final Runnable cancel;

    UploadBody(Request request, Duration idleLimit, Runnable cancel) {
        super((String) null, null, false);
        this.request = request;
        this.idleLimit = idleLimit;
        this.cancel = cancel;
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
        Semaphore moved = new Semaphore(0);
        AtomicBoolean stalled = new AtomicBoolean();
        Thread watch = new Thread(
                () -> {
                    try {
                        while (!stalled.get()) {
                            stalled.set(!moved.tryAcquire(idleLimit.toMillis(), TimeUnit.MILLISECONDS));
                        }
                        cancel.run();
                    } catch (InterruptedException done) {
                        // The upload has ended.
                    }
                },
                "jspnpm-upload");
        watch.setDaemon(true);
        watch.start();
        try (InputStream in = getContent()) {
            for (byte[] piece = in.readNBytes(PIECE); piece.length > 0; piece = in.readNBytes(PIECE)) {
                out.write(piece);
                moved.release();
            }
        } catch (IOException e) {
            throw stalled.get() ? new SocketTimeoutException() : e;
        } finally {
            watch.interrupt();
        }
    }

    @Override
    public InputStream getContent() throws IOException {
        return request.body.open();
    }

    @Override
    public long getContentLength() {
        return request.length;
    }

    @Override
    public boolean isRepeatable() {
        return true;
    }

    @Override
    public boolean isStreaming() {
        return false;
    }

    @Override
    public void close() {}
}
