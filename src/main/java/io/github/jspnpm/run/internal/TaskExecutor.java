package io.github.jspnpm.run.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.run.internal.cache.BuildInfo;
import io.github.jspnpm.run.internal.cache.CacheAttempt;
import io.github.jspnpm.run.internal.cache.DeclaredOutputs;
import io.github.jspnpm.run.internal.cache.TaskCache;
import io.github.jspnpm.run.internal.cache.WrittenFiles;
import io.github.jspnpm.run.internal.dependencies.Packages;
import io.github.jspnpm.run.internal.files.Differences;
import io.github.jspnpm.run.internal.files.FileStamp;
import io.github.jspnpm.run.internal.files.Footprint;
import io.github.jspnpm.run.internal.files.PathPatterns;
import io.github.jspnpm.run.internal.files.Survey;
import io.github.jspnpm.run.internal.graph.Task;
import io.github.jspnpm.run.internal.junit.TaskReport;
import io.github.jspnpm.run.internal.schedule.Outcome;
import io.github.jspnpm.run.internal.sharing.Sharing;
import io.github.jspnpm.script.ScriptPackage;
import io.github.jspnpm.script.ScriptRunner;
import io.github.jspnpm.workspace.Project;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Does single tasks for one goal, through the cache where a task allows it, and sees what they write. */
final class TaskExecutor implements TaskCache.Surroundings {
    /**
     * @param written the paths that were written or deleted this time
     * @param inputsTouched whether the cache saw an input change while the script ran
     */
    record Executed(Outcome outcome, Footprint result, Set<String> written, boolean inputsTouched) {}

    private final GoalPlan plan;
    private final Goal goal;
    private final WorkspaceTasks build;
    private final ModuleResults module;
    private final Survey survey;
    private final boolean guarded;
    private final AtomicBoolean announced = new AtomicBoolean();
    private final Sharing sharing;
    private final @Nullable EarlyLookups early;
    private @Nullable TaskCache cache;

    /** @param guarded whether other processes are kept out */
    TaskExecutor(GoalPlan plan, WorkspaceTasks build, ModuleResults module, Survey survey, boolean guarded) {
        this.plan = plan;
        this.goal = plan.goal();
        this.build = build;
        this.module = module;
        this.survey = survey;
        this.guarded = guarded;
        sharing = build.sharing(goal.workspace(), goal.events(), this::lookAhead);
        early = sharing.server() == null ? null : new EarlyLookups(plan.tasks(), this::isDone, this::lookUpEarly);
    }

    /**
     * @param generates whether what it writes are sources, for which tasks that are done must be done again
     * @return null when the script has to run and may not
     */
    @Nullable
    Executed execute(Task task, boolean generates, boolean mayRun) throws IOException {
        if (early != null) {
            early.started(task);
        }
        PathPatterns outputs = plan.outputsOf(task);
        DeclaredOutputs.Writer rival = outputs == null ? null : rivalOf(task, outputs);
        String obstacle = whyNotCached(task, outputs, rival);
        Changes.Writer writer = build.changes.begin(task, outputs != null);
        try (CacheAttempt attempt = outputs != null && obstacle == null ? cache().attempt(task, outputs) : null) {
            Outcome recalled = attempt == null ? null : attempt.recall();
            if (!mayRun && (recalled == null || recalled.status() == Outcome.Status.RAN)) {
                return null;
            }
            Executed executed = attempt == null
                    ? runUncached(
                            task, outputs, rival != null, requireNonNullElse(obstacle, "the cache cannot be used"))
                    : throughCache(writer, requireNonNull(outputs), attempt, requireNonNull(recalled));
            if (!generates) {
                build.changes.addResults(executed.written());
                build.changes.addResults(executed.result().states().keySet());
                if (executed.outcome().status() == Outcome.Status.RAN) {
                    build.changes.accept(task.project(), survey);
                }
            }
            if (InjectedDependents.update(plan, task, !executed.written().isEmpty())) {
                build.writeLog.wroteAnywhere();
            }
            if (early != null) {
                early.ended(task);
            }
            return executed;
        } finally {
            build.changes.end(writer);
            for (DeclaredOutputs.Writer other : plan.outputs().overlapping(task.project(), task.name())) {
                build.changes.countWriteTo(other.project());
            }
        }
    }

    void close() {
        if (early != null) {
            early.close();
        }
        for (Task task : plan.ending()) {
            if (isTest(task) && !build.reportFiles.knows(plan.policy().identityOf(task))) {
                // The build did not come to it, and an old report would pass for today's.
                reportOf(task).delete();
            }
        }
        synchronized (this) {
            if (cache != null) {
                cache.close();
            }
        }
    }

