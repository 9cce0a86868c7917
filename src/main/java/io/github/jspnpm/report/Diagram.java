package io.github.jspnpm.report;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.report.internal.GraphJson;
import io.github.jspnpm.workspace.Cycle;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.ProjectGraph;
import io.github.jspnpm.workspace.Workspace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;

/**
 * The projects and edges that {@code graph} draws.
 *
 * @param modules the projects of each Maven module
 * @param cycles the sets of projects that all reach each other
 */
record Diagram(String name, Map<String, List<Project>> modules, List<Line> lines, List<List<Project>> cycles) {
    /** @param field of several that name the same project, the one that binds most */
    record Line(Project from, Project to, DependencyField field, boolean inCycle) {}

    private static final List<DependencyField> STRENGTH =
            List.of(DependencyField.DEPENDENCIES, DependencyField.OPTIONAL, DependencyField.PEER, DependencyField.DEV);

    /** @param moduleOf the projects to draw, in order, each with the name of its module */
    static Diagram of(String name, Workspace workspace, Map<Project, String> moduleOf) {
        Map<String, List<Project>> modules = new LinkedHashMap<>();
        moduleOf.forEach((project, module) ->
                modules.computeIfAbsent(module, key -> new ArrayList<>()).add(project));
        Map<Project, Integer> cycleOf = new HashMap<>();
        List<List<Project>> cycles = new ArrayList<>();
        for (Cycle cycle : Cycle.among(workspace.graph(), List.copyOf(moduleOf.keySet()), List.of())) {
            cycle.projects().forEach(project -> cycleOf.put(project, cycles.size()));
            cycles.add(cycle.projects());
        }
        List<Line> lines = new ArrayList<>();
        for (Project project : moduleOf.keySet()) {
            Map<Project, DependencyField> targets = new LinkedHashMap<>();
            for (ProjectGraph.Edge edge : workspace.graph().edgesFrom(project)) {
                if (moduleOf.containsKey(edge.to())) {
                    targets.merge(
                            edge.to(),
                            edge.dependency().field(),
                            BinaryOperator.minBy(Comparator.comparing(STRENGTH::indexOf)));
                }
            }
            Integer cycle = cycleOf.get(project);
            targets.forEach((to, field) ->
                    lines.add(new Line(project, to, field, cycle != null && cycle.equals(cycleOf.get(to)))));
        }
        return new Diagram(name, modules, lines, cycles);
    }

    /** Names for the projects that are safe in any notation. */
    Map<Project, String> identifiers() {
        Map<Project, String> identifiers = new HashMap<>();
        modules.values()
                .forEach(members -> members.forEach(project -> identifiers.put(project, "p" + identifiers.size())));
        return identifiers;
    }

    GraphJson toJson() {
        List<GraphJson.Project> projects = new ArrayList<>();
        modules.forEach((module, members) -> members.forEach(project -> projects.add(toJson(project, module))));
        List<GraphJson.Edge> edges = lines.stream()
                .map(line -> new GraphJson.Edge(
                        line.from().id(), line.to().id(), line.field().key(), line.inCycle()))
                .toList();
        List<List<String>> members = cycles.stream()
                .map(cycle -> cycle.stream().map(Project::id).toList())
                .toList();
        return new GraphJson(name, projects, edges, members);
    }

    private static GraphJson.Project toJson(Project project, String module) {
        Mapping manifest = project.manifest().document();
        return new GraphJson.Project(
                project.label(),
                project.id(),
                module,
                manifest.text("version"),
                manifest.text("description"),
                project.manifest().isPrivate());
    }
}
