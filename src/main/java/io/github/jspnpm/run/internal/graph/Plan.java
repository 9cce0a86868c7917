package io.github.jspnpm.run.internal.graph;

import io.github.jspnpm.config.Setting;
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
public final class Plan {
    private static final int NAMED = 10;

    private Plan() {}

    public static List<Task> of(
            Workspace workspace, ScriptRequest request, TaskDefinitions definitions, Events events) {
        Settings settings = workspace.settings();
        TaskGraph graph = new TaskGraph(workspace, request, definitions);
        if (!request.isCommand()) {
            checkChosenScript(workspace, request, graph, events);
            checkScript(workspace, request, graph);
            checkOrder(workspace, request, graph, definitions, events);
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

    /** Refuses a request for a script that no project has, or that may not be asked for. */
    public static void check(Workspace workspace, ScriptRequest request) {
        checkScript(workspace, request, new TaskGraph(workspace, request, new TaskDefinitions(workspace)));
    }

    /** A project may lack the usual script of a phase. A name that the user chose and nobody has is a slip. */
    private static void checkChosenScript(Workspace workspace, ScriptRequest request, TaskGraph graph, Events events) {
        Settings settings = workspace.settings();
        Setting<String> option = request.isBuild() ? TaskSettings.BUILD_SCRIPT : TaskSettings.TEST_SCRIPT;
        if (!(request.isBuild() || request.isTest())
                || !settings.isSet(option)
                || request.script().isBlank()
                || settings.get(TaskSettings.IF_PRESENT)) {
            return;
        }
        Set<String> names = new TreeSet<>();
        for (Project project : workspace.projects()) {
            if (graph.hasScript(project)) {
                return;
            }
            names.addAll(project.manifest().scripts().keySet());
        }
        String nearest =
                Spelling.nearest(request.script(), names, request.script().length());
        Problem problem = Problem.of(
                        "JSPNPM_NO_SUCH_SCRIPT",
                        option + " is \"" + request.script() + "\", and no project of the workspace has that script")
                .at(settings.location(option))
                .hint((nearest == null ? "" : "Did you mean \"" + nearest + "\"? ")
                        + "Correct the name, or set ifPresent if that is no mistake.");
        if (request.isBuild()) {
            throw problem.failure();
        }
        events.warn(problem);
    }

    private static void checkScript(Workspace workspace, ScriptRequest request, TaskGraph graph) {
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
        if (!found && request.scope().isOfModule() && request.needsScript()) {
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
    private static void checkOrder(
            Workspace workspace, ScriptRequest request, TaskGraph graph, TaskDefinitions definitions, Events events) {
        Settings settings = workspace.settings();
        String script = request.script();
        Mapping entry = settings.get(TaskSettings.TASKS).mapping(script);
        if (!script.equals(settings.get(TaskSettings.BUILD_SCRIPT))
                || !entry.has("outputs")
                || entry.has("dependsOn")) {
            return;
        }
        for (Project project : request.projects()) {
            boolean ordered = settings.get(TaskSettings.TASKS)
                    .mapping(definitions.of(project, script).key())
                    .has("dependsOn");
            for (Project dependency : workspace.graph().dependencies(project)) {
                if (!ordered && graph.hasScript(project) && graph.hasScript(dependency)) {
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

    private static String remedy(Workspace workspace, ScriptRequest request, TaskGraph graph) {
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

    private static void report(Loops loops, Settings settings, ScriptRequest request, Events events) {
        if (!loops.declared().isEmpty()) {
            List<Task> loop = loops.declared().get(0);
            throw Problem.of("ERR_PNPM_TASK_CYCLE", "dependsOn makes a cycle of " + names(loop))
                    .at(settings.location(
                            TaskSettings.TASKS, loop.get(0).definition().key()))
                    .hint("Remove an entry of dependsOn, or write ^ before one that means the project's dependencies.")
                    .failure();
        }
        if (request.scope().isOfModule()) {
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

    private static List<Task> resume(Workspace workspace, ScriptRequest request, TaskGraph graph, String name) {
        for (Project project : request.projects()) {
            if (name.equals(project.name())) {
                return graph.resumingAt(project);
            }
        }
        if (request.scope().isOfModule() && workspace.names().contains(name)) {
            return graph.tasks();
        }
        throw Problem.of("ERR_PNPM_RESUME_FROM_NOT_FOUND", "No selected project is named " + name)
                .at(workspace.settings().location(TaskSettings.RESUME_FROM))
                .hint(Spelling.suggestion(name, workspace.names()) + "resumeFrom takes the name of a selected project.")
                .failure();
    }
}
