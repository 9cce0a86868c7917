package io.github.jspnpm.run.internal.schedule;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.run.internal.graph.ScriptRequest;
import io.github.jspnpm.run.internal.graph.Task;
import io.github.jspnpm.run.internal.graph.TaskDefinitions;

/** How one goal wants its tasks done. */
public record Policy(ScriptRequest request, Settings settings, TaskDefinitions definitions, int concurrency) {
    /** Equal for tasks that are the same work. */
    public String identityOf(Task task) {
        return request.identityOf(task, settings);
    }

    /** Whether the first failure ends the rest. */
    public boolean bails() {
        return settings.get(TaskSettings.BAIL);
    }

    /** Whether the task may fail without holding up anything. */
    public boolean isHarmless(Task task) {
        // Before pnpm 11, carrying on meant running the dependents of a failed script too.
        return (!bails() && settings.dialect().has(PnpmTrait.RUNS_DEPENDENTS_OF_FAILED_SCRIPT))
                || request.toleratesFailureOf(task);
    }
}
