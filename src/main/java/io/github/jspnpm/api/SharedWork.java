package io.github.jspnpm.api;

import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.Once;
import io.github.jspnpm.install.internal.BuildInstalls;
import io.github.jspnpm.lockfile.ParsedLockfile;
import io.github.jspnpm.publish.Ledger;
import io.github.jspnpm.run.internal.ModuleTasks;
import io.github.jspnpm.run.internal.TaskTable;
import io.github.jspnpm.run.internal.WorkspaceTasks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** What the calls of one build share, whichever module makes them. Thread-safe. */
final class SharedWork {
    /** Passes the lockfile from {@code validate} to {@code install}. */
    final ParsedLockfile parsedLockfile = new ParsedLockfile();

    final BuildInstalls installs = new BuildInstalls();

    private final Once<Object> results = new Once<>();
    private final List<Runnable> atEnd = new ArrayList<>();
    private @Nullable TaskTable table;
    private @Nullable WorkspaceTasks tasks;
    private @Nullable Ledger ledger;
    private boolean finished;

    /** Does the work for the first caller with this key. All others wait for it, and get its result or its failure. */
    @SuppressWarnings("unchecked") // A key stands for one piece of work, and so for one type.
    <T> T once(String key, Callable<T> work) throws IOException {
        return (T) results.get(key, (Callable<Object>) work);
    }

    synchronized ModuleTasks tasksOf(BuildModule module) {
        if (tasks == null) {
            table = new TaskTable();
            tasks = new WorkspaceTasks(module.workspace(), table, module.isParallel());
        }
        return tasks.of(module.folder(), module::buildFolderOf);
    }

    synchronized Ledger ledger() {
        if (ledger == null) {
            ledger = new Ledger();
        }
        return ledger;
    }

    synchronized void atEnd(Runnable action) {
        atEnd.add(action);
    }

    /** Only the first call does anything. */
    synchronized void finish(Events events) {
        if (finished) {
            return;
        }
        finished = true;
        if (table != null) {
            table.summarize(events);
        }
        for (Runnable action : atEnd) {
            action.run();
        }
    }
}
