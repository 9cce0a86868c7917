package io.github.jspnpm.workspace;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Projects that all depend on each other, directly or not.
 *
 * @param projects in the workspace's order
 * @param loop the shortest loop among them, each edge starting where the one before ends
 */
public record Cycle(List<Project> projects, List<ProjectGraph.Edge> loop) {
    /**
     * The cycles among some projects.
     *
     * @param tolerated groups of projects; a loop is passed over when each of its edges lies within one of them
     */
    public static List<Cycle> among(ProjectGraph graph, List<Project> projects, List<Set<Project>> tolerated) {
        Map<Project, Integer> numbers = new HashMap<>();
        for (Project project : projects) {
            numbers.put(project, numbers.size());
        }
        int[][] successors = new int[projects.size()][];
        for (int i = 0; i < successors.length; i++) {
            List<ProjectGraph.Edge> edges = graph.edgesFrom(projects.get(i));
            successors[i] = new int[edges.size()];
            for (int e = 0; e < edges.size(); e++) {
                // An edge that leaves the selection becomes one to the project itself, which is no loop.
                successors[i][e] = numbers.getOrDefault(edges.get(e).to(), i);
            }
        }
        Loops loops = new Loops(successors);
        List<Cycle> cycles = new ArrayList<>();
        for (int[] tangle : loops.tangles()) {
            int[] loop = tolerated.isEmpty() ? loops.shortestLoop(tangle) : new int[0];
            for (int i = 0; i < tangle.length && loop.length == 0; i++) {
                for (int to : successors[tangle[i]]) {
                    if (loop.length == 0
                            && loops.liesOnLoop(tangle[i], to)
                            && !together(tolerated, projects.get(tangle[i]), projects.get(to))) {
                        loop = loops.shortestLoopThrough(tangle[i], to);
                    }
                }
            }
            if (loop.length > 0) {
                cycles.add(new Cycle(pick(projects, tangle), edges(graph, fromFirst(projects, loop))));
            }
        }
        return cycles;
    }

    private static boolean together(List<Set<Project>> groups, Project one, Project other) {
        for (Set<Project> group : groups) {
            if (group.contains(one) && group.contains(other)) {
                return true;
            }
        }
        return false;
    }

    private static List<Project> pick(List<Project> projects, int[] numbers) {
        List<Project> picked = new ArrayList<>(numbers.length);
        for (int number : numbers) {
            picked.add(projects.get(number));
        }
        return picked;
    }

    /** A loop reads the same wherever the search came upon it. */
    private static List<Project> fromFirst(List<Project> projects, int[] loop) {
        int first = 0;
        for (int i = 0; i < loop.length; i++) {
            first = loop[i] < loop[first] ? i : first;
        }
        List<Project> rotated = pick(projects, loop);
        Collections.rotate(rotated, -first);
        return rotated;
    }

    private static List<ProjectGraph.Edge> edges(ProjectGraph graph, List<Project> loop) {
        List<ProjectGraph.Edge> edges = new ArrayList<>();
        for (int i = 0; i < loop.size(); i++) {
            for (ProjectGraph.Edge edge : graph.edgesFrom(loop.get(i))) {
                if (edges.size() == i && edge.to().equals(loop.get((i + 1) % loop.size()))) {
                    edges.add(edge);
                }
            }
        }
        return edges;
    }
}
