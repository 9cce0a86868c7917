package io.github.jspnpm.mojo.internal;

import io.github.jspnpm.install.internal.BuildInstalls;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.maven.Work;
import io.github.jspnpm.run.internal.ModuleTasks;
import io.github.jspnpm.run.internal.TaskTable;
import io.github.jspnpm.run.internal.WorkspaceTasks;
import java.io.IOException;

/** The objects that the goals of one build share for a workspace. */
public final class BuildState {
    private BuildState() {}

    public static BuildInstalls installs(Invocation invocation) throws IOException {
        return invocation.once("installs", new Work<BuildInstalls>() {
            @Override
            public BuildInstalls call() {
                return new BuildInstalls();
            }
        });
    }

    /** The tasks of the module at work. */
    public static ModuleTasks tasks(Invocation invocation) throws IOException {
        WorkspaceTasks all = invocation.once("tasks", new Work<WorkspaceTasks>() {
            @Override
            public WorkspaceTasks call() {
                TaskTable table = new TaskTable();
                invocation.atEnd(() -> table.summarize(invocation.events()));
                return new WorkspaceTasks(
                        invocation.workspace(), table, invocation.session().isParallel());
            }
        });
        return all.of(invocation.moduleFolder());
    }
}
