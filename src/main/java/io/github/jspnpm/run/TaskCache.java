package io.github.jspnpm.run;

import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.node.Toolchain;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Spares a task whose inputs have been seen before. A cache that fails costs time, and never the build. */
final class TaskCache {
    /** Runs the task's script, after saying why. */
    @FunctionalInterface
    interface Script {
        void run(String reason) throws IOException;
    }

    /** The inputs and outputs of the last time that a task ran or was restored in this checkout. */
    private record Last(Map<String, String> inputs, Map<String, String> outputs) {}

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

    Outcome perform(Task task, PathPatterns outputs, Script script) throws IOException {
        Fingerprint before;
        Outcome outcome;
        try {
            before = fingerprints.of(task, outputs);
            outcome = recall(task, before, outputs);
        } catch (IOException e) {
            warn(e);
            script.run("the cache cannot be used");
            return Outcome.of(Outcome.Status.RAN, "the cache cannot be used");
        }
        if (outcome.status() == Outcome.Status.RAN) {
            script.run(outcome.reason());
            try {
                keep(task, before, outputs);
            } catch (IOException e) {
                warn(e);
            }
        }
        return outcome;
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
    private Outcome recall(Task task, Fingerprint inputs, PathPatterns outputs) throws IOException {
        if (workspace.settings().get(TaskSettings.TASK_CACHE).equals("refresh")) {
            return Outcome.of(Outcome.Status.RAN, "taskCache is refresh");
        }
        Path archive = archiveOf(inputs);
        Map<String, String> stored = Tables.load(archive);
        Last last = lastOf(task);
        List<String> changes = inputs.changesSince(last.inputs());
        if (stored == null) {
            boolean known = !last.inputs().isEmpty() && !changes.isEmpty();
            return Outcome.of(
                    Outcome.Status.RAN,
                    known ? Fingerprint.describe(changes, workspace) + " changed" : "no stored result");
        }
        Map<String, String> present = files.outputs(outputs);
        boolean inPlace = present.equals(stored);
        String obstacle = inPlace ? null : restore(task, archive, outputs, present, stored, last);
        if (obstacle != null) {
            return Outcome.of(Outcome.Status.RAN, obstacle);
        }
        try {
            Files.setLastModifiedTime(archive, FileTime.fromMillis(System.currentTimeMillis()));
            if (!changes.isEmpty() || !stored.equals(last.outputs())) {
                remember(task, inputs, stored);
            }
        } catch (IOException e) {
            events.detail("The task cache is read-only: " + e);
        }
        return Outcome.of(inPlace ? Outcome.Status.SKIPPED : Outcome.Status.RESTORED, "");
    }

    /** Returns what kept it from restoring, or null. Only files that the task itself wrote are ever replaced. */
    private @Nullable String restore(
            Task task,
            Path archive,
            PathPatterns outputs,
            Map<String, String> present,
            Map<String, String> stored,
            Last last) {
        for (Map.Entry<String, String> file : present.entrySet()) {
            String path = file.getKey();
            if (!file.getValue().equals(stored.get(path))
                    && !file.getValue().equals(last.outputs().get(path))) {
                return workspace.label(FileNames.resolve(folder, path)) + " is not as the task left it";
            }
        }
        try {
            ResultArchive.restore(archive, outputs, present, task.project().directory());
            // TypeScript would trust its notes on the outputs that were just replaced, and not write them again.
            for (Path file : FileTrees.list(task.project().directory())) {
                if (FileNames.name(file).endsWith(".tsbuildinfo") && !stored.containsKey(FileNames.text(file))) {
                    Files.deleteIfExists(file);
                }
            }
            return null;
        } catch (IOException | InvalidPathException e) {
            events.detail("Cannot restore " + task + ": " + e);
            return "the stored result could not be restored";
        } finally {
            writes.restored(task.project());
        }
    }

    /**
     * The result is stored under the inputs as they are after the run. What the script wrote beside its declared
     * outputs is then part of the key, and a build without those files is a miss.
     */
    private void keep(Task task, Fingerprint before, PathPatterns outputs) throws IOException {
        Fingerprint after = fingerprints.of(task, outputs);
        List<String> edits = new ArrayList<>();
        for (String part : after.changesSince(before.parts())) {
            String file = Fingerprint.fileOf(part);
            if (file == null || !files.isByProduct(file)) {
                edits.add(part);
            }
        }
        if (!edits.isEmpty()) {
            events.info("The result of " + task + " is not kept: " + Fingerprint.describe(edits, workspace)
                    + " changed while it ran. If the script writes there, add that to tasks." + task.name()
                    + ".outputs.");
            return;
        }
        Map<String, String> written = files.outputs(outputs);
        ResultArchive.write(archiveOf(after), written);
        grown = true;
        remember(task, after, written);
    }

    private Last lastOf(Task task) {
        try (InputStream in = Files.newInputStream(lastFile(task))) {
            return new Last(Tables.read(in), Tables.read(in));
        } catch (IOException e) {
            return new Last(Map.of(), Map.of());
        }
    }

    private void remember(Task task, Fingerprint inputs, Map<String, String> outputs) throws IOException {
        AtomicFiles.write(lastFile(task), out -> {
            Tables.write(out, inputs.parts());
            Tables.write(out, outputs);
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
