package io.github.jspnpm.api;

import io.github.jspnpm.config.PackSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.node.Toolchain;
import io.github.jspnpm.run.internal.Goal;
import io.github.jspnpm.run.internal.ModuleTasks;
import io.github.jspnpm.run.internal.Shipment;
import io.github.jspnpm.run.internal.dev.DevPlan;
import io.github.jspnpm.run.internal.dev.DevScripts;
import io.github.jspnpm.run.internal.graph.RootTools;
import io.github.jspnpm.run.internal.graph.Scope;
import io.github.jspnpm.run.internal.graph.ScriptRequest;
import io.github.jspnpm.run.internal.graph.Task;
import io.github.jspnpm.run.internal.resources.ArchiveFolders;
import io.github.jspnpm.run.internal.resources.ResourceEntry;
import io.github.jspnpm.run.internal.resources.ResourceMirror;
import io.github.jspnpm.run.internal.schedule.Outcome;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.ProjectFilter;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns a {@link RunRequest} into tasks for the build's one scheduler. */
final class TaskCalls {
    private final Call call;
    private final Workspace workspace;
    private final Settings settings;
    private final BuildModule module;

    TaskCalls(Call call) {
        this.call = call;
        this.workspace = call.workspace;
        this.settings = call.settings;
        this.module = call.module;
    }

    RunResult run(RunRequest.Kind kind) throws IOException {
        return switch (kind) {
            case BUILD -> build();
            case TEST -> test();
            case SCRIPT -> perform(ScriptRequest.script(settings, scope()), null);
            case COMMAND -> command();
            case DEV -> dev();
        };
    }

    DevScripts devScripts() throws IOException {
        return call.shared.once("dev scripts", () -> {
            DevScripts scripts = new DevScripts(call.events);
            call.shared.atEnd(scripts::close);
            return scripts;
        });
    }

    private RunResult dev() throws IOException {
        Set<Project> wanted = new HashSet<>(call.projects());
        if (!call.isForWholeWorkspace()) {
            wanted.addAll(ResourceEntry.projectsOf(call.ownResources()));
        }
        DevPlan plan =
                new DevPlan(workspace, Scope.ofOwn(workspace, workspace.inOrder(wanted), !call.isForWholeWorkspace()));
        if (plan.isEmpty()) {
            return new RunResult(List.of());
        }
        boolean preview = settings.get(PackSettings.DRY_RUN) && call.isForWholeWorkspace();
        if (!preview) {
            new InstallCalls(call)
                    .install(
                            call.isForWholeWorkspace() && ProjectFilter.isSet(settings)
                                    ? plan.projects()
                                    : call.projectsInBuild());
        }
        TaskCalls before = withoutArguments();
        List<RunResult.TaskOutcome> tasks =
                new ArrayList<>(before.perform(plan.builds(), null).tasks());
        for (ScriptRequest request : plan.scripts(preview)) {
            tasks.addAll(before.perform(request, null).tasks());
        }
        if (!preview) {
            devScripts().start(plan, new Toolchain(workspace, call.events), call.events);
        }
        return new RunResult(tasks);
    }

    /** What is meant for a dev server, such as a port, would make a compiler fail. */
    private TaskCalls withoutArguments() throws IOException {
        Request none = Request.all().withSetting(TaskSettings.ARGS.name(), List.of());
        return settings.get(TaskSettings.ARGS).isEmpty()
                ? this
                : new TaskCalls(new Call(call.shared, module, workspace, none, call.events));
    }

    private RunResult command() throws IOException {
        Scope own = Scope.ofOwn(workspace, call.projects(), !call.isForWholeWorkspace());
        return perform(ScriptRequest.command(settings, own), null);
    }

    private RunResult build() throws IOException {
        List<ResourceEntry> resources = call.ownResources();
        Scope scope = call.isForWholeWorkspace()
                ? scope()
                : Scope.withDependencies(
                        workspace, call.projects(), ResourceEntry.projectsOf(resources), toolsInBuild());
        // A filter on the whole workspace may leave the folders unbuilt.
        boolean partial = call.isForWholeWorkspace() && ProjectFilter.isSet(settings);
        BuildModule.Archive archive = partial ? null : module.archive();
        return perform(ScriptRequest.build(settings, scope), archive == null ? null : shipment(archive, resources));
    }

