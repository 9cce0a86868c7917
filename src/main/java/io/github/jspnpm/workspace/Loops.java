package io.github.jspnpm.workspace;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Finds loops in a directed graph whose vertices are numbers. Nothing recurses, so depth is no limit. */
final class Loops {
    private final int[][] successors;
    private final int[] component;

    /** @param successors for each vertex, the vertices that its edges lead to */
    Loops(int[][] successors) {
        this.successors = successors;
        this.component = new int[successors.length];
        label();
    }

    /** The largest sets of two or more vertices that all reach each other, each ascending, by first vertex. */
    List<int[]> tangles() {
        int[] sizes = new int[successors.length];
        for (int label : component) {
            sizes[label]++;
        }
        int[][] members = new int[successors.length][];
        List<int[]> tangles = new ArrayList<>();
        for (int vertex = 0; vertex < component.length; vertex++) {
            int label = component[vertex];
            if (members[label] == null && sizes[label] > 1) {
                members[label] = new int[sizes[label]];
                tangles.add(members[label]);
            }
            if (members[label] != null) {
                members[label][members[label].length - sizes[label]--] = vertex;
            }
        }
        return tangles;
    }

    /** A walk with as few edges as possible that comes back to its first vertex, which is not repeated. */
    int[] shortestLoop(int[] tangle) {
        int[] best = new int[0];
        for (int start : tangle) {
            // A loop that could be shorter must pass a fork, so a long ring is searched once and not once per vertex.
            if (best.length == 0 || (best.length > 2 && forks(start))) {
                int[] loop = walk(start, start, best.length == 0 ? Integer.MAX_VALUE : best.length - 1);
                best = loop.length > 0 ? loop : best;
            }
        }
        return best;
    }

    /** The shortest loop that starts with the given edge, whose ends lie in one tangle. */
    int[] shortestLoopThrough(int from, int to) {
        int[] back = walk(to, from, Integer.MAX_VALUE);
        int[] loop = new int[back.length + 1];
        loop[0] = from;
        System.arraycopy(back, 0, loop, 1, back.length);
        return loop;
    }

    boolean liesOnLoop(int from, int to) {
        return from != to && component[from] == component[to];
    }

    private boolean forks(int vertex) {
        int ways = 0;
        for (int next : successors[vertex]) {
            ways += liesOnLoop(vertex, next) ? 1 : 0;
        }
        return ways > 1;
    }

    /** The vertices of a shortest walk of at most {@code limit} edges, without the last one; empty for none. */
    private int[] walk(int start, int end, int limit) {
        Map<Integer, Integer> cameFrom = new HashMap<>();
        cameFrom.put(start, start);
        List<Integer> level = List.of(start);
        for (int edges = 1; edges <= limit && !level.isEmpty(); edges++) {
            List<Integer> following = new ArrayList<>();
            for (int vertex : level) {
                for (int next : successors[vertex]) {
                    if (liesOnLoop(vertex, next) && next == end) {
                        return retrace(cameFrom, vertex, edges);
                    }
                    if (liesOnLoop(vertex, next) && cameFrom.putIfAbsent(next, vertex) == null) {
                        following.add(next);
                    }
                }
            }
            level = following;
        }
        return new int[0];
    }

    private static int[] retrace(Map<Integer, Integer> cameFrom, int last, int length) {
        int[] walk = new int[length];
        walk[length - 1] = last;
        for (int i = length - 1; i > 0; i--) {
            walk[i - 1] = requireNonNull(cameFrom.get(walk[i]));
        }
        return walk;
    }

    /** A component is labelled by one of its vertices. */
    private void label() {
        List<Integer> vertices = new ArrayList<>(successors.length);
        for (int vertex = 0; vertex < successors.length; vertex++) {
            vertices.add(vertex);
        }
        // Every build comes here, and a lambda costs a cold JVM more than a class does.
        Function<Integer, Collection<Integer>> next = new Function<>() {
            @Override
            public Collection<Integer> apply(Integer vertex) {
                List<Integer> targets = new ArrayList<>(successors[vertex].length);
                for (int target : successors[vertex]) {
                    targets.add(target);
                }
                return targets;
            }
        };
        for (List<Integer> members : Components.of(vertices, next)) {
            for (int member : members) {
                component[member] = members.get(0);
            }
        }
    }
}
