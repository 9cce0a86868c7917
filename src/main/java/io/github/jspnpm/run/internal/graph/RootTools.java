package io.github.jspnpm.run.internal.graph;

import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The projects that the root depends on, directly or not, such as shared lint rules or a bundler preset. Node finds
 * them in the root's {@code node_modules}, so every project can import them without saying so.
 */
public final class RootTools {
    private final Set<Project> all = new LinkedHashSet<>();
    private final Set<Project> unbuilt = new LinkedHashSet<>();

    public RootTools(Workspace workspace) {
        Project root = workspace.project(Project.ROOT_ID);
        if (root != null) {
            all.addAll(workspace.graph().withDependencies(List.of(root)));
            all.remove(root);
        }
        for (Project tool : all) {
            if (!tool.manifest().scripts().containsKey(workspace.settings().get(TaskSettings.BUILD_SCRIPT))) {
                unbuilt.add(tool);
            }
        }
    }

    public Set<Project> all() {
        return all;
    }

    /** Those that a project's scripts may read. No order among the tools is known, so each sees only the unbuilt. */
    public Set<Project> visibleTo(Project project) {
        return all.contains(project) ? unbuilt : all;
    }
}
