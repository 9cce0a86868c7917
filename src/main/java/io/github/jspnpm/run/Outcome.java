package io.github.jspnpm.run;

import org.jspecify.annotations.Nullable;

/**
 * How a task ended.
 *
 * @param reason why it ran, or why it could not; empty when there is nothing to say
 * @param failure set for a failed task alone
 */
record Outcome(
        Status status, long millis, String reason, @Nullable Throwable failure) {
    enum Status {
        RAN("ran"),
        RESTORED("restored"),
        /** The cache found the outputs in place. */
        SKIPPED("skipped"),
        FAILED("failed"),
        CANCELLED("cancelled"),
        /** Something that it waits for failed. */
        BLOCKED("not run"),
        /** There was nothing to do. */
        PASSED_ON("");

        private final String word;

        Status(String word) {
            this.word = word;
        }

        String word() {
            return word;
        }
    }

    static Outcome of(Status status, String reason) {
        return new Outcome(status, 0, reason, null);
    }

    Outcome took(long time) {
        return new Outcome(status, time, reason, failure);
    }
}
