package io.github.jspnpm.run.internal;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.PackSettings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.run.internal.cache.PortableTasks;
import io.github.jspnpm.run.internal.files.PathPatterns;
import io.github.jspnpm.run.internal.files.Survey;
import io.github.jspnpm.run.internal.graph.Task;
import io.github.jspnpm.run.internal.schedule.Outcome;
import io.github.jspnpm.run.internal.schedule.Policy;
import io.github.jspnpm.run.internal.schedule.Scheduler;
import io.github.jspnpm.run.internal.schedule.Turns;
import io.github.jspnpm.workspace.Project;
import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** One walk of a goal through its tasks, in one turn. It has each task done, unless this build has done so already. */
final class TaskWork implements Scheduler.Work {
    private final GoalPlan plan;
    private final Goal goal;
    private final WorkspaceTasks build;
    private final ModuleResults module;
    private final Turns.Turn turn;
    private final Survey survey;
    private final boolean repeated;
    private final Policy policy;
    private final TaskExecutor executor;
    private final AtomicInteger stillToEnd;
    private final Map<Task, String> done = Collections.synchronizedMap(new LinkedHashMap<>());
    private final Map<Task, Outcome> outcomes = new LinkedHashMap<>();
    private final Set<Project> displaced = ConcurrentHashMap.newKeySet();
    private final Set<String> writtenAsAsked = ConcurrentHashMap.newKeySet();

    /** @param repeated whether the goal has run before, and only what was written over is to be brought back */
    TaskWork(
            GoalPlan plan,
            WorkspaceTasks build,
            ModuleResults module,
            Turns.Turn turn,
            Survey survey,
            boolean repeated) {
        this.plan = plan;
        this.build = build;
        this.module = module;
        this.turn = turn;
        this.survey = survey;
        this.repeated = repeated;
        goal = plan.goal();
        policy = plan.policy();
        executor = new TaskExecutor(plan, build, module, survey, turn.isGuarded());
        stillToEnd = new AtomicInteger(plan.ending().size());
    }

    /**
     * @return false when a task was deferred, so that the goal has to begin again
     * @throws JspnpmException with every failure
     */
    boolean performAll() throws IOException {
        try {
            return performAndNoteChanges();
        } finally {
            survey.stopWatching();
            goal.events().detail("Looked at " + survey.effort() + " files, folders and projects");
        }
    }

    private boolean performAndNoteChanges() throws IOException {
        Set<Project> used = plan.claim("", Set.of()).projects();
        if (!used.isEmpty()) {
            survey.lookAhead(used);
            build.changes.look(used, survey);
        }
        for (Problem mistake : PortableTasks.mistakes(goal.workspace())) {
            if (build.isNews(mistake.message())) {
                goal.events().warn(mistake);
            }
        }
        leaveTurnToOthers();
        outcomes.putAll(build.scheduler.run(plan.tasks(), policy, this));
        executor.close();
        build.table.add(outcomes, policy);
        if (goal.settings().get(PackSettings.REPORT_SUMMARY) && !repeated) {
            SummaryFile.write(goal.workspace(), goal.request(), plan.tasks(), outcomes);
        }
        TaskFailures.raise(goal, outcomes);
        if (!used.isEmpty()) {
            noteChanges(used);
        }
        for (Outcome outcome : outcomes.values()) {
            if (outcome.status() == Outcome.Status.DEFERRED) {
                return false;
            }
        }
        return true;
    }

    @Override
    public Outcome perform(Task task) throws IOException {
        try {
            String identity = policy.identityOf(task);
            FinishedTasks.Finished earlier = build.finished.get(identity);
            if (earlier != null && isStillDone(task, identity, earlier)) {
                done.put(task, identity);
                return Outcome.of(Outcome.Status.DONE_BEFORE, "");
            } else if (earlier != null && plan.ending().contains(task) && !turn.takeAlone(task.project())) {
                return Outcome.of(Outcome.Status.DEFERRED, "");
            }
            return execute(task, identity);
        } finally {
            if (plan.ending().contains(task)) {
                stillToEnd.decrementAndGet();
                leaveTurnToOthers();
            }
        }
    }

