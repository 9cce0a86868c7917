package io.github.jspnpm.run.internal.graph;

import io.github.jspnpm.workspace.Project;
import java.util.ArrayList;
import java.util.List;

/** A script name in one project: a node of the graph that a goal works through. */
public final class Task {
    /** Why one task waits for another. In a loop the last kind gives way first. */
    public enum Bond {
        SAME_PROJECT,
        DEPENDENCY,
        DEV_DEPENDENCY
    }

    public record Edge(Task target, Bond bond) {}

    /** What a node stands for. All but the first only hand their order on. */
    public enum Kind {
        WORK,
        /** A selected project lacks the script. */
        ABSENT,
        /** A project outside the selection, or a pattern that stands for other tasks. */
        JUNCTION
    }

    private final Project project;
    private final String name;
    private final Kind kind;
    private final TaskDefinition definition;
    private final List<Edge> edges = new ArrayList<>(2);

    public Task(Project project, String name, Kind kind, TaskDefinition definition) {
        this.project = project;
        this.name = name;
        this.kind = kind;
        this.definition = definition;
    }

    public Project project() {
        return project;
    }

    public String name() {
        return name;
    }

    public Kind kind() {
        return kind;
    }

    public TaskDefinition definition() {
        return definition;
    }

    /** What this task waits for. The list is live while the graph is made. */
    public List<Edge> edges() {
        return edges;
    }

    /** Unique in the workspace, and spelt as pnpm does. */
    public String id() {
        return project.id() + "#" + name;
    }

    @Override
    public String toString() {
        return project.label() + " " + name;
    }
}
