package io.github.jspnpm.run.internal;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.run.internal.files.Footprint;
import io.github.jspnpm.run.internal.graph.Task;
import io.github.jspnpm.workspace.Project;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The tasks that this build has done, and whether each is still done. Thread-safe. */
final class FinishedTasks {
    /**
     * @param at when it began, by the clock of {@link Changes}
     * @param packages see {@link Packages#describe}
     * @param onlyFor the one module that may use the result, when others may have changed its inputs while it ran
     */
    record Finished(
            Footprint result,
            long at,
            String packages,
            @Nullable ModuleResults onlyFor) {}

    private final Changes changes;
    private final Map<String, Finished> byIdentity = new HashMap<>();

    /** For each project and script, the identity under which it was last done. */
    private final Map<Project, Map<String, String>> latest = new HashMap<>();

    /** By identity, the {@link #latest} of its project as the task found it. */
    private final Map<String, Map<String, String>> found = new HashMap<>();

    private final Map<String, String> writerByPath = new HashMap<>();

    FinishedTasks(Changes changes) {
        this.changes = changes;
    }

    synchronized @Nullable Finished get(String identity) {
        return byIdentity.get(identity);
    }

    /** The identity under which a project's script was last done, or null. */
    synchronized @Nullable String latest(Project project, String script) {
        return latest.getOrDefault(project, Map.of()).get(script);
    }

    /** Whether doing the task again would start from the same files. Its own result is not looked at. */
    synchronized boolean hasSameInputs(Task task, String identity, Goal goal, ModuleResults module) {
        Finished finished = requireNonNull(byIdentity.get(identity));
        return finished.packages().equals(goal.packages().describe())
                && (finished.onlyFor() == null || finished.onlyFor().equals(module))
                && requireNonNull(latest.get(task.project()))
                        .entrySet()
                        .containsAll(requireNonNull(found.get(identity)).entrySet())
                && !changes.affect(task.project(), goal.workspace(), finished.at());
    }

    /** @param written the paths that the task has written this time */
    synchronized void add(Task task, String identity, Finished finished, Set<String> written) {
        latest.putIfAbsent(task.project(), new HashMap<>());
        Map<String, String> inProject = requireNonNull(latest.get(task.project()));
        Map<String, String> others = new HashMap<>(inProject);
        others.remove(task.name());
        found.put(identity, others);
        inProject.put(task.name(), identity);
        for (String path : written) {
            writerByPath.put(path, task.id());
        }
        Finished earlier = byIdentity.put(identity, finished);
        if (earlier != null
                && !earlier.result().states().equals(finished.result().states())) {
            // Whoever has read the earlier result must read this one.
            changes.markChanged(task.project());
            renew(identity);
        }
    }

    /** Lets a task count as done after the changes that it made itself. */
    synchronized void renew(String identity) {
        Finished finished = byIdentity.get(identity);
        if (finished != null) {
            byIdentity.put(
                    identity, new Finished(finished.result(), changes.now(), finished.packages(), finished.onlyFor()));
        }
    }

    synchronized boolean isOfOtherTask(Task task, String path) {
        return !writerByPath.getOrDefault(path, task.id()).equals(task.id());
    }
}
