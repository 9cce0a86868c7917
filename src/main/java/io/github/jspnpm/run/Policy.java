package io.github.jspnpm.run;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.TaskSettings;

/** How one goal wants its tasks done. */
record Policy(TaskRequest request, Settings settings, TaskDefinitions definitions, int concurrency) {
    /** Equal for tasks that are the same work. */
    String identityOf(Task task) {
        return request.identityOf(task, settings);
    }

    /** Whether the first failure ends the rest. */
    boolean bails() {
        return settings.get(TaskSettings.BAIL);
    }

    /** Whether the task may fail without holding up anything. */
    boolean isHarmless(Task task) {
        // Before pnpm 11, carrying on meant running the dependents of a failed script too.
        return (!bails() && settings.pnpmMajor() < 11) || request.toleratesFailureOf(task);
    }
}