    Map<Task, Outcome> outcomes() {
        return outcomes;
    }

    /** The identities of the tasks that succeeded. */
    Map<Task, String> done() {
        return done;
    }

    boolean hasDoneAny() {
        return !done.isEmpty();
    }

    /** The projects in which a task that was only waited for has replaced the module's own result of that script. */
    Set<Project> displaced() {
        return displaced;
    }

    /** The files that the tasks which were asked for have written. */
    Set<String> writtenAsAsked() {
        return writtenAsAsked;
    }

    private boolean isStillDone(Task task, String identity, FinishedTasks.Finished earlier) throws IOException {
        boolean latest = identity.equals(build.finished.latest(task.project(), task.name()));
        if (isWaitedFor(task) && latest && identity.equals(module.identityOf(task))) {
            // What the module has made of this result since, by a script or a plugin, is meant to stay.
            return true;
        }
        // A script without declared outputs may write more than is seen, so any other variant replaces its result.
        boolean mayHold = latest
                || !earlier.result().outputs().isEmpty()
                || (repeated && !goal.request().isBuild());
        return mayHold
                && (repeated || build.finished.hasSameInputs(task, identity, goal, module))
                && earlier.result().isOnDisk(survey);
    }

    private boolean isWaitedFor(Task task) {
        return !goal.request().isBuild() && !goal.request().names(task);
    }

    private Outcome execute(Task task, String identity) throws IOException {
        String had = module.identityOf(task);
        if (isWaitedFor(task) && had != null && !had.equals(identity)) {
            displaced.add(task.project());
        }
        boolean asked = !goal.request().isBuild() && goal.request().names(task);
        long began = build.changes.now();
        TaskExecutor.Executed executed = executeOrInstallFirst(task, asked && goal.mayGenerateSources());
        if (executed.outcome().status() == Outcome.Status.RAN) {
            // The list of what it has written is newer than a look that another task took when the script ended.
            build.writeLog.wroteOnlyIn(task.project(), new PathPatterns());
        } else if (executed.outcome().status() == Outcome.Status.RESTORED) {
            survey.noteRestored(task.project(), executed.result().states());
        }
        // In a parallel build, what touched the inputs may have been another module's generator.
        ModuleResults onlyFor = build.parallel && executed.inputsTouched() ? module : null;
        build.finished.add(
                task,
                identity,
                new FinishedTasks.Finished(
                        executed.result(), began, goal.packages().describe(), onlyFor),
                executed.written());
        if (asked) {
            writtenAsAsked.addAll(executed.written());
        }
        done.put(task, identity);
        return executed.outcome();
    }

    /** While the install is put off, the cache is asked for the result of the locked packages. */
    private TaskExecutor.Executed executeOrInstallFirst(Task task, boolean generates) throws IOException {
        if (goal.packages().promise() != null) {
            TaskExecutor.Executed recalled = executor.execute(task, generates, false);
            if (recalled != null) {
                return recalled;
            }
            goal.packages().install();
            build.writeLog.wroteAnywhere();
        }
        return requireNonNull(executor.execute(task, generates, true));
    }

    private void noteChanges(Set<Project> used) throws IOException {
        build.changes.lookAtShared(survey, goal.mayGenerateSources());
        if (goal.mayGenerateSources()) {
            build.changes.look(used, survey);
            for (Map.Entry<Task, String> task : done.entrySet()) {
                if (goal.request().names(task.getKey())) {
                    build.finished.renew(task.getValue());
                }
            }
        }
    }

    /** Once only watchers are left, nobody has to wait for this goal. */
    private void leaveTurnToOthers() {
        if (plan.hasWatchers() && stillToEnd.get() == 0 && !repeated) {
            turn.close();
        }
    }
}