    @Override
    public Set<String> earlierResults(Project project) {
        return module.pathsIn(project);
    }

    @Override
    public boolean isOfOtherTask(Task task, String path) {
        return build.finished.isOfOtherTask(task, path);
    }

    @Override
    public Packages packages() {
        return goal.packages();
    }

    @Override
    public Sharing sharing() {
        return sharing;
    }

    @Override
    public boolean isNews(String text) {
        return build.isNews(text);
    }

    private boolean isDone(Task task) {
        return build.finished.get(plan.policy().identityOf(task)) != null;
    }

    private void lookAhead() {
        requireNonNull(early).begin();
    }

    private void lookUpEarly(Task task) {
        PathPatterns outputs = plan.outputsOf(task);
        if (outputs != null
                && requireNonNull(sharing.server()).isAsked()
                && whyNotCached(task, outputs, rivalOf(task, outputs)) == null) {
            cache().lookUpEarly(task, outputs);
        }
    }

    /** Another task that writes among this one's outputs, or null. Two ways to build one project are no rivals. */
    private DeclaredOutputs.@Nullable Writer rivalOf(Task task, PathPatterns outputs) {
        Project project = task.project();
        for (DeclaredOutputs.Writer other : plan.outputs().overlapping(project, task.name())) {
            if (!other.project().equals(project)
                    || plan.outputs().runTogether(project, task.name(), other.task())
                    || build.finished.latest(project, other.task()) != null) {
                String place = goal.workspace().label(requireNonNull(outputs.overlapWith(other.outputs())));
                if (!goal.settings().get(TaskSettings.TASK_CACHE).equals("false") && isNews("overlap in " + place)) {
                    goal.events()
                            .warn(Problem.of(
                                            "JSPNPM_OUTPUTS_OVERLAP",
                                            "The outputs of " + task + " and " + other + " overlap in " + place
                                                    + ", so these scripts always run")
                                    .at(goal.settings()
                                            .location(
                                                    TaskSettings.TASKS,
                                                    task.definition().key()))
                                    .hint("The cache cannot tell whose a file is. Give each task outputs of its own."));
                }
                return other;
            }
        }
        return null;
    }

    /** Null when the task is cached. */
    private @Nullable String whyNotCached(
            Task task, @Nullable PathPatterns outputs, DeclaredOutputs.@Nullable Writer rival) {
        if (outputs == null) {
            return goal.request().isCommand() ? "" : "no outputs are declared";
        } else if (goal.settings().get(TaskSettings.TASK_CACHE).equals("false")) {
            return "taskCache is false";
        } else if (!task.definition().caching().allowed()) {
            return "tasks." + task.definition().key() + ".cache is false";
        } else if (outputs.matches(FileNames.text(task.project().manifestFile()))) {
            return "its outputs take in its sources";
        } else if (rival != null) {
            return "it shares its outputs with " + rival;
        } else if (!plan.ending().contains(task) && !outputs.included().isEmpty()) {
            return "it may be a watcher";
        }
        return guarded ? null : "the build that started this one uses the same projects";
    }

    private Executed throughCache(Changes.Writer writer, PathPatterns outputs, CacheAttempt attempt, Outcome outcome)
            throws IOException {
        Task task = writer.task;
        if (outcome.status() != Outcome.Status.SKIPPED) {
            announceWrite();
            if (outputs.staysIn(task.project().directory())) {
                build.writeLog.wroteOnlyIn(task.project(), outputs);
            } else {
                build.writeLog.wroteAnywhere();
            }
        }
        boolean untouched =
                outcome.status() != Outcome.Status.RAN || runAndKeep(writer, outputs, attempt, outcome.reason());
        Footprint result = new Footprint(List.of(outputs), attempt.after());
        if (outcome.status() == Outcome.Status.RAN) {
            result = result.reread(survey);
        } else if (isTest(task)) {
            reportOf(task).restore(attempt.testReports());
        }
        return new Executed(outcome, result, Differences.between(result.states(), attempt.before()), !untouched);
    }

