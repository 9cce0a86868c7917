package io.github.jspnpm.run.internal.graph;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@code tasks} says about one task.
 *
 * @param key of the entry that is most particular to the task, or the script's name when there is none
 * @param dependsOn names of tasks in the same project, or with a leading {@code ^} in the projects it depends on,
 *     or as {@code project#script} in one of those
 * @param group the name of a limit that several tasks share
 */
public record TaskDefinition(
        String key,
        List<String> dependsOn,
        int concurrency,
        @Nullable String group,
        int priority,
        Caching caching) {
    /**
     * What the cache is told.
     *
     * @param outputs null when none are declared, which is not the same as an empty list
     * @param inputs null for all of the project's files
     */
    public record Caching(
            boolean allowed,
            @Nullable List<String> outputs,
            @Nullable List<String> inputs,
            List<String> env) {
        static final Caching UNDECLARED = new Caching(true, null, null, List.of());
    }

    /** As it is when sorting is off: it waits for nothing and has no limit. */
    public TaskDefinition unordered() {
        return new TaskDefinition(key, List.of(), Integer.MAX_VALUE, null, 0, caching);
    }

    /** A task without an entry waits for its namesakes in the projects that it depends on. */
    public static TaskDefinition implied(String name) {
        return new TaskDefinition(name, List.of("^" + name), Integer.MAX_VALUE, null, 0, Caching.UNDECLARED);
    }
}
