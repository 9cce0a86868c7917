package io.github.jspnpm.maven;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.event.Event;
import io.github.jspnpm.event.Events;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.maven.execution.MavenSession;
import org.eclipse.aether.SessionData;

/** What all modules and goals of one Maven run share. It lives in the session, so a daemon starts each run afresh. */
final class Build {
    private final Map<String, FutureTask<?>> results = new ConcurrentHashMap<>();
    private final Set<String> said = ConcurrentHashMap.newKeySet();
    private final Queue<Event> deferred = new ConcurrentLinkedQueue<>();
    private final AtomicInteger edits = new AtomicInteger();

    static Build of(MavenSession session) {
        SessionData data = session.getRepositorySession().getData();
        if (data.get(Build.class) == null) {
            data.set(Build.class, null, new Build());
        }
        return (Build) data.get(Build.class);
    }

    /** Does the work for the first caller with this key. All others wait for it, and get its result or its failure. */
    @SuppressWarnings("unchecked") // A key stands for one piece of work, and so for one type.
    <T> T once(String key, Work<T> work) throws IOException {
        FutureTask<?> task = results.get(key);
        if (task == null) {
            FutureTask<T> mine = new FutureTask<>(work);
            task = requireNonNullElse(results.putIfAbsent(key, mine), mine);
            task.run();
        }
        try {
            return (T) task.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("The build was interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof IOException cause) {
                throw cause;
            } else if (e.getCause() instanceof RuntimeException cause) {
                throw cause;
            }
            throw (Error) requireNonNull(e.getCause());
        }
    }

    /** Keeps events that come before any goal has a log. */
    Events deferred() {
        return deferred::add;
    }

    void replay(Events events) {
        for (Event event = deferred.poll(); event != null; event = deferred.poll()) {
            events.emit(event);
        }
    }

    /** Whether this is the first time in the build that somebody says so. */
    boolean isFirst(String text) {
        return said.add(text);
    }

    /** A prefix for the keys of results that hold only until a goal edits the workspace's files. */
    String generation(Path root) {
        return edits.get() + "\n" + root + "\n";
    }

    void startGeneration() {
        edits.incrementAndGet();
    }
}
