package io.github.jspnpm.maven;

import io.github.jspnpm.event.Event;
import io.github.jspnpm.event.Events;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.maven.plugin.logging.Log;

/** Shows the core's events in Maven's log. */
final class LogEvents implements Events {
    private static final long INTERACTIVE_PAUSE = TimeUnit.SECONDS.toNanos(2);
    private static final long BATCH_PAUSE = TimeUnit.SECONDS.toNanos(20);

    private final Log log;
    private final Build build;
    private final long pause;
    private final AtomicLong lastProgress = new AtomicLong(System.nanoTime());

    LogEvents(Log log, Build build, boolean interactive) {
        this.log = log;
        this.build = build;
        this.pause = interactive ? INTERACTIVE_PAUSE : BATCH_PAUSE;
    }

    @Override
    public void emit(Event event) {
        if (event instanceof Event.Info info) {
            for (String line : info.message().split("\n")) {
                log.info(line);
            }
        } else if (event instanceof Event.Detail detail) {
            log.debug(detail.message());
        } else if (event instanceof Event.Output output) {
            log.info("[" + output.source() + "] " + output.line());
        } else if (event instanceof Event.Warning warning) {
            show(warning.problem().toString());
        } else if (event instanceof Event.Progress progress) {
            show(progress);
        }
    }

    /** Each module and goal reads the same files, and would find the same things to warn about. */
    private void show(String warning) {
        if (build.isFirst(warning)) {
            for (String line : warning.split("\n")) {
                log.warn(line);
            }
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
