package io.github.jspnpm.run.internal;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.run.internal.files.WorkspaceFiles;
import io.github.jspnpm.run.internal.graph.ScriptRequest;
import io.github.jspnpm.run.internal.graph.Task;
import io.github.jspnpm.run.internal.schedule.Outcome;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The report that {@code reportSummary} asks for, in pnpm's form. */
final class SummaryFile {
    private SummaryFile() {}

    static void write(Workspace workspace, ScriptRequest request, List<Task> tasks, Map<Task, Outcome> outcomes)
            throws IOException {
        Map<String, Node> statuses = new LinkedHashMap<>();
        for (Task task : tasks) {
            if (task.kind() != Task.Kind.JUNCTION) {
                String folder = FileNames.text(task.project().directory());
                String key = task.name().equals(request.script()) ? folder : folder + "#" + task.name();
                statuses.put(key, status(folder, outcomes.get(task)));
            }
        }
        Mapping summary = Mapping.EMPTY.with("executionStatus", Mapping.of(statuses));
        AtomicFiles.write(workspace.root().resolve(WorkspaceFiles.SUMMARY), Json.write(summary, "  ") + "\n");
    }

    private static Mapping status(String folder, @Nullable Outcome outcome) {
        if (outcome == null) {
            return Mapping.EMPTY.with("status", "queued");
        }
        Mapping timed = Mapping.EMPTY.with("status", "passed").with("duration", Scalar.of(outcome.millis()));
        return switch (outcome.status()) {
            case RAN, RESTORED, SKIPPED, DONE_BEFORE -> timed;
            case DEFERRED -> Mapping.EMPTY.with("status", "queued");
            case FAILED ->
                timed.with("status", "failure")
                        .with("prefix", folder)
                        .with(
                                "message",
                                String.valueOf(requireNonNull(outcome.failure()).getMessage()));
            case CANCELLED -> Mapping.EMPTY.with("status", "running");
            case BLOCKED, PASSED_ON -> Mapping.EMPTY.with("status", "skipped");
        };
    }
}
