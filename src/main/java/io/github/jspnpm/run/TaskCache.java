package io.github.jspnpm.run;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.node.Toolchain;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Spares a task whose inputs have been seen before. A cache that fails costs time, and never the build. */
final class TaskCache {
    /**
     * What the cache did for a task, or why it has to run.
     *
     * @param attempt null, like {@code watch}, when there will be nothing to keep
     */
    record Lookup(Outcome outcome, @Nullable Attempt attempt, TaskResult.@Nullable Watch watch) {}

    /** The last time that a task ran or was restored in this checkout. */
    record Last(Map<String, String> inputs, TaskResult result) {}

    /** A task with all that is known about it before anything is done. */
    record Attempt(Task task, PathPatterns outputs, Fingerprint inputs, Map<String, String> present, Last last) {}

    private final Workspace workspace;
    private final Events events;
    private final Path folder;
    private final FileStates states;
    private final Writes writes;
    private final WorkspaceFiles files;
    private final Fingerprints fingerprints;
    private volatile boolean grown;

    TaskCache(Workspace workspace, Toolchain toolchain, DeclaredOutputs outputs, BuildTasks build, Events events) {
        this.workspace = workspace;
        this.events = events;
        states = build.states(workspace.settings());
        writes = build.writes();
        folder = CacheFolder.of(workspace.settings());
        files = new WorkspaceFiles(workspace, states);
        fingerprints =
                new Fingerprints(workspace, toolchain, files, outputs, new LockedClosures(folder, states), writes);
    }

    /** Skips or restores the task if it can. Otherwise run the script, and hand the answer to {@link #keep}. */
    Lookup lookUp(Task task, PathPatterns outputs) throws InterruptedIOException {
        try {
            Attempt attempt =
                    new Attempt(task, outputs, fingerprints.of(task, outputs), files.outputs(outputs), lastOf(task));
            Outcome outcome = recall(attempt);
            if (outcome.status() != Outcome.Status.RAN) {
                return new Lookup(outcome, null, null);
            }
            return new Lookup(
                    outcome,
                    attempt,
                    new TaskResult.Watch(
                            folder, files.outputs(outputs), attempt.last().result()));
        } catch (InterruptedIOException cancelled) {
            throw cancelled;
        } catch (IOException e) {
            warn(e);
            return new Lookup(Outcome.of(Outcome.Status.RAN, "the cache cannot be used"), null, null);
        }
    }

    /** Stores what a script that succeeded has written. */
    void keep(Lookup lookup) {
        Attempt attempt = lookup.attempt();
        try {
            if (attempt != null) {
                store(attempt, requireNonNull(lookup.watch()));
            }
        } catch (IOException e) {
            warn(e);
        }
    }

    void close() {
        try {
            states.save();
            if (grown) {
                CacheFolder.prune(workspace.settings());
            }
        } catch (IOException e) {
            warn(e);
        }
    }

    /** Skips or restores the task, or else says why it has to run. */
    private Outcome recall(Attempt attempt) throws IOException {
        if (workspace.settings().get(TaskSettings.TASK_CACHE).equals("refresh")) {
            return Outcome.of(Outcome.Status.RAN, "taskCache is refresh");
        }
        Path archive = archiveOf(attempt.inputs());
        TaskResult stored = ResultArchive.listing(archive);
        Last last = attempt.last();
        List<String> changes = attempt.inputs().changesSince(last.inputs());
        if (stored == null) {
            boolean known = !last.inputs().isEmpty() && !changes.isEmpty();
            return Outcome.of(
                    Outcome.Status.RAN,
                    known ? Fingerprint.describe(changes, workspace) + " changed" : "no stored result");
        }
        boolean inPlace = stored.is(attempt.present());
        String obstacle = inPlace ? null : restore(attempt, archive, stored);
        if (obstacle != null) {
            return Outcome.of(Outcome.Status.RAN, obstacle);
        }
        try {
            Files.setLastModifiedTime(archive, FileTime.fromMillis(System.currentTimeMillis()));
            if (!changes.isEmpty() || !stored.written().equals(last.result().written())) {
                remember(attempt.task(), attempt.inputs(), stored);
            }
        } catch (IOException e) {
            events.detail("The task cache is read-only: " + e);
        }
        return Outcome.of(inPlace ? Outcome.Status.SKIPPED : Outcome.Status.RESTORED, "");
    }

