package io.github.jspnpm.run;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.link.InjectedCopies;
import io.github.jspnpm.node.Toolchain;
import io.github.jspnpm.script.ScriptPackage;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Does single tasks for one goal: through the cache where a task allows it, else straight. */
final class TaskWork implements Scheduler.Work {
    private final Workspace workspace;
    private final Settings settings;
    private final Toolchain toolchain;
    private final TaskRequest request;
    private final DeclaredOutputs outputs;
    private final BuildTasks build;
    private final Events events;
    private @Nullable TaskCache cache;

    TaskWork(
            Workspace workspace,
            Toolchain toolchain,
            TaskRequest request,
            DeclaredOutputs outputs,
            BuildTasks build,
            Events events) {
        this.workspace = workspace;
        this.settings = workspace.settings();
        this.toolchain = toolchain;
        this.request = request;
        this.outputs = outputs;
        this.build = build;
        this.events = events;
    }

    @Override
    public Outcome perform(Task task) throws IOException {
        if (request.isCommand()) {
            try {
                execute(task);
            } finally {
                build.writes().scriptEnded();
            }
            return Outcome.of(Outcome.Status.RAN, "");
        }
        PathPatterns written = outputs.of(task.project(), task.name());
        String obstacle = written == null ? "no outputs are declared" : whyNotCached(task, written);
        Outcome outcome;
        if (written != null && obstacle.isEmpty()) {
            TaskCache.Lookup lookup = cache().lookUp(task, written);
            outcome = lookup.outcome();
            if (outcome.status() == Outcome.Status.RAN) {
                run(task, outcome.reason());
                cache().keep(lookup);
            }
        } else {
            run(task, obstacle);
            outcome = Outcome.of(Outcome.Status.RAN, obstacle);
        }
        if (settings.get(TaskSettings.SYNC_INJECTED_DEPS_AFTER_SCRIPTS).contains(task.name())) {
            InjectedCopies.sync(workspace, task.project(), events);
        }
        return outcome;
    }

    synchronized void finish() {
        if (cache != null) {
            cache.close();
        }
    }

    /** Empty when the task is cached. */
    private String whyNotCached(Task task, PathPatterns written) {
        if (settings.get(TaskSettings.TASK_CACHE).equals("false")) {
            return "taskCache is false";
        } else if (!task.definition().caching().allowed()) {
            return "tasks." + task.name() + ".cache is false";
        }
        return written.matches(FileNames.text(task.project().manifestFile())) ? "its outputs take in its sources" : "";
    }

    private void run(Task task, String reason) throws IOException {
        events.info("Running " + task + ": " + reason);
        try {
            toolchain.scripts().run(packageOf(task), task.name(), settings.get(TaskSettings.ARGS));
        } finally {
            build.writes().scriptEnded();
        }
    }

    private void execute(Task task) throws IOException {
        List<String> words = new ArrayList<>(List.of(request.script()));
        words.addAll(settings.get(TaskSettings.ARGS));
        if (settings.get(TaskSettings.SHELL_MODE)) {
            toolchain.scripts().execInShell(packageOf(task), String.join(" ", words));
        } else {
            toolchain.scripts().exec(packageOf(task), words);
        }
    }

    private static ScriptPackage packageOf(Task task) {
        Project project = task.project();
        return new ScriptPackage(project.label(), project.directory(), project.manifest());
    }

    private synchronized TaskCache cache() {
        if (cache == null) {
            cache = new TaskCache(workspace, toolchain, outputs, build, events);
        }
        return cache;
    }
}
