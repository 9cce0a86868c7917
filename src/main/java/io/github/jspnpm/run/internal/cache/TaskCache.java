package io.github.jspnpm.run.internal.cache;

import io.github.jspnpm.error.Problem;
import io.github.jspnpm.error.internal.IoFaults;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.fs.internal.Staging;
import io.github.jspnpm.node.Toolchain;
import io.github.jspnpm.run.internal.dependencies.Packages;
import io.github.jspnpm.run.internal.files.CheckoutState;
import io.github.jspnpm.run.internal.files.PathPatterns;
import io.github.jspnpm.run.internal.files.Survey;
import io.github.jspnpm.run.internal.graph.Task;
import io.github.jspnpm.run.internal.sharing.Sharing;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Spares a task whose inputs have been seen before. A cache that fails costs time, and never the build. */
public final class TaskCache {
    /** What the rest of the build knows, and the cache needs. */
    public interface Surroundings {
        /** The files that earlier goals of the module at work have written for a project. */
        Set<String> earlierResults(Project project);

        /** Whether another task than this one has written the path in this build. */
        boolean isOfOtherTask(Task task, String path);

        Packages packages();

        Sharing sharing();

        /** Whether this is the first time in the build that somebody says so. */
        boolean isNews(String text);
    }

    final Workspace workspace;
    final Survey survey;
    final DeclaredOutputs outputs;
    final Surroundings surroundings;
    final Events events;
    final Path folder;
    final Fingerprints fingerprints;
    final ResultStore results;
    private @Nullable Staging staging;

    public TaskCache(
            Workspace workspace,
            Toolchain toolchain,
            Survey survey,
            DeclaredOutputs outputs,
            Surroundings surroundings,
            Events events) {
        this.workspace = workspace;
        this.survey = survey;
        this.outputs = outputs;
        this.surroundings = surroundings;
        this.events = events;
        folder = ResultFolder.of(workspace.settings());
        results = new ResultStore(workspace, survey.paths(), surroundings.sharing(), events);
        fingerprints = new Fingerprints(workspace, toolchain, surroundings.packages(), survey, outputs, folder);
    }

    /** Looks at a task's inputs and outputs. Null when the cache cannot be used, which the user is then told. */
    public @Nullable CacheAttempt attempt(Task task, PathPatterns written) throws InterruptedIOException {
        try {
            return new CacheAttempt(this, task, written);
        } catch (InterruptedIOException cancelled) {
            throw cancelled;
        } catch (IOException e) {
            warn(e);
            return null;
        }
    }

    /** Has the server asked about a task that will soon have its turn, and returns without the answer. */
    public void lookUpEarly(Task task, PathPatterns written) {
        try {
            String key = fingerprints
                    .of(task, written, surroundings.earlierResults(task.project()))
                    .key();
            if (!LastRun.load(lastFile(task)).key().equals(key)) {
                results.findEarly(new ResultStore.Subject(task, written, key));
            }
        } catch (IOException e) {
            events.detail("Cannot look up " + task + " early: " + e);
        }
    }

    public void close() {
        try {
            survey.states().save();
            if (results.hasGrown()) {
                ResultFolder.prune(workspace.settings());
            }
        } catch (IOException e) {
            warn(e);
        }
    }

    Path lastFile(Task task) {
        return folder.resolve(Digests.sha256Hex(task.id()) + ".last");
    }

    synchronized Staging staging() throws IOException {
        if (staging == null) {
            staging = Staging.in(CheckoutState.staging(workspace.root()));
        }
        return staging;
    }

    void warn(IOException cause) {
        events.warn(Problem.of("JSPNPM_TASK_CACHE", "The task cache cannot be used: " + IoFaults.describe(cause))
                .hint("Scripts run as if there were none. Set cacheDir to a writable folder, or taskCache to false."));
    }
}
