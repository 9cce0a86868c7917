package io.github.jspnpm.maven.internal;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.maven.execution.AbstractExecutionListener;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.execution.ExecutionListener;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenSession;

/** Runs actions at the start and the end of the session, and passes every event on to Maven's own listener. */
public final class SessionHooks implements ExecutionListener {
    private final ExecutionListener next;
    private final List<Runnable> starting = new CopyOnWriteArrayList<>();
    private final List<Runnable> ending = new CopyOnWriteArrayList<>();

    private SessionHooks(ExecutionListener next) {
        this.next = next;
    }

    public static SessionHooks of(MavenSession session) {
        MavenExecutionRequest request = session.getRequest();
        synchronized (request) {
            if (request.getExecutionListener() instanceof SessionHooks hooks) {
                return hooks;
            }
            SessionHooks hooks = new SessionHooks(
                    requireNonNullElse(request.getExecutionListener(), new AbstractExecutionListener()));
            request.setExecutionListener(hooks);
            return hooks;
        }
    }

    public void atStart(Runnable action) {
        starting.add(action);
    }

    public void atEnd(Runnable action) {
        ending.add(action);
    }

    @Override
    public void sessionStarted(ExecutionEvent event) {
        runOnce(starting);
        next.sessionStarted(event);
    }

    @Override
    public void sessionEnded(ExecutionEvent event) {
        try {
            runOnce(ending);
        } finally {
            next.sessionEnded(event);
        }
    }

    /** A program that embeds Maven may use a request, and so its listener, again. */
    private static void runOnce(List<Runnable> actions) {
        while (!actions.isEmpty()) {
            actions.remove(0).run();
        }
    }

    @Override
    public void projectDiscoveryStarted(ExecutionEvent event) {
        next.projectDiscoveryStarted(event);
    }

    @Override
    public void projectSkipped(ExecutionEvent event) {
        next.projectSkipped(event);
    }

    @Override
    public void projectStarted(ExecutionEvent event) {
        next.projectStarted(event);
    }

    @Override
    public void projectSucceeded(ExecutionEvent event) {
        next.projectSucceeded(event);
    }

    @Override
    public void projectFailed(ExecutionEvent event) {
        next.projectFailed(event);
    }

    @Override
    public void mojoSkipped(ExecutionEvent event) {
        next.mojoSkipped(event);
    }

    @Override
    public void mojoStarted(ExecutionEvent event) {
        next.mojoStarted(event);
    }

    @Override
    public void mojoSucceeded(ExecutionEvent event) {
        next.mojoSucceeded(event);
    }

    @Override
    public void mojoFailed(ExecutionEvent event) {
        next.mojoFailed(event);
    }

    @Override
    public void forkStarted(ExecutionEvent event) {
        next.forkStarted(event);
    }

    @Override
    public void forkSucceeded(ExecutionEvent event) {
        next.forkSucceeded(event);
    }

    @Override
    public void forkFailed(ExecutionEvent event) {
        next.forkFailed(event);
    }

    @Override
    public void forkedProjectStarted(ExecutionEvent event) {
        next.forkedProjectStarted(event);
    }

    @Override
    public void forkedProjectSucceeded(ExecutionEvent event) {
        next.forkedProjectSucceeded(event);
    }

    @Override
    public void forkedProjectFailed(ExecutionEvent event) {
        next.forkedProjectFailed(event);
    }
}
