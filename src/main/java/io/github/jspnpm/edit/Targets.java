package io.github.jspnpm.edit;

import io.github.jspnpm.config.EditSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.WorkspaceSettings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.ProjectFilter;
import io.github.jspnpm.workspace.Workspace;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Chooses the projects whose manifests a goal changes. */
final class Targets {
    private Targets() {}

    /** @param filtered what the filters select, or all projects when none is set */
    static List<Project> ofAdd(Workspace workspace, List<Project> filtered) {
        Settings settings = workspace.settings();
        boolean recursive = settings.get(EditSettings.RECURSIVE);
        boolean implicit = !recursive && !ProjectFilter.isSet(settings) && !settings.get(EditSettings.WORKSPACE_ROOT);
        // As in pnpm, a workspace with a single pattern is taken for one in which the root is a project like any other.
        if (implicit
                && settings.workspaceFile().texts("packages").size() > 1
                && !settings.get(EditSettings.IGNORE_WORKSPACE_ROOT_CHECK)) {
            throw Problem.of(
                            "ERR_PNPM_ADDING_TO_ROOT",
                            "No project is selected, so this would add to the workspace's root")
                    .hint(
                            "Select a project with -Djspnpm.filter=NAME, or confirm the root with -Djspnpm.workspaceRoot.")
                    .failure();
        }
        boolean namesNone = Stream.of(WorkspaceSettings.FILTER, WorkspaceSettings.FILTER_PROD)
                .flatMap(filter -> settings.get(filter).stream())
                .allMatch(selector -> selector.startsWith("!"));
        boolean withoutRoot = namesNone
                && !settings.get(WorkspaceSettings.INCLUDE_WORKSPACE_ROOT)
                && workspace.projects().size() > 1;
        return of(
                workspace,
                filtered.stream()
                        .filter(project -> !(withoutRoot && project.isRoot()))
                        .toList(),
                recursive);
    }

    /** @param all whether every project is meant when no filter is set; else the root is */
    static List<Project> of(Workspace workspace, List<Project> filtered, boolean all) {
        boolean root = workspace.settings().get(EditSettings.WORKSPACE_ROOT);
        boolean selects = ProjectFilter.isSet(workspace.settings()) || (all && !root);
        Set<Project> targets = new HashSet<>(selects ? filtered : List.of());
        if (root || !selects) {
            Project project = workspace.project(Project.ROOT_ID);
            if (project == null) {
                throw Problem.of("ERR_PNPM_NO_IMPORTER_MANIFEST_FOUND", "The workspace's root has no package.json")
                        .hint("Select a project with -Djspnpm.filter=NAME, or create that file with {} in it.")
                        .failure();
            }
            targets.add(project);
        }
        return workspace.inOrder(targets);
    }
}
