package io.github.jspnpm.run.internal;

import io.github.jspnpm.config.PackSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.run.internal.cache.DeclaredOutputs;
import io.github.jspnpm.run.internal.files.PathPatterns;
import io.github.jspnpm.run.internal.graph.Plan;
import io.github.jspnpm.run.internal.graph.RootTools;
import io.github.jspnpm.run.internal.graph.ScriptRequest;
import io.github.jspnpm.run.internal.graph.ScriptSelector;
import io.github.jspnpm.run.internal.graph.Task;
import io.github.jspnpm.run.internal.graph.TaskDefinitions;
import io.github.jspnpm.run.internal.graph.Watchers;
import io.github.jspnpm.run.internal.schedule.Claim;
import io.github.jspnpm.run.internal.schedule.Outcome;
import io.github.jspnpm.run.internal.schedule.Policy;
import io.github.jspnpm.run.internal.schedule.Scheduler;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.ProjectFilter;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A goal with its tasks in order, and what they need. */
final class GoalPlan {
    private final Goal goal;
    private final Settings settings;
    private final TaskDefinitions definitions;
    private final List<Task> tasks;
    private final DeclaredOutputs outputs;
    private final Set<Task> ending = new HashSet<>();
    private final Set<Task> endless = new HashSet<>();

    /** @throws JspnpmException when the request cannot be meant */
    GoalPlan(Goal goal) {
        this.goal = goal;
        settings = goal.settings();
        definitions = new TaskDefinitions(goal.workspace());
        for (Problem warning : definitions.warnings()) {
            goal.events().warn(warning);
        }
        tasks = Plan.of(goal.workspace(), goal.request(), definitions, goal.events());
        outputs = new DeclaredOutputs(goal.workspace(), definitions, goal.resources(), tasks);
        for (Task task : tasks) {
            if (task.kind() == Task.Kind.WORK) {
                (Watchers.mayNeverEnd(task, goal.request(), settings) ? endless : ending).add(task);
            }
        }
        mentionRoot();
    }

    Goal goal() {
        return goal;
    }

    List<Task> tasks() {
        return tasks;
    }

    DeclaredOutputs outputs() {
        return outputs;
    }

    /** Null when none are declared. */
    @Nullable
    PathPatterns outputsOf(Task task) {
        return goal.request().isCommand() ? null : outputs.of(task.project(), task.name());
    }

    /** The tasks that are sure to end, and so may keep others waiting. */
    Set<Task> ending() {
        return ending;
    }

    boolean hasWatchers() {
        return !endless.isEmpty();
    }

    Policy policy() {
        return new Policy(goal.request(), settings, definitions, concurrency());
    }

    /**
     * Builds of one variant can share a project, since they want the same files. Any other script may change them.
     *
     * @param builtVariant that of the module's last build, on whose results the goal works
     * @param shipped the projects whose files the goal copies
     */
    Claim claim(String builtVariant, Set<Project> shipped) {
        ScriptRequest request = goal.request();
        Set<Project> alone = new HashSet<>();
        Set<Project> used = new HashSet<>(shipped);
        for (Task task : ending) {
            used.add(task.project());
            if (!request.isBuild() && request.names(task)) {
                alone.add(task.project());
            }
            for (DeclaredOutputs.Writer other : outputs.overlapping(task.project(), task.name())) {
                alone.addAll(List.of(task.project(), other.project()));
            }
        }
        for (Task task : request.scope().isOfModule() ? endless : Set.<Task>of()) {
            // It starts from the module's own results, and then lets go.
            used.add(task.project());
        }
        if (!used.isEmpty()) {
            used.addAll(new RootTools(goal.workspace()).all());
        }
        String variant = settings.get(TaskSettings.BUILD_SCRIPT) + "\0" + ScriptRequest.variant(settings);
        return new Claim(
                alone,
                goal.workspace().graph().withDependencies(used),
                builtVariant.isEmpty() || builtVariant.equals(variant) ? variant : variant + builtVariant);
    }

    boolean isPreview() {
        return settings.get(PackSettings.DRY_RUN)
                && (goal.request().isCommand() || !goal.request().scope().isOfModule());
    }

    void preview() throws IOException {
        Policy oneByOne = new Policy(goal.request(), settings, definitions, 1);
        for (Task task : new Scheduler()
                .run(tasks, oneByOne, any -> Outcome.of(Outcome.Status.SKIPPED, ""))
                .keySet()) {
            if (task.kind() != Task.Kind.JUNCTION) {
                goal.events().info(task.id() + (task.kind() == Task.Kind.ABSENT ? " (no such script)" : ""));
            }
        }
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
    private void mentionRoot() {
        ScriptRequest request = goal.request();
        Project root = goal.workspace().project(Project.ROOT_ID);
        if (root == null || request.reach().contains(root) || ProjectFilter.isSet(settings) || request.isCommand()) {
            return;
        }
        ScriptSelector selector = new ScriptSelector(request.script());
        for (Project project : goal.workspace().projects()) {
            boolean hasScript = !selector.in(project).isEmpty();
            if (hasScript != project.isRoot()) {
                return;
            }
        }
        goal.events()
                .info("Only the root project has a \"" + request.script()
                        + "\" script. Set includeWorkspaceRoot to run it.");
    }
}
