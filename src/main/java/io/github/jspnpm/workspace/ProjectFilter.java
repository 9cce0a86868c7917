package io.github.jspnpm.workspace;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.WorkspaceSettings;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.manifest.NamePattern;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Applies {@code filter} to a workspace. */
public final class ProjectFilter {
    private ProjectFilter() {}

    public static boolean isSet(Settings settings) {
        return !settings.get(WorkspaceSettings.FILTER).isEmpty()
                || !settings.get(WorkspaceSettings.FILTER_PROD).isEmpty();
    }

    /** The selected projects, in the workspace's order; all of them when no filter is set. */
    public static List<Project> select(Workspace workspace, Events events) throws IOException {
        if (!isSet(workspace.settings())) {
            return workspace.projects();
        }
        NamePattern names = NamePattern.of(workspace.settings().get(WorkspaceSettings.FILTER));
        List<Project> selected = new ArrayList<>();
        for (Project project : workspace.projects()) {
            if (names.matches(project.label())) {
                selected.add(project);
            }
        }
        if (selected.isEmpty()) {
            events.info("No projects matched the filters");
        }
        return selected;
    }
}