    private RunResult test() throws IOException {
        if (settings.get(TaskSettings.SKIP_TESTS)) {
            call.events.info("Tests are skipped.");
            return new RunResult(List.of());
        }
        return perform(ScriptRequest.test(settings, scope(), settings.get(TaskSettings.TEST_FAILURE_IGNORE)), null);
    }

    /** In a lifecycle, a dependency's own module decides whether the script runs there. */
    private Scope scope() throws IOException {
        List<Project> projects = call.projects();
        if (call.isForWholeWorkspace()) {
            return Scope.ofWorkspace(workspace, projects);
        }
        Set<Project> leftToOthers = new HashSet<>();
        for (Project project : workspace.graph().withDependencies(projects)) {
            if (module.isInBuild(project)) {
                leftToOthers.add(project);
            }
        }
        leftToOthers.removeAll(new HashSet<>(projects));
        return Scope.ofModule(workspace, projects, leftToOthers);
    }

    private List<Project> toolsInBuild() throws IOException {
        Set<Project> tools = new RootTools(workspace).all();
        List<Project> inBuild = new ArrayList<>();
        for (Project project : tools.isEmpty() ? List.<Project>of() : call.projectsInBuild()) {
            if (tools.contains(project) && module.isInBuild(project)) {
                inBuild.add(project);
            }
        }
        return inBuild;
    }

    private Shipment shipment(BuildModule.Archive archive, List<ResourceEntry> resources) {
        ArchiveFolders folders = new ArchiveFolders(archive.classes(), archive.webRoot(), copy -> {
            BuildModule.OwnResource own = archive.ownResources().apply(copy);
            return own == null ? null : new ArchiveFolders.Original(own.file(), own.filtered());
        });
        ResourceMirror mirror = ResourceMirror.ofModule(folders, archive.statusFolder());
        return new Shipment(
                archive.execution(), resources, mirror, () -> call.shared.atEnd(() -> acceptChanges(mirror, archive)));
    }

    private void acceptChanges(ResourceMirror mirror, BuildModule.Archive archive) {
        try {
            mirror.acceptChanges(archive.execution());
        } catch (IOException e) {
            call.events.detail("Cannot update the record of copied resources: " + e);
        }
    }

    /** @param shipment what a build copies; else null */
    private RunResult perform(ScriptRequest request, @Nullable Shipment shipment) throws IOException {
        List<ResourceEntry> resources = ResourceEntry.readAll(workspace, module.resourcesOfAllModules());
        resources.addAll(call.ownResources());
        ModuleTasks tasks = call.shared.tasksOf(module);
        Toolchain toolchain = new Toolchain(workspace, call.events);
        Map<Task, Outcome> outcomes = new LinkedHashMap<>();
        new InstallCalls(call)
                .using(packages -> outcomes.putAll(tasks.run(
                        new Goal(workspace, toolchain, request, resources, phase(), packages, call.events), shipment)));
        return resultOf(outcomes);
    }

    private Goal.Phase phase() {
        return switch (module.phase()) {
            case NONE -> Goal.Phase.COMMAND_LINE;
            case BEFORE_PACKAGE -> Goal.Phase.BEFORE_PACKAGE;
            case TESTS -> Goal.Phase.TESTS;
            case PACKAGE_OR_LATER -> Goal.Phase.PACKAGE_OR_LATER;
        };
    }

    private static RunResult resultOf(Map<Task, Outcome> outcomes) {
        List<RunResult.TaskOutcome> tasks = new ArrayList<>();
        for (Map.Entry<Task, Outcome> entry : outcomes.entrySet()) {
            RunResult.Status status =
                    switch (entry.getValue().status()) {
                        case RAN -> RunResult.Status.RAN;
                        case RESTORED -> RunResult.Status.RESTORED;
                        case SKIPPED, DONE_BEFORE -> RunResult.Status.UP_TO_DATE;
                        case FAILED -> RunResult.Status.FAILED;
                        case CANCELLED, BLOCKED, DEFERRED, PASSED_ON -> null;
                    };
            if (status != null) {
                Task task = entry.getKey();
                tasks.add(new RunResult.TaskOutcome(
                        task.project(),
                        task.name(),
                        status,
                        Duration.ofMillis(entry.getValue().millis())));
            }
        }
        return new RunResult(tasks);
    }
}
