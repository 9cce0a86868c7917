package io.github.jspnpm.report;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.report.internal.GraphJson;
import io.github.jspnpm.report.internal.ProjectLinks;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.ProjectGraph;
import io.github.jspnpm.workspace.Workspace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The projects and edges that {@code graph} draws.
 *
 * @param modules the projects of each Maven module
 * @param cycles the sets of projects that all reach each other
 * @param cyclesWithoutDev those that remain without the edges of {@code devDependencies}
 */
record Diagram(
        String name,
        Map<String, List<Project>> modules,
        List<Line> lines,
        List<List<Project>> cycles,
        List<List<Project>> cyclesWithoutDev) {
    /**
     * @param field of several that name the same project, the one that binds most
     * @param link whether only {@code link:} dependencies lead there
     */
    record Line(
            Project from,
            Project to,
            DependencyField field,
            boolean link,
            boolean inCycle,
            boolean inCycleWithoutDev) {}

    private static final List<DependencyField> STRENGTH =
            List.of(DependencyField.DEPENDENCIES, DependencyField.OPTIONAL, DependencyField.PEER, DependencyField.DEV);

    /** @param moduleOf the projects to draw, in order, each with the name of its module */
    static Diagram of(String name, Workspace workspace, Map<Project, String> moduleOf) {
        Map<String, List<Project>> modules = new LinkedHashMap<>();
        moduleOf.forEach((project, module) ->
                modules.computeIfAbsent(module, key -> new ArrayList<>()).add(project));
        List<Project> drawn = List.copyOf(moduleOf.keySet());
        DrawnCycles all = new DrawnCycles(workspace.graph(), drawn, field -> true);
        DrawnCycles withoutDev = new DrawnCycles(workspace.graph(), drawn, field -> field != DependencyField.DEV);
        List<Line> lines = new ArrayList<>();
        for (Project from : drawn) {
            List<ProjectGraph.Edge> links = ProjectLinks.from(workspace, from);
            Map<Project, List<ProjectGraph.Edge>> byTarget = Stream.concat(
                            workspace.graph().edgesFrom(from).stream(), links.stream())
                    .filter(edge -> moduleOf.containsKey(edge.to()))
                    .collect(Collectors.groupingBy(ProjectGraph.Edge::to, LinkedHashMap::new, Collectors.toList()));
            byTarget.forEach((to, edges) -> lines.add(new Line(
                    from,
                    to,
                    strongest(edges),
                    links.containsAll(edges),
                    all.has(from, to),
                    withoutDev.has(from, to))));
        }
        return new Diagram(name, modules, lines, all.sets(), withoutDev.sets());
    }

    private static DependencyField strongest(List<ProjectGraph.Edge> edges) {
        return Collections.min(
                edges.stream().map(edge -> edge.dependency().field()).toList(),
                Comparator.comparing(STRENGTH::indexOf));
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
                        line.from().id(),
                        line.to().id(),
                        line.field().key(),
                        line.link(),
                        line.inCycle(),
                        line.inCycleWithoutDev()))
                .toList();
        return new GraphJson(name, projects, edges, paths(cycles), paths(cyclesWithoutDev));
    }

    private static List<List<String>> paths(List<List<Project>> sets) {
        return sets.stream().map(set -> set.stream().map(Project::id).toList()).toList();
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
