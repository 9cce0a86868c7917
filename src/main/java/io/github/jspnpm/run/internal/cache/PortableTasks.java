package io.github.jspnpm.run.internal.cache;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.StoreSettings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.error.Spelling;
import io.github.jspnpm.manifest.NamePattern;
import io.github.jspnpm.run.internal.graph.Task;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The tasks whose results are the same on every system, as {@code portableTasks} declares. */
public final class PortableTasks {
    private PortableTasks() {}

    static boolean hold(Task task, Settings settings) {
        return settings.isSet(StoreSettings.PORTABLE_TASKS)
                && NamePattern.of(settings.get(StoreSettings.PORTABLE_TASKS)).matches(task.name());
    }

    /** A warning for each entry that names no script. */
    public static List<Problem> mistakes(Workspace workspace) {
        List<String> entries = workspace.settings().get(StoreSettings.PORTABLE_TASKS);
        Set<String> scripts = new TreeSet<>();
        for (Project project : entries.isEmpty() ? List.<Project>of() : workspace.projects()) {
            scripts.addAll(project.manifest().scripts().keySet());
        }
        List<Problem> mistakes = new ArrayList<>();
        for (String entry : entries) {
            if (!entry.contains("*") && !entry.startsWith("!") && !scripts.contains(entry)) {
                mistakes.add(Problem.of(
                                "JSPNPM_NO_SUCH_SCRIPT",
                                "portableTasks names \"" + entry
                                        + "\", and no project of the workspace has that script")
                        .at(workspace.settings().location(StoreSettings.PORTABLE_TASKS))
                        .hint(Spelling.suggestion(entry, scripts) + "Give the names of scripts, or * for all."));
            }
        }
        return mistakes;
    }
}
