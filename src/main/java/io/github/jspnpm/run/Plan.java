package io.github.jspnpm.run;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.config.WorkspaceSettings;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.error.Spelling;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Turns a request into a graph without loops, and refuses one that cannot be meant. */
final class Plan {
    private static final int NAMED = 10;

    private Plan() {}

    static List<Task> of(Workspace workspace, TaskRequest request, TaskDefinitions definitions, Events events) {
        Settings settings = workspace.settings();
        TaskGraph graph = new TaskGraph(workspace, request, definitions);
        if (!request.isCommand()) {
            checkScript(workspace, request, graph);
            checkOrder(workspace, request, graph, events);
        }
        if (settings.get(TaskSettings.REVERSE)) {
            graph.reverse();
        }
        Loops loops = Loops.untangle(graph.tasks());
        if (!settings.get(WorkspaceSettings.IGNORE_WORKSPACE_CYCLES)) {
            report(loops, settings, request, events);
        }
        String resumeFrom = settings.get(TaskSettings.RESUME_FROM).orElse(null);
        return resumeFrom == null ? graph.tasks() : resume(workspace, request, graph, resumeFrom);
    }

    private static void checkScript(Workspace workspace, TaskRequest request, TaskGraph graph) {
        Settings settings = workspace.settings();
        String script = request.script();
        boolean required = settings.get(TaskSettings.REQUIRED_SCRIPTS).contains(script);
        Findings findings = new Findings();
        boolean found = false;
        for (Project project : request.projects()) {
            boolean has = graph.hasScript(project);
            found |= has;
            if (required && !has) {
                findings.error(
                        Problem.of("ERR_PNPM_RECURSIVE_RUN_NO_SCRIPT", project + " has no \"" + script + "\" script")
                                .at(project.manifest().location("scripts"))
                                .hint("Add the script, or remove its name from requiredScripts."));
            }
        }
        findings.failOnErrors();
        // An execution is inherited by modules that have no use for it, so there any project will do.
        if (!found && request.selection().isOfModule() && request.needsScript()) {
            for (Project project : workspace.projects()) {
                found |= !project.isRoot() && graph.hasScript(project);
            }
        }
        if (found && ScriptSelector.isHidden(script)) {
            throw Problem.of("ERR_PNPM_HIDDEN_SCRIPT", "The script \"" + script + "\" is hidden")
                    .hint(
                            "Only another script may call one whose name starts with a dot. Run that one, or rename this.")
                    .failure();
        } else if (!found
                && request.needsScript()
                && !request.projects().isEmpty()
                && !settings.get(TaskSettings.IF_PRESENT)) {
            throw Problem.of(
                            "ERR_PNPM_RECURSIVE_RUN_NO_SCRIPT",
                            "None of the selected projects has a \"" + script + "\" script")
                    .hint(remedy(workspace, request, graph))
                    .failure();
        }
    }

    /** Who adds an entry only to declare outputs rarely knows that it also ends the order, and would see a race. */
    private static void checkOrder(Workspace workspace, TaskRequest request, TaskGraph graph, Events events) {
        Settings settings = workspace.settings();
        String script = request.script();
        Mapping entry = settings.get(TaskSettings.TASKS).mapping(script);
        if (!script.equals(settings.get(TaskSettings.BUILD_SCRIPT))
                || !entry.has("outputs")
                || entry.has("dependsOn")) {
            return;
        }
        for (Project project : request.projects()) {
            for (Project dependency : workspace.graph().dependencies(project)) {
                if (graph.hasScript(project) && graph.hasScript(dependency)) {
                    events.warn(Problem.of(
                                    "JSPNPM_UNORDERED_TASK",
                                    "tasks." + script + " has no dependsOn, so " + project + " does not wait for "
                                            + dependency)
                            .at(settings.location(TaskSettings.TASKS, script))
                            .hint("Add dependsOn: ['^" + script + "'], or dependsOn: [] if that is meant."));
                    return;
                }
            }
        }
    }

    private static String remedy(Workspace workspace, TaskRequest request, TaskGraph graph) {
        Project root = workspace.project(Project.ROOT_ID);
        if (root != null && graph.hasScript(root)) {
            return "The root project has it. Set workspaceRoot to run it there.";
        }
        Set<String> names = new TreeSet<>();
        for (Project project : request.projects()) {
            names.addAll(project.manifest().scripts().keySet());
        }
        return Spelling.suggestion(request.script(), names) + "Set ifPresent if that is no mistake.";
    }

    private static void report(Loops loops, Settings settings, TaskRequest request, Events events) {
        if (!loops.declared().isEmpty()) {
            List<Task> loop = loops.declared().get(0);
            throw Problem.of("ERR_PNPM_TASK_CYCLE", "dependsOn makes a cycle of " + names(loop))
                    .at(settings.location(TaskSettings.TASKS, loop.get(0).name()))
                    .hint("Remove an entry of dependsOn, or write ^ before one that means the project's dependencies.")
                    .failure();
        }
        if (request.selection().isOfModule()) {
            // In the lifecycle the validate goal has had its say.
            return;
        }
        for (List<Task> loop : loops.betweenProjects()) {
            events.warn(
                    Problem.of(
                                    "ERR_PNPM_TASK_CYCLE",
                                    "Cyclic workspace dependencies leave no right order for " + names(loop))
                            .hint(
                                    "They run one by one. The validate goal shows the cycle, and ignoreWorkspaceCycles silences this."));
        }
    }

    private static String names(List<Task> tasks) {
        List<String> ids = tasks.stream().limit(NAMED).map(Task::id).toList();
        return String.join(", ", ids) + (tasks.size() > NAMED ? " and " + (tasks.size() - NAMED) + " more" : "");
    }

    private static List<Task> resume(Workspace workspace, TaskRequest request, TaskGraph graph, String name) {
        for (Project project : request.projects()) {
            if (name.equals(project.name())) {
                return graph.resumingAt(project);
            }
        }
        if (request.selection().isOfModule() && workspace.names().contains(name)) {
            return graph.tasks();
        }
        throw Problem.of("ERR_PNPM_RESUME_FROM_NOT_FOUND", "No selected project is named " + name)
                .at(workspace.settings().location(TaskSettings.RESUME_FROM))
                .hint(Spelling.suggestion(name, workspace.names()) + "resumeFrom takes the name of a selected project.")
                .failure();
    }
}
