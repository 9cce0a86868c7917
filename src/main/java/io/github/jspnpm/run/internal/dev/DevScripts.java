package io.github.jspnpm.run.internal.dev;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.error.internal.IoFaults;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.node.Toolchain;
import io.github.jspnpm.run.internal.graph.ScriptRequest;
import io.github.jspnpm.script.ScriptPackage;
import io.github.jspnpm.script.ScriptRunner;
import io.github.jspnpm.script.internal.process.ProcessGuard;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The dev scripts that one build has started. They are no tasks: they hold no lock and no place in the scheduler, so
 * nothing waits for them. Thread-safe.
 */
public final class DevScripts {
    /** Ctrl-C reaches a script together with the JVM, which takes longer to notice it. */
    private static final int SIGNAL_DELAY_MILLIS = 250;

    private final Events events;
    private final Thread onShutdown = new Thread(this::stop, "jspnpm-end-dev");
    private final Map<String, Thread> threads = new HashMap<>();
    private final List<DevMark> marks = new ArrayList<>();
    private final List<Problem> failures = new ArrayList<>();
    private @Nullable ProcessGuard guard;
    private int running;
    private boolean awaited;
    private boolean bailing;
    private boolean stopped;

    public DevScripts(Events events) {
        this.events = events;
    }

    /** Starts the plan's scripts that this build has not started yet, and returns. */
    public synchronized void start(DevPlan plan, Toolchain toolchain, Events output) throws IOException {
        Workspace workspace = plan.workspace();
        // A Node that cannot be had fails the goal, and not some later moment.
        toolchain.node();
        if (guard == null) {
            guard = new ProcessGuard();
            Runtime.getRuntime().addShutdownHook(onShutdown);
        }
        marks.add(DevMark.set(workspace.root(), plan.writtenProjects()));
        Settings settings = workspace.settings();
        ScriptRunner runner = toolchain.scripts().guardedBy(guard);
        for (Map.Entry<String, List<Project>> entry : plan.projectsByScript().entrySet()) {
            String script = entry.getKey();
            for (Project project : entry.getValue()) {
                Thread thread = new Thread(() -> run(runner, project, script, settings), "jspnpm-dev");
                String identity = String.join("\0", project.id(), script, ScriptRequest.variant(settings));
                if (threads.putIfAbsent(identity, thread) == null) {
                    output.info("Starting " + project + " " + script);
                    thread.setDaemon(true);
                    thread.start();
                    running++;
                }
            }
        }
    }

    /**
     * Waits until all scripts have ended or are stopped, or under {@code bail} until one fails.
     *
     * @throws JspnpmException with every failure
     */
    public synchronized void await() throws InterruptedIOException {
        awaited = true;
        try {
            if (running > 0) {
                events.info("Press Ctrl-C to stop.");
            }
            while (running > 0 && !bailing && !stopped) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while dev scripts ran");
        } finally {
            awaited = false;
        }
        if (!failures.isEmpty() && !stopped) {
            throw new JspnpmException(failures);
        }
    }

    /** Returns when the scripts are gone, with all that they have started. */
    public void close() {
        stop();
        try {
            Runtime.getRuntime().removeShutdownHook(onShutdown);
        } catch (IllegalStateException ignored) {
            // The JVM is shutting down, and the hook has nothing left to do.
        }
    }

    private void run(ScriptRunner runner, Project project, String script, Settings settings) {
        List<Problem> problems = List.of();
        try {
            try {
                ScriptPackage owner = new ScriptPackage(project.label(), project.directory(), project.manifest());
                runner.run(owner, script, settings.get(TaskSettings.ARGS));
            } catch (JspnpmException e) {
                problems = e.problems();
            } catch (InterruptedIOException cancelled) {
                return;
            } catch (IOException e) {
                problems = List.of(Problem.of("JSPNPM_IO", project + " " + script + ": " + IoFaults.describe(e)));
            }
            Thread.sleep(SIGNAL_DELAY_MILLIS);
            report(project, script, problems, settings.get(TaskSettings.BAIL));
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        } finally {
            countEnd();
        }
    }

    private synchronized void report(Project project, String script, List<Problem> problems, boolean bail) {
        if (stopped) {
            return;
        } else if (problems.isEmpty()) {
            events.warn(Problem.of("JSPNPM_DEV_ENDED", project + ": the " + script + " script has ended")
                    .at(project.manifest().location("scripts", script))
                    .hint("If it is meant to serve or to watch, its output above may say why it stopped."));
            return;
        }
        failures.addAll(problems);
        bailing |= bail;
        if (!(awaited && bail)) {
            problems.forEach(events::warn);
        }
    }

    private synchronized void countEnd() {
        running--;
        notifyAll();
    }

    private synchronized void stop() {
        stopped = true;
        notifyAll();
        threads.values().forEach(Thread::interrupt);
        boolean interrupted = Thread.interrupted();
        while (running > 0) {
            try {
                wait();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        try {
            if (guard != null) {
                guard.close();
            }
            while (!marks.isEmpty()) {
                marks.remove(0).close();
            }
        } catch (IOException e) {
            events.detail("Cannot clean up after the dev scripts: " + e);
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
