package io.github.jspnpm.run.internal;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.run.internal.files.Footprint;
import io.github.jspnpm.run.internal.files.Survey;
import io.github.jspnpm.run.internal.graph.Task;
import io.github.jspnpm.workspace.Project;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What a module's goals, tests apart, have left in each project. This is what the module tests and ships, so its goals
 * are done again when somebody else has written over it.
 */
final class ModuleResults {
    /** @param writes how often anybody had written in the project by then */
    private record Left(Footprint files, long writes) {}

    private final WorkspaceTasks build;
    private final Map<Project, Left> left = new ConcurrentHashMap<>();
    private final Map<Project, Map<String, String>> identities = new ConcurrentHashMap<>();

    ModuleResults(WorkspaceTasks build) {
        this.build = build;
    }

    /** The identity under which the module has had a project's script, or null. */
    @Nullable
    String identityOf(Task task) {
        return identities.getOrDefault(task.project(), Map.of()).get(task.name());
    }

    Set<String> pathsIn(Project project) {
        Left known = left.get(project);
        return known == null ? Set.of() : known.files().states().keySet();
    }

    /**
     * @param done the identities of a goal's tasks
     * @param replaces whether they take the place of the earlier ones in their projects, as a build's do
     */
    void add(Map<Task, String> done, boolean replaces, Survey survey) throws IOException {
        long foreignWrites = build.locks.countForeignWrites();
        Set<Project> begun = new HashSet<>();
        for (Map.Entry<Task, String> task : done.entrySet()) {
            Project project = task.getKey().project();
            if ((begun.add(project) && replaces) || !identities.containsKey(project)) {
                identities.put(project, new HashMap<>());
            }
            requireNonNull(identities.get(project)).put(task.getKey().name(), task.getValue());
            Left before = left.get(project);
            Footprint result =
                    requireNonNull(build.finished.get(task.getValue())).result();
            Footprint files = before == null ? result : before.files().and(result, survey);
            left.put(project, new Left(files, foreignWrites + build.changes.writesTo(project)));
        }
    }

    /**
     * The first of the projects in which a task has replaced the module's results, or null. Where no task has written,
     * a change is taken to come from another of the module's plugins, and becomes part of the results.
     */
    @Nullable
    Project firstDisplaced(Set<Project> projects, Survey survey) throws IOException {
        long foreignWrites = left.isEmpty() ? 0 : build.locks.countForeignWrites();
        for (Project project : projects) {
            Left known = left.get(project);
            if (known != null) {
                long writes = foreignWrites + build.changes.writesTo(project);
                Footprint now = known.files().reread(survey);
                // Only in a parallel build can another module's clean come between two goals of this one.
                boolean cleaned = build.parallel
                        && now.states().isEmpty()
                        && !known.files().states().isEmpty();
                if (cleaned
                        || (writes != known.writes()
                                && !now.states().equals(known.files().states()))) {
                    return project;
                }
                left.put(project, new Left(now, writes));
            }
        }
        return null;
    }

    void clear() {
        left.clear();
        identities.clear();
    }
}
