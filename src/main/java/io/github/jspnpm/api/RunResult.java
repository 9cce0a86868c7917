package io.github.jspnpm.api;

import io.github.jspnpm.workspace.Project;
import java.time.Duration;
import java.util.List;

/** How the tasks of a run have ended, those that they waited for included. */
public record RunResult(List<TaskOutcome> tasks) {
    /** How one task has ended. */
    public enum Status {
        RAN,
        /** Its outputs were brought back from the task cache. */
        RESTORED,
        /** Its outputs were in place, from an earlier build or from this one. */
        UP_TO_DATE,
        /** A test that failed under {@code testFailureIgnore}. Any other failure is thrown. */
        FAILED
    }

    /** @param script its name, or the command */
    public record TaskOutcome(Project project, String script, Status status, Duration time) {}

    public RunResult {
        tasks = List.copyOf(tasks);
    }
}
