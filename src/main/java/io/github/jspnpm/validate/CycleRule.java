package io.github.jspnpm.validate;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.WorkspaceSettings;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.workspace.Cycle;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.ProjectGraph;
import io.github.jspnpm.workspace.Workspace;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** Reports projects that depend on each other in a loop. */
final class CycleRule {
    private static final int SHOWN = 12;

    private CycleRule() {}

    static void check(Workspace workspace, List<Project> selected, Findings findings) {
        Settings settings = workspace.settings();
        if (settings.get(WorkspaceSettings.IGNORE_WORKSPACE_CYCLES)) {
            return;
        }
        boolean fails = settings.get(WorkspaceSettings.DISALLOW_WORKSPACE_CYCLES);
        for (Cycle cycle : Cycle.among(workspace.graph(), selected, AllowedCycles.read(workspace, findings))) {
            ProjectGraph.Edge first = cycle.loop().get(0);
            Problem problem = new Problem(
                    fails ? "ERR_PNPM_DISALLOW_WORKSPACE_CYCLES" : "JSPNPM_WORKSPACE_CYCLE",
                    "There are cyclic workspace dependencies: " + names(cycle.loop()) + " > " + first.from(),
                    location(first),
                    explanation(cycle, fails));
            if (fails) {
                findings.error(problem);
            } else {
                findings.warning(problem);
            }
        }
    }

    private static String explanation(Cycle cycle, boolean fails) {
        StringBuilder text = new StringBuilder();
        List<ProjectGraph.Edge> loop = cycle.loop();
        Set<Project> others = new LinkedHashSet<>(cycle.projects());
        for (int i = 0; i < loop.size(); i++) {
            ProjectGraph.Edge edge = loop.get(i);
            others.remove(edge.from());
            if (i < SHOWN) {
                text.append(edge.from() + " has " + edge.dependency().alias() + " in "
                                + edge.dependency().field().key())
                        .append(" (" + location(edge) + ")\n");
            }
        }
        if (!others.isEmpty()) {
            text.append("Further loops join these to ")
                    .append(shortened(List.copyOf(others), ", "))
                    .append(".\n");
        }
        String entry = loop.size() > SHOWN ? "its projects" : "\"" + names(loop) + "\"";
        return text + "Remove one of these dependencies, or add " + entry + " to allowedCycles in the POM"
                + (fails ? ", or turn off disallowWorkspaceCycles." : ".");
    }

    private static String names(List<ProjectGraph.Edge> loop) {
        List<Project> projects = new ArrayList<>();
        for (ProjectGraph.Edge edge : loop) {
            projects.add(edge.from());
        }
        return shortened(projects, " > ");
    }

    private static String shortened(List<Project> projects, String separator) {
        StringJoiner text = new StringJoiner(separator);
        for (Project project : projects.subList(0, Math.min(SHOWN, projects.size()))) {
            text.add(project.label());
        }
        return projects.size() > SHOWN
                ? text.add(projects.size() - SHOWN + " more").toString()
                : text.toString();
    }

    private static Location location(ProjectGraph.Edge edge) {
        return edge.from().manifest().location(edge.dependency());
    }
}
