package io.github.jspnpm.run.internal.graph;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.config.WorkspaceSettings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.ProjectGraph;
import io.github.jspnpm.workspace.Workspace;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The tasks that a request leads to, with what each waits for. It may still have loops. */
final class TaskGraph {
    private final Workspace workspace;
    private final ScriptRequest request;
    private final TaskDefinitions definitions;
    private final boolean sorted;
    private final boolean followsDev;
    private final Map<String, ScriptSelector> selectors = new HashMap<>();
    private final Map<String, Task> byId = new HashMap<>();
    private final List<Task> tasks = new ArrayList<>();

    TaskGraph(Workspace workspace, ScriptRequest request, TaskDefinitions definitions) {
        this.workspace = workspace;
        this.request = request;
        this.definitions = definitions;
        Settings settings = workspace.settings();
        sorted = settings.get(TaskSettings.SORT) && !settings.get(TaskSettings.PARALLEL);
        followsDev = settings.get(WorkspaceSettings.FILTER_PROD).isEmpty()
                || !settings.get(WorkspaceSettings.FILTER).isEmpty();
        for (Project project : request.projects()) {
            node(project, request.script());
        }
        for (int i = 0; i < tasks.size(); i++) {
            connect(tasks.get(i));
        }
        if (sorted && !request.isCommand()) {
            waitForRootTools();
        }
    }

    List<Task> tasks() {
        return tasks;
    }

    /** Whether a project has something to do for the requested script itself. */
    boolean hasScript(Project project) {
        return request.isCommand() || !selector(request.script()).in(project).isEmpty();
    }

    /** The tasks without all that a project's requested task waits for. */
    List<Task> resumingAt(Project project) {
        Task anchor = node(project, request.script());
        Set<Task> done = new HashSet<>();
        Deque<Task> open = new ArrayDeque<>(List.of(anchor));
        while (!open.isEmpty()) {
            Task task = open.remove();
            for (Task.Edge edge : task.edges()) {
                Task needed = edge.target();
                boolean standsForIt = task.equals(anchor)
                        && anchor.kind() == Task.Kind.JUNCTION
                        && needed.project().equals(project);
                if (standsForIt || (!needed.equals(anchor) && done.add(needed))) {
                    open.add(needed);
                }
            }
        }
        List<Task> rest = new ArrayList<>(tasks);
        rest.removeIf(done::contains);
        rest.forEach(task -> task.edges().removeIf(edge -> done.contains(edge.target())));
        return rest;
    }

    void reverse() {
        Map<Task, List<Task.Edge>> before = new HashMap<>();
        for (Task task : tasks) {
            before.put(task, List.copyOf(task.edges()));
            task.edges().clear();
        }
        for (Task task : tasks) {
            for (Task.Edge edge : requireNonNull(before.get(task))) {
                edge.target().edges().add(new Task.Edge(task, edge.bond()));
            }
        }
    }

    private Task node(Project project, String name) {
        String id = project.id() + "\0" + name;
        Task task = byId.get(id);
        if (task == null) {
            TaskDefinition definition =
                    request.isCommand() ? TaskDefinition.implied(name) : definitions.of(project, name);
            task = new Task(project, name, kindOf(project, name), sorted ? definition : definition.unordered());
            byId.put(id, task);
            tasks.add(task);
        }
        return task;
    }

    private Task.Kind kindOf(Project project, String name) {
        if (!request.reach().contains(project)) {
            return Task.Kind.JUNCTION;
        } else if (request.isCommand()) {
            return Task.Kind.WORK;
        }
        List<String> scripts = selector(name).in(project);
        if (scripts.isEmpty()
                || (name.equals(request.script()) && request.leftToOthers().contains(project))) {
            return Task.Kind.ABSENT;
        }
        return scripts.contains(name) ? Task.Kind.WORK : Task.Kind.JUNCTION;
    }

    private void connect(Task task) {
        Project project = task.project();
        if (!request.reach().contains(project)) {
            waitForDependencies(task, task.name());
        } else if (task.kind() == Task.Kind.JUNCTION) {
            for (String script : selector(task.name()).in(project)) {
                Task matched = node(project, script);
                task.edges().add(new Task.Edge(matched, Task.Bond.SAME_PROJECT));
                if (sorted && !definitions.hasEntry(project, script)) {
                    waitForDependencies(matched, task.name());
                }
            }
        } else {
            for (String needed : task.definition().dependsOn()) {
                if (needed.startsWith("^")) {
                    waitForDependencies(task, needed.substring(1));
                } else {
                    waitFor(task, TaskName.parse(needed, workspace));
                }
            }
        }
    }

    /** Installs, the order of modules and the cache all follow the manifests, so a task may only wait along them. */
    private void waitFor(Task task, TaskName needed) {
        Project project = task.project();
        for (Project other : needed.project() == null ? List.of(project) : needed.projectsIn(workspace)) {
            if (other.equals(project)) {
                // An entry for all projects may name one project's task of the same name.
                if (needed.project() == null || !needed.script().equals(task.name())) {
                    task.edges().add(new Task.Edge(node(project, needed.script()), Task.Bond.SAME_PROJECT));
                }
            } else if (workspace.graph().withDependencies(List.of(project)).contains(other)) {
                task.edges().add(new Task.Edge(node(other, needed.script()), Task.Bond.DEPENDENCY));
            } else if (task.kind() == Task.Kind.WORK) {
                throw Problem.of(
                                "ERR_PNPM_INVALID_SETTING",
                                task + " cannot wait for " + other + " " + needed.script() + ", since " + project
                                        + " does not depend on " + other)
                        .at(workspace
                                .settings()
                                .location(TaskSettings.TASKS, task.definition().key()))
                        .hint("Add " + other + " to the devDependencies of " + project
                                + " as workspace:*, or give that dependsOn only to the projects that need it.")
                        .failure();
            }
        }
    }

    /** Tools depend only on tools, so this closes no loop. It adds no task either. */
    private void waitForRootTools() {
        Set<Project> tools = new RootTools(workspace).all();
        List<Task.Edge> builds = new ArrayList<>();
        for (Task task : tasks) {
            List<String> outputs = task.definition().caching().outputs();
            boolean writes = task.name().equals(workspace.settings().get(TaskSettings.BUILD_SCRIPT))
                    || (outputs != null && !outputs.isEmpty());
            if (writes && task.kind() == Task.Kind.WORK && tools.contains(task.project())) {
                builds.add(new Task.Edge(task, Task.Bond.DEV_DEPENDENCY));
            }
        }
        for (Task task : tasks) {
            if (task.kind() == Task.Kind.WORK
                    && !tools.contains(task.project())
                    && !task.project().isRoot()) {
                task.edges().addAll(builds);
            }
        }
    }

    private void waitForDependencies(Task task, String name) {
        for (ProjectGraph.Edge edge : workspace.graph().edgesFrom(task.project())) {
            DependencyField field = edge.dependency().field();
            // A peer is brought by the consumer, so it is as weak a reason to wait as a dev dependency.
            boolean weak = field == DependencyField.DEV || field == DependencyField.PEER;
            if (followsDev || field != DependencyField.DEV) {
                task.edges()
                        .add(new Task.Edge(
                                node(edge.to(), name), weak ? Task.Bond.DEV_DEPENDENCY : Task.Bond.DEPENDENCY));
            }
        }
    }

    private ScriptSelector selector(String name) {
        ScriptSelector selector = selectors.get(name);
        if (selector == null) {
            selector = new ScriptSelector(name);
            selectors.put(name, selector);
        }
        return selector;
    }
}
