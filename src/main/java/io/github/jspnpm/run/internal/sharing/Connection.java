package io.github.jspnpm.run.internal.sharing;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.NetworkSettings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.http.Addresses;
import java.io.IOException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What the lookups and uploads of one build share: the server while it is of use, and the one warning. Thread-safe. */
final class Connection {
    final RemoteSettings remote;
    final Patience patience;

    private final Events events;
    private @Nullable CacheServer server;
    private volatile boolean closed;
    private boolean warned;

    Connection(RemoteSettings remote, Events events) {
        this.remote = remote;
        this.events = events;
        patience = new Patience(remote.timeoutMillis);
    }

    /** Threads that end by themselves, and never keep the JVM alive. */
    static ExecutorService threads(int count) {
        ThreadPoolExecutor pool = new ThreadPoolExecutor(
                count, count, 200, TimeUnit.MILLISECONDS, new LinkedBlockingQueue<>(), Connection::thread);
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }

    static Thread thread(Runnable work) {
        Thread thread = new Thread(work, "jspnpm-remote-cache");
        thread.setDaemon(true);
        return thread;
    }

    synchronized CacheServer server() throws IOException {
        if (closed) {
            throw new IOException("The remote cache is no longer used");
        } else if (server == null) {
            server = new CacheServer(remote, requireNonNull(remote.address), events);
        }
        return server;
    }

    boolean isOpen() {
        return !closed;
    }

    /** Only the first is a warning. Once the connection is closed, faults follow from that and are not told. */
    synchronized void warn(String message, String hint) {
        if (!closed && warned) {
            events.detail(message);
        } else if (!closed) {
            warned = true;
            events.warn(Problem.of(RemoteCache.CODE, message).hint(hint));
        }
    }

    /** Goes on without the server for the rest of the build. */
    synchronized void giveUp(Problem cause) {
        warn("The build goes on without the remote cache. " + cause.message(), hintFor(cause));
        close();
    }

    /** The timeout of registries does not apply here. */
    String hintFor(Problem cause) {
        return cause.hint().contains(NetworkSettings.FETCH_TIMEOUT.name()) ? slowHint() : cause.hint();
    }

    void giveUpAsSlow() {
        String address = Addresses.redact(String.valueOf(remote.address));
        giveUp(Problem.of(RemoteCache.CODE, address + " is too slow").hint(slowHint()));
    }

    synchronized void close() {
        closed = true;
        if (server != null) {
            server.close();
        }
    }

    private String slowHint() {
        return "remoteCacheTimeout, now " + remote.timeoutMillis + " ms, is how long a build waits for it in all.";
    }
}
