package io.github.jspnpm.run.internal.graph;

import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A key of {@code tasks} or an item of {@code dependsOn}: a script's name, with {@code project#} before it for that of
 * one project alone.
 *
 * @param project its name or folder as it is written, or null for any project
 */
record TaskName(@Nullable String project, String script) {
    /** A script may have {@code #} in its own name. */
    static TaskName parse(String text, Workspace workspace) {
        int mark = text.indexOf('#');
        if (mark <= 0 || mark == text.length() - 1 || (text.startsWith("/") && !text.startsWith("//#"))) {
            return new TaskName(null, text);
        }
        for (Project project : workspace.projects()) {
            if (project.manifest().scripts().containsKey(text)) {
                return new TaskName(null, text);
            }
        }
        return new TaskName(text.substring(0, mark), text.substring(mark + 1));
    }

    /** The projects of that name, or else the one in that folder. Turborepo writes the root as two slashes. */
    List<Project> projectsIn(Workspace workspace) {
        if (project == null) {
            return List.of();
        } else if (workspace.names().contains(project)) {
            return workspace.named(project);
        }
        Project found = workspace.project(project.equals("//") ? Project.ROOT_ID : project.replaceAll("^\\./|/$", ""));
        return found == null ? List.of() : List.of(found);
    }
}
