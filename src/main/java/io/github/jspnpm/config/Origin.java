package io.github.jspnpm.config;

/** A kind of source for settings, from the strongest to the weakest. */
public enum Origin {
    COMMAND_LINE,
    POM,
    ENVIRONMENT,
    /** {@code pnpm-workspace.yaml}, the root manifest or the workspace's {@code .npmrc}. */
    REPOSITORY,
    USER;

    /** Whether options are meant: values for one invocation, in which lists are comma-separated. */
    boolean givesOptions() {
        return this == COMMAND_LINE || this == POM;
    }
}
