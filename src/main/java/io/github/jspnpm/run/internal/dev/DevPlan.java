package io.github.jspnpm.run.internal.dev;

import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.run.internal.graph.Plan;
import io.github.jspnpm.run.internal.graph.RootTools;
import io.github.jspnpm.run.internal.graph.Scope;
import io.github.jspnpm.run.internal.graph.ScriptRequest;
import io.github.jspnpm.run.internal.graph.ScriptSelector;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The dev scripts that a goal starts, and what has to be done before. */
public final class DevPlan {
    private final Workspace workspace;
    private final boolean ofModule;
    private final Map<String, List<Project>> projectsByScript = new LinkedHashMap<>();
    private final Set<Project> started = new LinkedHashSet<>();

    /** Fails when no project of the scope has such a script. */
    public DevPlan(Workspace workspace, Scope scope) {
        this.workspace = workspace;
        ofModule = scope.isOfModule();
        String script = workspace.settings().get(TaskSettings.DEV_SCRIPT);
        Plan.check(workspace, ScriptRequest.named(script, scope));
        ScriptSelector selector = new ScriptSelector(script);
        for (Project project : scope.projects()) {
            for (String name : selector.in(project)) {
                projectsByScript.computeIfAbsent(name, any -> new ArrayList<>()).add(project);
                started.add(project);
            }
        }
    }

    public boolean isEmpty() {
        return started.isEmpty();
    }

    /** The projects whose scripts start, and all that they use. */
    public List<Project> projects() {
        Set<Project> used = new HashSet<>(started);
        Project root = workspace.project(Project.ROOT_ID);
        if (root != null) {
            used.add(root);
        }
        return workspace.inOrder(workspace.graph().withDependencies(used));
    }

    /** The builds of all that the projects use. An app's own build is left out, since its dev script stands for it. */
    public ScriptRequest builds() {
        Set<Project> needed = new HashSet<>(new RootTools(workspace).all());
        needed.removeAll(started);
        for (Project project : started) {
            needed.addAll(workspace.graph().dependencies(project));
        }
        List<Project> built = workspace.inOrder(workspace.graph().withDependencies(needed));
        return ScriptRequest.build(workspace.settings(), Scope.reaching(workspace, built, false, ofModule));
    }

    /** @param themselves false for only the tasks that {@code dependsOn} has the dev scripts wait for */
    public List<ScriptRequest> scripts(boolean themselves) {
        List<ScriptRequest> requests = new ArrayList<>();
        projectsByScript.forEach((script, projects) ->
                requests.add(ScriptRequest.named(script, Scope.reaching(workspace, projects, !themselves, ofModule))));
        return requests;
    }

    Workspace workspace() {
        return workspace;
    }

    Map<String, List<Project>> projectsByScript() {
        return projectsByScript;
    }

    /** Where the scripts may write. One often starts the watchers of its dependencies, and the root's those of all. */
    Collection<Project> writtenProjects() {
        return started.stream().anyMatch(Project::isRoot)
                ? workspace.projects()
                : workspace.graph().withDependencies(started);
    }
}
