package io.github.jspnpm.run;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.node.Toolchain;
import io.github.jspnpm.run.internal.Goal;
import io.github.jspnpm.run.internal.ModuleTasks;
import io.github.jspnpm.run.internal.dependencies.Packages;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.List;

/**
 * Carries out one goal's request.
 *
 * @deprecated Use {@link io.github.jspnpm.api.Jspnpm#run}.
 */
@Deprecated
public final class TaskRunner {
    private final Workspace workspace;
    private final Toolchain toolchain;
    private final BuildTasks build;
    private final Events events;

    public TaskRunner(Workspace workspace, Toolchain toolchain, BuildTasks build, Events events) {
        this.workspace = workspace;
        this.toolchain = toolchain;
        this.build = build;
        this.events = events;
    }

    /**
     * Returns when the tasks have ended, whichever goal ran them.
     *
     * @param resources those of all modules, since each declares an output of a build script
     * @throws JspnpmException with every failure
     */
    public void run(TaskRequest request, List<Resource> resources) throws IOException {
        Goal goal = new Goal(
                workspace,
                toolchain,
                request.request,
                Resource.entriesOf(resources),
                Goal.Phase.COMMAND_LINE,
                Packages.PRESENT,
                events);
        new ModuleTasks(build.of(workspace)).run(goal, null);
    }
}
