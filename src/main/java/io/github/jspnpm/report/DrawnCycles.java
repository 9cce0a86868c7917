package io.github.jspnpm.report;

import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.workspace.Components;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.ProjectGraph;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The cycles that some kinds of dependencies form among the projects of a diagram. Only edges that order tasks count. */
final class DrawnCycles {
    private final Map<Project, Set<Project>> targets = new LinkedHashMap<>();

    /** For each project in a cycle, that cycle's number. */
    private final Map<Project, Integer> cycleOf = new HashMap<>();

    DrawnCycles(ProjectGraph graph, List<Project> projects, Predicate<DependencyField> counts) {
        projects.forEach(project -> targets.put(project, new LinkedHashSet<>()));
        targets.forEach((project, own) -> graph.edgesFrom(project).stream()
                .filter(edge -> targets.containsKey(edge.to())
                        && counts.test(edge.dependency().field()))
                .forEach(edge -> own.add(edge.to())));
        for (List<Project> members : Components.of(projects, this::targetsOf)) {
            int number = cycleOf.size();
            if (members.size() > 1) {
                members.forEach(project -> cycleOf.put(project, number));
            }
        }
    }

    /** The sets of projects that all reach each other, in the order of the projects. */
    List<List<Project>> sets() {
        return List.copyOf(targets.keySet().stream()
                .filter(cycleOf::containsKey)
                .collect(Collectors.groupingBy(cycleOf::get, LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    /** Whether an edge from one project to another lies on a cycle. */
    boolean has(Project from, Project to) {
        Integer cycle = cycleOf.get(from);
        return cycle != null && cycle.equals(cycleOf.get(to)) && targetsOf(from).contains(to);
    }

    private Set<Project> targetsOf(Project project) {
        return targets.getOrDefault(project, Set.of());
    }
}
