package io.github.jspnpm.run.internal.graph;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.workspace.Components;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Frees a task graph of loops. The tasks of a loop then run one by one, in the best order that there is. */
public final class Loops {
    private final List<List<Task>> betweenProjects = new ArrayList<>();
    private final List<List<Task>> declared = new ArrayList<>();

    private Loops() {}

    /** Rewrites the edges. Whatever waited for a task in a loop waits for all of it, and for all that it needs. */
    public static Loops untangle(List<Task> tasks) {
        Loops loops = new Loops();
        Map<Task, List<Task>> chains = new HashMap<>();
        for (List<Task> component : components(tasks, Task.Bond.DEV_DEPENDENCY)) {
            boolean loop = isLoop(component, Task.Bond.DEV_DEPENDENCY);
            List<Task> members = loop ? loops.order(component) : component;
            List<Task.Edge> outward = outwardEdges(members, chains);
            for (int i = 0; i < members.size(); i++) {
                List<Task.Edge> edges = members.get(i).edges();
                edges.clear();
                edges.addAll(i == 0 ? outward : List.of(new Task.Edge(members.get(i - 1), Task.Bond.DEPENDENCY)));
                chains.put(members.get(i), members);
            }
        }
        return loops;
    }

    /** The loops that come from projects depending on each other, each in the order in which it will run. */
    public List<List<Task>> betweenProjects() {
        return betweenProjects;
    }

    /** The loops that {@code dependsOn} makes inside a project. */
    public List<List<Task>> declared() {
        return declared;
    }

    /** Components come dependencies first, so only an edge that leaves the members leads to a finished chain. */
    private static List<Task.Edge> outwardEdges(List<Task> members, Map<Task, List<Task>> chains) {
        List<Task.Edge> outward = new ArrayList<>();
        for (Task member : members) {
            for (Task.Edge edge : member.edges()) {
                List<Task> chain = chains.get(edge.target());
                if (chain != null) {
                    outward.add(new Task.Edge(chain.get(chain.size() - 1), edge.bond()));
                }
            }
        }
        return outward;
    }

    private List<Task> order(List<Task> loop) {
        List<Task> ordered = new ArrayList<>();
        for (List<Task> withoutDev : components(loop, Task.Bond.DEPENDENCY)) {
            // Members come in the order of their discovery, and the last is the one that most others lead to.
            Collections.reverse(withoutDev);
            for (List<Task> inProject : components(withoutDev, Task.Bond.SAME_PROJECT)) {
                if (isLoop(inProject, Task.Bond.SAME_PROJECT)) {
                    declared.add(inProject);
                }
                ordered.addAll(inProject);
            }
        }
        List<Task> shown = new ArrayList<>();
        Set<String> projects = new HashSet<>();
        for (Task task : ordered) {
            if (task.kind() != Task.Kind.JUNCTION) {
                shown.add(task);
                projects.add(task.project().id());
            }
        }
        if (projects.size() > 1) {
            betweenProjects.add(shown);
        }
        return ordered;
    }

    private static boolean isLoop(List<Task> component, Task.Bond weakest) {
        Task first = component.get(0);
        for (Task.Edge edge : first.edges()) {
            if (edge.target().equals(first) && edge.bond().compareTo(weakest) <= 0) {
                return true;
            }
        }
        return component.size() > 1;
    }

    /** The groups of tasks that reach each other along edges no weaker than the given kind, dependencies first. */
    private static List<List<Task>> components(List<Task> tasks, Task.Bond weakest) {
        Map<Task, List<Task>> successors = new HashMap<>();
        for (Task task : tasks) {
            successors.put(task, new ArrayList<>());
        }
        for (Task task : tasks) {
            for (Task.Edge edge : task.edges()) {
                if (edge.bond().compareTo(weakest) <= 0 && successors.containsKey(edge.target())) {
                    requireNonNull(successors.get(task)).add(edge.target());
                }
            }
        }
        return Components.of(tasks, task -> requireNonNull(successors.get(task)));
    }
}
