package io.github.jspnpm.run.internal.schedule;

import org.jspecify.annotations.Nullable;

/**
 * How a task ended.
 *
 * @param reason why it ran, or why it could not; empty when there is nothing to say
 * @param failure set for a failed task alone
 */
public record Outcome(
        Status status, long millis, String reason, @Nullable Throwable failure) {
    public enum Status {
        RAN("ran"),
        RESTORED("restored"),
        /** The cache found the outputs in place. */
        SKIPPED("skipped"),
        FAILED("failed"),
        CANCELLED("cancelled"),
        /** Something that it waits for failed. */
        BLOCKED("not run"),
        /** An earlier goal of this build did it, and the result is still there. */
        DONE_BEFORE(""),
        /** It must be done again, which has to wait until no other goal uses its project. */
        DEFERRED(""),
        /** There was nothing to do. */
        PASSED_ON("");

        private final String word;

        Status(String word) {
            this.word = word;
        }

        public String word() {
            return word;
        }
    }

    public static Outcome of(Status status, String reason) {
        return new Outcome(status, 0, reason, null);
    }

    public Outcome took(long time) {
        return new Outcome(status, time, reason, failure);
    }
}
