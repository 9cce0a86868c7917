package io.github.jspnpm.maven;

import io.github.jspnpm.event.Event;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.Once;
import io.github.jspnpm.lockfile.ParsedLockfile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenSession;
import org.eclipse.aether.SessionData;

/** What all modules and goals of one Maven run share. A daemon or an IDE starts each run afresh. */
final class Build {
    private final MavenExecutionRequest request;
    private final Once<Object> results = new Once<>();
    private final Set<String> said = ConcurrentHashMap.newKeySet();
    private final Queue<Event> deferred = new ConcurrentLinkedQueue<>();
    private final List<Invocation> waiting = new ArrayList<>();
    private final AtomicInteger edits = new AtomicInteger();

    private final ParsedLockfile parsedLockfile = new ParsedLockfile();

    private Build(MavenExecutionRequest request) {
        this.request = request;
    }

    /** A program that embeds Maven may keep the repository session for several requests. */
    static synchronized Build of(MavenSession session) {
        SessionData data = session.getRepositorySession().getData();
        if (data.get(Build.class) instanceof Build build && build.request.equals(session.getRequest())) {
            return build;
        }
        Build build = new Build(session.getRequest());
        data.set(Build.class, build);
        return build;
    }

    /** Where Maven was started, which in a daemon is not the process's own folder. */
    static Path currentFolder(MavenSession session) {
        return Path.of(session.getSystemProperties().getProperty("user.dir", ""))
                .toAbsolutePath();
    }

    /** The folder from which the paths in the log lead. A program that embeds Maven may give only the POM's. */
    static Path shownFrom(MavenSession session) {
        String top = session.getExecutionRootDirectory();
        return real(
                top == null || session.getSystemProperties().containsKey("user.dir")
                        ? currentFolder(session)
                        : Path.of(top));
    }

    /** With links resolved, as the workspace's paths are. */
    static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException missing) {
            return path.toAbsolutePath();
        }
    }

    /** Does the work for the first caller with this key. All others wait for it, and get its result or its failure. */
    @SuppressWarnings("unchecked") // A key stands for one piece of work, and so for one type.
    <T> T once(String key, Work<T> work) throws IOException {
        return (T) results.get(key, (Work<Object>) work);
    }

    ParsedLockfile parsedLockfile() {
        return parsedLockfile;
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

    /** Notes that the last goal has more to do once it has run in every workspace. */
    synchronized void addWaiting(Invocation invocation) {
        waiting.add(invocation);
    }

    synchronized List<Invocation> takeWaiting() {
        List<Invocation> taken = List.copyOf(waiting);
        waiting.clear();
        return taken;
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
