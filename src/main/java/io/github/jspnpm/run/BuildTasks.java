package io.github.jspnpm.run;

import io.github.jspnpm.event.Events;
import io.github.jspnpm.run.internal.TaskTable;
import io.github.jspnpm.run.internal.WorkspaceTasks;
import io.github.jspnpm.workspace.Workspace;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/**
 * What all goals of one build share about its tasks. Thread-safe.
 *
 * @deprecated Use {@link io.github.jspnpm.api.Jspnpm#run}.
 */
@Deprecated
public final class BuildTasks {
    private final TaskTable table = new TaskTable();
    private final Map<Path, WorkspaceTasks> byRoot = new HashMap<>();

    /** Shows one table of all tasks, unless there were none. */
    public void summarize(Events events) {
        table.summarize(events);
    }

    synchronized WorkspaceTasks of(Workspace workspace) {
        return byRoot.computeIfAbsent(workspace.root(), root -> new WorkspaceTasks(workspace, table, false));
    }
}
