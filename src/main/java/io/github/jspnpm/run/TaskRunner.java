package io.github.jspnpm.run;

import io.github.jspnpm.config.PackSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.node.Toolchain;
import io.github.jspnpm.script.ScriptRunner;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.ProjectFilter;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Carries out one goal's request. */
public final class TaskRunner {
    private final Workspace workspace;
    private final Settings settings;
    private final Toolchain toolchain;
    private final BuildTasks build;
    private final Events events;

    public TaskRunner(Workspace workspace, Toolchain toolchain, BuildTasks build, Events events) {
        this.workspace = workspace;
        this.settings = workspace.settings();
        this.toolchain = toolchain;
        this.build = build;
        this.events = events;
    }

    /**
     * Returns when the tasks have ended, whichever goal ran them.
     *
     * @param resources those of all modules, since each declares an output of a build script
     * @throws JspnpmException with every failure
     */
    public void run(TaskRequest request, List<Resource> resources) throws IOException {
        TaskDefinitions definitions = new TaskDefinitions(settings);
        for (Problem warning : definitions.warnings()) {
            events.warn(warning);
        }
        List<Task> tasks = Plan.of(workspace, request, definitions, events);
        mentionRoot(request);

        if (settings.get(PackSettings.DRY_RUN) && !request.selection().isOfModule()) {
            preview(tasks, new Policy(request, settings, definitions, 1));
            return;
        }
        TaskWork work = new TaskWork(
                workspace, toolchain, request, new DeclaredOutputs(settings, definitions, resources), build, events);
        Policy policy = new Policy(request, settings, definitions, concurrency());
        Map<Task, Outcome> outcomes = build.scheduler().run(tasks, policy, work);
        work.finish();
        build.record(outcomes, request, settings);
        if (settings.get(PackSettings.REPORT_SUMMARY)) {
            SummaryFile.write(workspace, request, tasks, outcomes);
        }
        raise(request, outcomes);
    }

    private int concurrency() {
        int cores = Runtime.getRuntime().availableProcessors();
        int wanted = settings.get(TaskSettings.WORKSPACE_CONCURRENCY);
        if (settings.get(TaskSettings.SEQUENTIAL)) {
            return 1;
        } else if (settings.get(TaskSettings.PARALLEL)) {
            return Integer.MAX_VALUE;
        } else if (!settings.isSet(TaskSettings.WORKSPACE_CONCURRENCY)) {
            return Math.min(wanted, cores);
        }
        return wanted > 0 ? wanted : Math.max(1, cores + wanted);
    }

    /** A workspace that is built by its root's script alone would otherwise pass in silence. */
    private void mentionRoot(TaskRequest request) {
        Project root = workspace.project(Project.ROOT_ID);
        if (root == null || request.reach().contains(root) || ProjectFilter.isSet(settings) || request.isCommand()) {
            return;
        }
        ScriptSelector selector = new ScriptSelector(request.script());
        for (Project project : workspace.projects()) {
            boolean hasScript = !selector.in(project).isEmpty();
            if (hasScript != project.isRoot()) {
                return;
            }
        }
        events.info(
                "Only the root project has a \"" + request.script() + "\" script. Set includeWorkspaceRoot to run it.");
    }

    private void preview(List<Task> tasks, Policy oneByOne) throws IOException {
        for (Task task : new Scheduler()
                .run(tasks, oneByOne, any -> Outcome.of(Outcome.Status.SKIPPED, ""))
                .keySet()) {
            if (task.kind() != Task.Kind.JUNCTION) {
                events.info(task.id() + (task.kind() == Task.Kind.ABSENT ? " (no such script)" : ""));
            }
        }
    }

    /** With the code by which pnpm ends a recursive run, which is what people search for. */
    private Problem withRecursiveCode(Problem problem) {
        String code = settings.get(TaskSettings.BAIL) ? "ERR_PNPM_RECURSIVE_RUN_FIRST_FAIL" : "ERR_PNPM_RECURSIVE_FAIL";
        return problem.code().equals(ScriptRunner.SCRIPT_FAILED)
                ? new Problem(code, problem.message(), problem.location(), problem.hint())
                : problem;
    }

    private void raise(TaskRequest request, Map<Task, Outcome> outcomes) throws IOException {
        Findings findings = new Findings();
        for (Map.Entry<Task, Outcome> entry : outcomes.entrySet()) {
            Throwable failure = entry.getValue().failure();
            if (failure instanceof JspnpmException known) {
                for (Problem problem : known.problems()) {
                    if (request.toleratesFailureOf(entry.getKey())) {
                        events.warn(problem.hint("The build goes on, since test failures are ignored."));
                    } else {
                        findings.error(withRecursiveCode(problem));
                    }
                }
            } else if (failure instanceof IOException broken) {
                throw broken;
            } else if (failure != null) {
                throw new IllegalStateException(entry.getKey() + " broke down", failure);
            }
        }
        findings.failOnErrors();
    }
}
