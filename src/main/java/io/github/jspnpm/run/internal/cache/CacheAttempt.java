package io.github.jspnpm.run.internal.cache;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.run.internal.dev.DevMark;
import io.github.jspnpm.run.internal.files.Differences;
import io.github.jspnpm.run.internal.files.FileStamp;
import io.github.jspnpm.run.internal.files.PathPatterns;
import io.github.jspnpm.run.internal.files.Survey;
import io.github.jspnpm.run.internal.graph.Task;
import io.github.jspnpm.run.internal.schedule.Outcome;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** One task on its way through the cache: {@link #recall}, and if it has to run, {@link #watch} and {@link #keep}. */
public final class CacheAttempt implements Closeable {
    private final TaskCache cache;
    private final Survey survey;
    private final Task task;
    private final PathPatterns written;
    private final Set<String> earlierResults;
    private final Fingerprint inputs;
    private final String key;
    private final Path lastFile;
    private final ResultStore.Subject subject;
    private final LastRun last;
    private final SortedMap<String, String> present;
    private Map<String, String> result;
    private long startNanos = System.nanoTime();
    private @Nullable OutputWatch watch;
    private @Nullable String quietBefore;

    CacheAttempt(TaskCache cache, Task task, PathPatterns written) throws IOException {
        this.cache = cache;
        this.survey = cache.survey;
        this.task = task;
        this.written = written;
        earlierResults = cache.surroundings.earlierResults(task.project());
        inputs = cache.fingerprints.of(task, written, earlierResults);
        key = inputs.key();
        lastFile = cache.lastFile(task);
        subject = new ResultStore.Subject(task, written, key);
        last = LastRun.load(lastFile);
        present = survey.states().of(survey.outputs(task.project(), written));
        result = present;
    }

    /** The states of the outputs as they were found. */
    public Map<String, String> before() {
        return present;
    }

    /** Their states after a skip or a restore. */
    public Map<String, String> after() {
        return result;
    }

    /** The JUnit reports of the run that made the result, after a skip or a restore. */
    public List<String> testReports() {
        return cache.results.reports(key);
    }

    /** Skips or restores the task, or else says why it has to run. */
    public Outcome recall() throws IOException {
        if (isRefresh()) {
            return Outcome.of(Outcome.Status.RAN, "taskCache is refresh");
        }
        if (last.key().equals(key) && isInPlace(last.result())) {
            cache.results.markUsed(subject);
            ResultStore.touch(lastFile);
            return Outcome.of(Outcome.Status.SKIPPED, "");
        }
        ResultStore.Stored found = cache.results.find(subject);
        if (found == null) {
            return Outcome.of(Outcome.Status.RAN, whyMissed());
        }
        TaskResult stored = found.result();
        boolean inPlace = isInPlace(stored);
        String obstacle = inPlace ? null : restore(stored, found.archive());
        if (obstacle != null) {
            return Outcome.of(Outcome.Status.RAN, obstacle);
        } else if (inPlace) {
            discardOutdatedBuildInfo(present.keySet());
        }
        result = stored.outputs();
        cache.results.markUsed(subject);
        rememberResult(stored);
        if (cache.results.cameFromServer(found, key, Math.max(0, found.millis() - millisSinceStart()))) {
            return Outcome.of(Outcome.Status.RESTORED, "from the remote cache");
        }
        return Outcome.of(inPlace ? Outcome.Status.SKIPPED : Outcome.Status.RESTORED, "");
    }

    /** To be called right before the script starts. */
    public void watch() throws IOException {
        discardOutdatedBuildInfo(Set.of());
        quietBefore = DevMark.quietState(cache.workspace.root(), task.project());
        watch = new OutputWatch(written, survey, last);
        startNanos = System.nanoTime();
    }

    /**
     * Stores what a script that succeeded has written, as far as that is known to be right.
     *
     * @param alsoWritten what the script wrote where nothing is an input: see {@link TaskResult#byProducts}
     * @param alone false if another script may have written among the outputs meanwhile
     * @param reports those of a test
     * @return false when an input was touched while the script ran
     */
    public boolean keep(SortedMap<String, FileStamp> alsoWritten, boolean alone, List<String> reports) {
        long millis = millisSinceStart();
        try {
            if (mayHoldWatchersFiles()) {
                cache.events.info("The result of " + task + " is not kept, since dev scripts may write there too.");
                keepOwnership();
                return true;
            }
            OutputWatch.Verdict verdict = judge();
            written.removeFrom(alsoWritten);
            Fingerprints.excludedInputs(task).removeFrom(alsoWritten);
            TaskResult left = new TaskResult(verdict.outputs(), survey.states().of(alsoWritten), verdict.empties());
            boolean right = hasUntouchedInputs();
            if (right && !reports.isEmpty()) {
                cache.results.saveReports(key, reports);
            }
            if (right && alone && verdict.foreign() == null) {
                cache.results.save(subject, left, millis);
            } else if (isRefresh()) {
                cache.results.delete(key);
            }
            if (right && verdict.foreign() != null) {
                cache.events.detail(task + " can be skipped but not restored, since this run did not make "
                        + label(verdict.foreign()));
            }
            remember(new LastRun(right ? key : "", inputs.parts(), left, verdict.made(), verdict.leftovers()));
            return right;
        } catch (IOException e) {
            cache.warn(e);
            return true;
        }
    }

    /** Notes which files a script that failed has made, so that they do not pass for the user's. */
    public void keepOwnership() {
        try {
            OutputWatch.Verdict verdict = judge();
            remember(new LastRun("", inputs.parts(), last.result(), verdict.made(), verdict.leftovers()));
        } catch (IOException e) {
            cache.events.detail("Cannot note what " + task + " has left: " + e);
        }
    }

    @Override
    public void close() throws IOException {
        if (watch != null) {
            watch.close();
        }
    }

    private OutputWatch.Verdict judge() throws IOException {
        return requireNonNull(watch)
                .judge(inputs.own().states().keySet(), path -> cache.surroundings.isOfOtherTask(task, path));
    }

    private boolean mayHoldWatchersFiles() throws IOException {
        return !written.included().isEmpty()
                && (quietBefore == null
                        || !quietBefore.equals(DevMark.quietState(cache.workspace.root(), task.project())));
    }

    private boolean isRefresh() {
        return cache.workspace.settings().get(TaskSettings.TASK_CACHE).equals("refresh");
    }

    private boolean isInPlace(TaskResult wanted) throws IOException {
        return wanted.outputs().equals(present) && missingByProduct(wanted) == null;
    }

    private @Nullable String missingByProduct(TaskResult wanted) throws IOException {
        for (Map.Entry<String, String> file : wanted.byProducts().entrySet()) {
            if (!file.getValue().equals(survey.states().of(survey.files().path(file.getKey())))) {
                return file.getKey();
            }
        }
        return null;
    }

    /** Returns what kept it from restoring, or null. */
    private @Nullable String restore(TaskResult stored, Path archive) throws IOException {
        String byProduct = missingByProduct(stored);
        if (byProduct != null) {
            return "it also writes " + label(byProduct) + ", which is no output";
        }
        String obstacle = new Restore(stored, written, present, survey).obstacle(last, earlierResults);
        if (obstacle != null) {
            return label(obstacle) + " is not as the task left it";
        }
        try {
            BuildInfo.discard(task, present.keySet(), cache.outputs, survey.files());
            new Restore(stored, written, present, survey)
                    .from(archive, cache.staging(), task.project().directory());
            return null;
        } catch (IOException | InvalidPathException | JspnpmException e) {
            cache.events.detail("Cannot restore " + task + ": " + e);
            BuildInfo.discard(task, Set.of(), cache.outputs, survey.files());
            return "the stored result could not be restored";
        }
    }

    private void discardOutdatedBuildInfo(Set<String> keep) throws IOException {
        boolean asLeft =
                !last.inputs().isEmpty() && present.equals(last.result().outputs());
        if (!asLeft && !written.included().isEmpty()) {
            BuildInfo.discard(task, keep, cache.outputs, survey.files());
        }
    }

    private boolean hasUntouchedInputs() throws IOException {
        Fingerprint now = cache.fingerprints.of(task, written, earlierResults);
        Set<String> files = now.filesTouchedSince(inputs);
        if (!files.isEmpty()) {
            Set<String> places = TouchedInputs.places(task, files, inputs, survey.files());
            if (cache.surroundings.isNews(task.name() + " wrote " + places)) {
                cache.events.warn(TouchedInputs.warning(task, places, cache.workspace.settings()));
            }
            return false;
        }
        Set<String> others = now.othersTouchedSince(inputs);
        if (!others.isEmpty()) {
            cache.events.info("The result of " + task + " is not kept: " + Fingerprint.describe(others, cache.workspace)
                    + " changed while it ran.");
        }
        return others.isEmpty();
    }

    private String whyMissed() {
        Set<String> changes = Differences.between(inputs.parts(), last.inputs());
        if (last.inputs().isEmpty() || changes.isEmpty()) {
            return last.key().isEmpty() ? "no stored result" : "its last result cannot be restored";
        }
        return cache.fingerprints.explain(task, inputs, last.inputs());
    }

    /** After {@code clean}, the record usually says all this already. */
    private void rememberResult(TaskResult stored) {
        boolean known = last.key().equals(key)
                && last.result().outputs().equals(stored.outputs())
                && last.result().byProducts().equals(stored.byProducts())
                && last.made().equals(stored.outputs())
                && last.leftovers().isEmpty();
        try {
            if (!known || !ResultStore.touch(lastFile)) {
                remember(new LastRun(key, inputs.parts(), stored, stored.outputs(), Map.of()));
            }
        } catch (IOException e) {
            cache.events.detail("The task cache is read-only: " + e);
        }
    }

    private void remember(LastRun run) throws IOException {
        cache.fingerprints.keepSharedFiles(inputs);
        run.save(lastFile);
    }

    private long millisSinceStart() {
        return (System.nanoTime() - startNanos) / 1_000_000;
    }

    private String label(String path) {
        return cache.workspace.label(survey.files().path(path));
    }
}
