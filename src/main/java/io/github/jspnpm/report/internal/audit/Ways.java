package io.github.jspnpm.report.internal.audit;

import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.report.internal.locked.LockedGraph;
import io.github.jspnpm.report.internal.locked.Vertex;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;

/** Finds how the selected projects come to depend on a package. */
final class Ways {
    private Ways() {}

    /**
     * The shortest way from each project, as the names along it. A way ends at the first selected project, so it is not
     * repeated for each project that uses that one.
     *
     * @param targets the package, with each of its choices of peers
     */
    static List<List<String>> to(List<Vertex> targets, LockedGraph graph, Set<Vertex> needed) {
        Map<Vertex, Vertex.Arc> onward = new HashMap<>();
        Set<Vertex> seen = new HashSet<>(targets);
        Queue<Vertex> open = new ArrayDeque<>(targets);
        List<Vertex> projects = new ArrayList<>();
        for (Vertex vertex = open.poll(); vertex != null; vertex = open.poll()) {
            for (Vertex.Arc arc : vertex.dependents) {
                if (needed.contains(arc.from()) && seen.add(arc.from())) {
                    onward.put(arc.from(), arc);
                    (graph.roots().contains(arc.from()) ? projects : open).add(arc.from());
                }
            }
        }
        projects.sort(Vertex.ORDER);
        return projects.stream().map(project -> follow(project, onward)).toList();
    }

    private static List<String> follow(Vertex project, Map<Vertex, Vertex.Arc> onward) {
        List<String> way = new ArrayList<>(List.of(project.name));
        for (Vertex.Arc arc = onward.get(project); arc != null; arc = onward.get(arc.to())) {
            way.add(arc.to().label() + (arc.field() == DependencyField.DEV ? " (dev)" : ""));
        }
        return way;
    }
}
