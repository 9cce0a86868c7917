package io.github.jspnpm.workspace;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Finds the strongly connected components of a graph without recursion. */
public final class Components<T> {
    private static final class Step<T> {
        final int index;
        final Iterator<T> rest;
        int lowest;

        Step(int index, Iterator<T> rest) {
            this.index = index;
            this.rest = rest;
            this.lowest = index;
        }
    }

    private final Function<T, Collection<T>> successors;
    private final Map<T, Integer> indices = new HashMap<>();
    private final List<T> open = new ArrayList<>();
    private final List<List<T>> found = new ArrayList<>();

    private Components(Function<T, Collection<T>> successors) {
        this.successors = successors;
    }

    /** The components of all that the roots reach, each after those that it leads to. */
    public static <T> List<List<T>> of(Collection<T> roots, Function<T, Collection<T>> successors) {
        Components<T> components = new Components<>(successors);
        for (T root : roots) {
            if (!components.indices.containsKey(root)) {
                components.search(root);
            }
        }
        return components.found;
    }

    private void search(T root) {
        Deque<Step<T>> path = new ArrayDeque<>();
        path.push(enter(root));
        while (!path.isEmpty()) {
            Step<T> step = path.element();
            if (step.rest.hasNext()) {
                T next = step.rest.next();
                Integer index = indices.get(next);
                if (index == null) {
                    path.push(enter(next));
                } else {
                    step.lowest = Math.min(step.lowest, index);
                }
                continue;
            }
            path.pop();
            if (step.lowest == step.index) {
                close(open.subList(step.index, open.size()));
            } else {
                path.element().lowest = Math.min(path.element().lowest, step.lowest);
            }
        }
    }

    private Step<T> enter(T node) {
        indices.put(node, open.size());
        open.add(node);
        return new Step<>(open.size() - 1, successors.apply(node).iterator());
    }

    private void close(List<T> members) {
        for (T member : members) {
            indices.put(member, Integer.MAX_VALUE);
        }
        found.add(new ArrayList<>(members));
        members.clear();
    }
}
