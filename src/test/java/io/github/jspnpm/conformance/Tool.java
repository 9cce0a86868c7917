package io.github.jspnpm.conformance;

/** What takes the steps of a case: the plugin, or pnpm. */
interface Tool {
    /** How a step ended, and all that the user would have read. */
    record Outcome(boolean succeeded, String output) {}

    Outcome take(Step step, Sandbox sandbox) throws Exception;
}
