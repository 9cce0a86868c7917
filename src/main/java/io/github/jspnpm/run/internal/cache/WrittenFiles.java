package io.github.jspnpm.run.internal.cache;

import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.run.internal.files.CheckoutState;
import io.github.jspnpm.run.internal.files.FileStamp;
import io.github.jspnpm.run.internal.files.Survey;
import io.github.jspnpm.run.internal.files.Tables;
import io.github.jspnpm.run.internal.graph.Task;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * For each task that runs without the cache, the files that it was seen to write, with their states. A script that
 * spares itself work writes little the second time, so the list lasts from build to build.
 */
public final class WrittenFiles {
    private WrittenFiles() {}

    /** Null when the task has not run in this checkout. */
    public static @Nullable Map<String, String> load(Workspace workspace, Project project, String task) {
        return Tables.load(fileOf(workspace, project, task));
    }

    public static void save(Workspace workspace, Task task, Map<String, String> states, Events events) {
        try {
            Tables.save(fileOf(workspace, task.project(), task.name()), states);
        } catch (IOException e) {
            events.detail("Cannot note what " + task + " has written: " + e);
        }
    }

    /** Those of the files that are still there. */
    static SortedMap<String, FileStamp> existing(Workspace workspace, Project project, String task, Survey survey)
            throws IOException {
        Map<String, String> written =
                project.manifest().scripts().containsKey(task) ? load(workspace, project, task) : null;
        return survey.files().existing(written == null ? List.of() : written.keySet());
    }

    private static Path fileOf(Workspace workspace, Project project, String task) {
        return CheckoutState.written(workspace.root()).resolve(Digests.sha256Hex(project.id() + "#" + task));
    }
}
