package io.github.jspnpm.pack;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.ProjectGraph;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Orders projects so that each comes after those it depends on. A cycle is cut where the search closes it. */
public final class DependencyOrder {
    private record Visit(Project project, Iterator<ProjectGraph.Edge> edges) {}

    private DependencyOrder() {}

    /**
     * Groups whose members do not depend on each other, not even through projects that are left out.
     *
     * @param dev whether dev dependencies count
     */
    public static List<List<Project>> waves(ProjectGraph graph, Collection<Project> projects, boolean dev) {
        Map<Project, Integer> depths = new HashMap<>();
        Deque<Visit> path = new ArrayDeque<>();
        Map<Integer, List<Project>> waves = new TreeMap<>();
        for (Project project : projects) {
            enter(graph, project, depths, path);
            while (!path.isEmpty()) {
                Visit visit = path.element();
                if (!visit.edges.hasNext()) {
                    depths.put(path.pop().project, depth(graph, visit.project, depths, dev));
                } else {
                    ProjectGraph.Edge edge = visit.edges.next();
                    if (counts(edge, dev)) {
                        enter(graph, edge.to(), depths, path);
                    }
                }
            }
            waves.putIfAbsent(depths.get(project), new ArrayList<>());
            requireNonNull(waves.get(depths.get(project))).add(project);
        }
        return new ArrayList<>(waves.values());
    }

    private static void enter(ProjectGraph graph, Project project, Map<Project, Integer> depths, Deque<Visit> path) {
        if (depths.putIfAbsent(project, -1) == null) {
            path.push(new Visit(project, graph.edgesFrom(project).iterator()));
        }
    }

    private static int depth(ProjectGraph graph, Project project, Map<Project, Integer> depths, boolean dev) {
        int depth = 0;
        for (ProjectGraph.Edge edge : graph.edgesFrom(project)) {
            depth = counts(edge, dev) ? Math.max(depth, depths.getOrDefault(edge.to(), -1) + 1) : depth;
        }
        return depth;
    }

    private static boolean counts(ProjectGraph.Edge edge, boolean dev) {
        return dev || edge.dependency().field() != DependencyField.DEV;
    }
}
