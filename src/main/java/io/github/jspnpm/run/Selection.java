package io.github.jspnpm.run;

import io.github.jspnpm.run.internal.graph.Scope;
import io.github.jspnpm.run.internal.resources.ResourceEntry;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.util.List;
import java.util.Set;

/**
 * The projects in which a goal runs its script, and those in which the tasks that it waits for may run.
 *
 * @deprecated Use {@link io.github.jspnpm.api.Jspnpm#run}.
 */
@Deprecated
public final class Selection {
    final Scope scope;

    private Selection(Scope scope) {
        this.scope = scope;
    }

    /** For a goal on the command line. As with pnpm, nothing runs outside what the filters select. */
    public static Selection ofWorkspace(Workspace workspace, List<Project> filtered) {
        return new Selection(Scope.ofWorkspace(workspace, filtered));
    }

    /** For building in the lifecycle: a module's projects, those whose outputs it takes, and all that they need. */
    public static Selection withDependencies(Workspace workspace, List<Project> own, List<Resource> resources) {
        return new Selection(Scope.withDependencies(
                workspace, own, ResourceEntry.projectsOf(Resource.entriesOf(resources)), List.of()));
    }

    /**
     * For any other script in the lifecycle: a module's projects, and in their dependencies only what they wait for.
     *
     * @param leftToOthers projects whose own modules decide whether the script runs in them
     */
    public static Selection ofModule(Workspace workspace, List<Project> own, Set<Project> leftToOthers) {
        return new Selection(Scope.ofModule(workspace, own, leftToOthers));
    }
}
