package io.github.jspnpm.run.internal;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.link.InjectedCopies;
import io.github.jspnpm.run.internal.graph.Task;
import io.github.jspnpm.workspace.ProjectGraph;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The projects that have a copy of another in their {@code node_modules}, where others have a link. */
final class InjectedDependents {
    private InjectedDependents() {}

    /**
     * Gives them the project's new files if the settings say so. Else they still have those of the last install, which
     * after a build is worth a warning.
     *
     * @return whether any copy was updated
     */
    static boolean update(GoalPlan plan, Task task, boolean wrote) throws IOException {
        Goal goal = plan.goal();
        Workspace workspace = goal.workspace();
        if (goal.request().isCommand()) {
            return false;
        } else if (goal.settings()
                .get(TaskSettings.SYNC_INJECTED_DEPS_AFTER_SCRIPTS)
                .contains(task.name())) {
            return InjectedCopies.sync(workspace, task.project(), goal.events()) > 0;
        } else if (!wrote || !goal.request().isBuild()) {
            return false;
        }
        for (ProjectGraph.Edge edge : workspace.graph().edgesTo(task.project())) {
            if (goal.request().reach().contains(edge.from())
                    && mayBeInjected(edge, workspace)
                    && hasCopy(edge, workspace.root())) {
                goal.events()
                        .warn(Problem.of(
                                        "JSPNPM_INJECTED_COPY_OUTDATED",
                                        edge.from() + " has a copy of " + task.project() + " from before its "
                                                + task.name() + " script ran")
                                .at(edge.from().manifest().location(edge.dependency()))
                                .hint("Add this to " + Workspace.FILE + ":\n  syncInjectedDepsAfterScripts: ["
                                        + Json.quote(task.name()) + "]"));
                break;
            }
        }
        return false;
    }

    /** Spares most workspaces a look at the disk for each dependency. */
    private static boolean mayBeInjected(ProjectGraph.Edge edge, Workspace workspace) {
        return !edge.dependency().specifier().startsWith("workspace:")
                || workspace.settings().get(ResolveSettings.INJECT_WORKSPACE_PACKAGES)
                || workspace.effective(edge.from()).document().has("dependenciesMeta");
    }

    private static boolean hasCopy(ProjectGraph.Edge edge, Path root) throws IOException {
        // The hoisted layout puts the copy as far up as it can.
        for (Path folder = edge.from().directory();
                folder != null && folder.startsWith(root);
                folder = folder.getParent()) {
            Path installed = FileNames.resolve(
                    folder, "node_modules/" + edge.dependency().alias());
            if (Files.isDirectory(installed)) {
                return !installed.toRealPath().startsWith(edge.to().directory());
            }
        }
        return false;
    }
}