    /** Returns what kept it from restoring, or null. */
    private @Nullable String restore(Attempt attempt, Path archive, TaskResult stored) {
        String obstacle = stored.obstacle(attempt.present(), attempt.last().result());
        if (obstacle != null) {
            return workspace.label(FileNames.resolve(folder, obstacle)) + " is not as the task left it";
        }
        Project project = attempt.task().project();
        try {
            // TypeScript would trust its notes on the outputs that are being replaced, and not write them again.
            for (Path file : FileTrees.list(project.directory())) {
                if (FileNames.name(file).endsWith(".tsbuildinfo")
                        && !attempt.present().containsKey(FileNames.text(file))) {
                    Files.deleteIfExists(file);
                }
            }
            ResultArchive.restore(archive, attempt.outputs(), attempt.present(), project.directory());
            return null;
        } catch (IOException | InvalidPathException e) {
            events.detail("Cannot restore " + attempt.task() + ": " + e);
            return "the stored result could not be restored";
        } finally {
            writes.restored(project);
        }
    }

    /**
     * The result is stored under the inputs as they are after the run. What the script wrote beside its declared
     * outputs is then part of the key, and a build without those files is a miss.
     */
    private void store(Attempt attempt, TaskResult.Watch watch) throws IOException {
        Task task = attempt.task();
        Fingerprint after = fingerprints.of(task, attempt.outputs());
        List<String> edits = new ArrayList<>();
        Set<String> undeclared = new TreeSet<>();
        for (String part : after.changesSince(attempt.inputs().parts())) {
            String file = Fingerprint.fileOf(part);
            Path ignored = file == null ? null : files.byProductAt(file);
            if (ignored == null) {
                edits.add(part);
            } else {
                undeclared.add(FileNames.relative(task.project().directory(), ignored));
            }
        }
        if (!edits.isEmpty()) {
            events.info("The result of " + task + " is not kept: " + Fingerprint.describe(edits, workspace)
                    + " changed while it ran. If the script writes there, add that to tasks." + task.name()
                    + ".outputs.");
            return;
        }
        if (!undeclared.isEmpty()) {
            events.info(task + " also wrote " + Fingerprint.describe(List.copyOf(undeclared), workspace)
                    + ". Until that is in tasks." + task.name()
                    + ".outputs, the task can be skipped but not restored.");
        }
        TaskResult result = watch.resultFrom(files.outputs(attempt.outputs()));
        ResultArchive.write(archiveOf(after), result);
        grown = true;
        remember(task, after, result);
    }

    private Last lastOf(Task task) {
        try (InputStream in = Files.newInputStream(lastFile(task))) {
            return new Last(Tables.read(in), TaskResult.read(in));
        } catch (IOException e) {
            return new Last(Map.of(), TaskResult.NONE);
        }
    }

    private void remember(Task task, Fingerprint inputs, TaskResult result) throws IOException {
        AtomicFiles.write(lastFile(task), out -> {
            Tables.write(out, inputs.parts());
            result.write(out);
        });
    }

    private Path archiveOf(Fingerprint inputs) throws IOException {
        return folder.resolve(inputs.key() + ".result");
    }

    private Path lastFile(Task task) {
        return folder.resolve(Digests.sha256Hex(task.id()) + ".last");
    }

    private void warn(IOException cause) {
        events.warn(Problem.of("JSPNPM_TASK_CACHE", "The task cache cannot be used: " + cause)
                .hint("Scripts run as if there were none. Set cacheDir to a writable folder, or taskCache to false."));
    }
}
