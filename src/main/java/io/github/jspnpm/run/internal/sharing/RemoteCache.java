package io.github.jspnpm.run.internal.sharing;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.error.internal.IoFaults;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.AtomicFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * One build's use of a server that holds task results. Whatever the server does, it costs one warning and a few
 * seconds. Thread-safe.
 */
public final class RemoteCache {
    static final String CODE = "JSPNPM_REMOTE_CACHE";

    /** Checks a result's content, and keeps it. */
    @FunctionalInterface
    public interface Receiver {
        void accept(InputStream content) throws IOException;
    }

    /**
     * A result to look for.
     *
     * @param place where the receiver will keep it
     */
    public record Wanted(String task, String key, Path place, long mostBytes, Receiver receiver) {}

    /**
     * A result to upload.
     *
     * @param bytes about the size of the content
     * @param receipt an empty file that is made once the server has it
     */
    public record Offer(String task, String key, long bytes, AtomicFiles.Content content, Path receipt) {}

    /** What the server has done for a build. */
    public record Tally(int taken, long savedMillis, int uploaded) {}

    private static final int EARLY_LOOKUPS = 8;

    private final Connection connection;
    private final Uploads uploads;
    private final ExecutorService early = Connection.threads(EARLY_LOOKUPS);
    private final Map<String, Lookup> lookups = new ConcurrentHashMap<>();
    private final Set<String> taken = ConcurrentHashMap.newKeySet();
    private final AtomicLong savedMillis = new AtomicLong();

    public RemoteCache(RemoteSettings remote, Events events) {
        connection = new Connection(remote, events);
        uploads = new Uploads(connection);
    }

    /** False once the build goes on without the server. */
    public boolean isAsked() {
        return connection.isOpen();
    }

    /** Returns once the receiver has the result, or will not get it. The server is asked once for each key. */
    public void fetch(Wanted wanted) throws IOException {
        if (!connection.isOpen()) {
            return;
        }
        Lookup lookup = lookups.computeIfAbsent(wanted.key(), key -> new Lookup(connection, wanted));
        try {
            // The time that this takes is not the server's.
            connection.server();
        } catch (JspnpmException e) {
            connection.giveUp(e.problems().get(0));
        } catch (IOException e) {
            connection.giveUp(Problem.of(CODE, IoFaults.describe(e)));
        }
        lookup.await();
    }

    /** Starts the same in the background, for a task whose turn is yet to come. */
    public void fetchEarly(Wanted wanted) {
        Lookup lookup = new Lookup(connection, wanted);
        if (lookups.putIfAbsent(wanted.key(), lookup) == null) {
            early.execute(lookup);
        }
    }

    /** Counts a downloaded result that has served. False if an earlier build has fetched it, or it has been counted. */
    public boolean noteUse(String key, long saved) {
        boolean news = lookups.containsKey(key) && taken.add(key);
        if (news) {
            savedMillis.addAndGet(saved);
            connection.patience.gain(saved);
        }
        return news;
    }

    public void upload(Offer offer) {
        uploads.add(offer);
    }

    /** Waits for the uploads, and ends all else. */
    public Tally finish() {
        int uploaded = 0;
        try {
            uploaded = uploads.finish();
            connection.close();
            early.shutdown();
            early.awaitTermination(1, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            connection.close();
            Thread.currentThread().interrupt();
        }
        return new Tally(taken.size(), savedMillis.get(), uploaded);
    }
}