    private boolean runAndKeep(Changes.Writer writer, PathPatterns outputs, CacheAttempt attempt, String reason)
            throws IOException {
        Project project = writer.task.project();
        Map<String, FileStamp> before = survey.neighbourhood(project);
        attempt.watch();
        List<String> reports;
        try {
            reports = run(writer.task, reason);
        } catch (IOException | JspnpmException e) {
            attempt.keepOwnership();
            throw e;
        }
        boolean alone = true;
        for (Changes.Writer other : writer.neighbours) {
            alone &= other.declared
                    || (outputs.staysIn(project.directory())
                            && !other.task.project().equals(project));
        }
        SortedMap<String, FileStamp> byProducts = new TreeMap<>(survey.neighbourhood(project));
        byProducts.keySet().retainAll(Differences.ofFiles(byProducts, before));
        byProducts.keySet().removeAll(survey.sources(project).keySet());
        plan.outputs().testReportsIn(project.directory()).removeFrom(byProducts);
        String inside = FileNames.text(project.directory());
        // Outside its project, a file could as well be from any script that ran at the same time.
        byProducts.keySet().removeIf(path -> !writer.neighbours.isEmpty() && !PathPatterns.isBelow(path, inside));
        return attempt.keep(byProducts, alone, reports);
    }

    private Executed runUncached(Task task, @Nullable PathPatterns outputs, boolean overlaps, String reason)
            throws IOException {
        Project project = task.project();
        boolean command = goal.request().isCommand();
        Map<String, String> known = command ? null : WrittenFiles.load(goal.workspace(), project, task.name());
        boolean builds = outputs == null
                ? task.name().equals(goal.settings().get(TaskSettings.BUILD_SCRIPT))
                : !outputs.included().isEmpty();
        if (known == null ? builds : !new Footprint(List.of(), known).isOnDisk(survey)) {
            BuildInfo.discard(task, Set.of(), plan.outputs(), survey.files());
        }
        Map<String, FileStamp> before =
                outputs == null ? survey.neighbourhood(project) : survey.files().outputs(outputs);
        announceWrite();
        run(task, reason);
        SortedMap<String, FileStamp> after =
                outputs == null ? survey.neighbourhood(project) : survey.files().outputs(outputs);
        Set<String> written = Differences.ofFiles(after, before);
        written.removeIf(path -> outputs == null && plan.outputs().isOfAnother(project, path));
        Footprint result;
        if (outputs != null && !overlaps) {
            result = new Footprint(List.of(outputs), survey.states().of(after));
        } else {
            Set<String> paths = new HashSet<>(written);
            paths.addAll(known == null ? Set.of() : known.keySet());
            result = new Footprint(List.of(), survey.states().of(survey.files().existing(paths)));
        }
        if (!command && (known == null ? builds || !result.states().isEmpty() : !known.equals(result.states()))) {
            WrittenFiles.save(goal.workspace(), task, result.states(), goal.events());
        }
        return new Executed(Outcome.of(Outcome.Status.RAN, reason), result, written, false);
    }

    /** Returns the reports of a test, and none for any other task. */
    private List<String> run(Task task, String reason) throws IOException {
        if (!goal.request().isCommand()) {
            goal.events().info("Running " + task + ": " + reason);
        }
        if (!isTest(task)) {
            runScript(task, goal.events());
            return List.of();
        }
        PathPatterns ownFiles = plan.outputs().testReportsIn(task.project().directory());
        return reportOf(task)
                .of(output -> runScript(task, output), ownFiles, survey.files(), build.checkout(goal.workspace()));
    }

    private boolean isTest(Task task) {
        return task.name().equals(goal.settings().get(TaskSettings.TEST_SCRIPT))
                || (goal.isTest() && goal.request().names(task));
    }

    private TaskReport reportOf(Task task) {
        return new TaskReport(task, plan.policy().identityOf(task), goal.workspace(), build.reportFiles, goal.events());
    }

    private void runScript(Task task, Events output) throws IOException {
        ScriptRunner scripts = goal.toolchain().scripts().withEvents(output);
        Project project = task.project();
        ScriptPackage owner = new ScriptPackage(project.label(), project.directory(), project.manifest());
        List<String> arguments = goal.settings().get(TaskSettings.ARGS);
        try {
            if (!goal.request().isCommand()) {
                scripts.run(owner, task.name(), arguments);
                return;
            }
            List<String> words = new ArrayList<>(List.of(goal.request().script()));
            words.addAll(arguments);
            if (goal.settings().get(TaskSettings.SHELL_MODE)) {
                scripts.execInShell(owner, String.join(" ", words));
            } else {
                scripts.exec(owner, words);
            }
        } finally {
            build.writeLog.wroteAnywhere();
        }
    }

    private void announceWrite() {
        if (!announced.getAndSet(true)) {
            build.locks.announceWrite();
        }
    }

    private synchronized TaskCache cache() {
        if (cache == null) {
            cache = new TaskCache(goal.workspace(), goal.toolchain(), survey, plan.outputs(), this, goal.events());
        }
        return cache;
    }
}
