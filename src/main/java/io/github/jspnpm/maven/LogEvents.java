package io.github.jspnpm.maven;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Event;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.maven.internal.ShownPaths;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.apache.maven.plugin.logging.Log;
import org.jspecify.annotations.Nullable;

/** Shows the core's events in Maven's log. */
final class LogEvents implements Events {
    private static final long INTERACTIVE_PAUSE = TimeUnit.SECONDS.toNanos(2);
    private static final long BATCH_PAUSE = TimeUnit.SECONDS.toNanos(20);

    private final Log log;
    private final Build build;
    private final Supplier<ShownPaths> pathSource;
    private final long pause;
    private final AtomicLong lastProgress = new AtomicLong(System.nanoTime());
    private @Nullable ShownPaths paths;

    /** @param pathSource asked when the first line is shown */
    LogEvents(Log log, Build build, boolean interactive, Supplier<ShownPaths> pathSource) {
        this.log = log;
        this.build = build;
        this.pathSource = pathSource;
        this.pause = interactive ? INTERACTIVE_PAUSE : BATCH_PAUSE;
    }

    @Override
    public void emit(Event event) {
        if (event instanceof Event.Info info) {
            // An indented message is an item of a list, such as a path inside a tarball.
            String message = info.message().startsWith(" ") ? info.message() : paths().in(info.message());
            for (String line : message.split("\n")) {
                log.info(line);
            }
        } else if (event instanceof Event.Detail detail) {
            log.debug(detail.message());
        } else if (event instanceof Event.Output output) {
            log.info("[" + output.source() + "] " + output.line());
        } else if (event instanceof Event.Warning warning) {
            show(warning.problem());
        } else if (event instanceof Event.Progress progress) {
            show(progress);
        }
    }

    /** Each module and goal reads the same files, and would find the same things to warn about. */
    private void show(Problem warning) {
        if (build.isFirst(warning.toString())) {
            for (String line : paths().in(warning).toString().split("\n")) {
                log.warn(line);
            }
        }
    }

    private synchronized ShownPaths paths() {
        if (paths == null) {
            paths = pathSource.get();
        }
        return paths;
    }

    static ShownPaths pathsOf(ModuleView view) {
        try {
            Path root = view.root();
            return root == null ? ShownPaths.UNCHANGED : new ShownPaths(root, Build.shownFrom(view.session()));
        } catch (IOException | JspnpmException e) {
            // The goal fails with this itself.
            return ShownPaths.UNCHANGED;
        }
    }

    private void show(Event.Progress progress) {
        long now = System.nanoTime();
        long last = lastProgress.get();
        if (now - last >= pause && lastProgress.compareAndSet(last, now)) {
            log.info(progress.activity() + " " + progress.done()
                    + (progress.total() > 0 ? " of " + progress.total() : ""));
        }
    }
}
