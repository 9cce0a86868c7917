package io.github.jspnpm.api;

import io.github.jspnpm.config.TaskSettings;

/** What to run in the projects of a request. The setting {@code args} adds arguments. */
public record RunRequest(Kind kind, Request request) {
    /** Each kind takes the name of its script, or its command, from a setting. */
    public enum Kind {
        /** The script that {@code buildScript} names. */
        BUILD,
        /** The script that {@code testScript} names. */
        TEST,
        /** The script that {@code script} names. It is a mistake when no project has it. */
        SCRIPT,
        /** The command line in {@code command}. */
        COMMAND,
        /**
         * The script that {@code devScript} names, after an install and the builds of what its projects depend on. The
         * call returns once the scripts are started, and they run until {@link Jspnpm#close}.
         */
        DEV
    }

    public static RunRequest build(Request request) {
        return new RunRequest(Kind.BUILD, request);
    }

    public static RunRequest test(Request request) {
        return new RunRequest(Kind.TEST, request);
    }

    public static RunRequest dev(Request request) {
        return new RunRequest(Kind.DEV, request);
    }

    public static RunRequest script(String name, Request request) {
        return new RunRequest(Kind.SCRIPT, request.withSetting(TaskSettings.SCRIPT.name(), name));
    }

    /** A line for the shell, which finds each project's own commands on its {@code PATH}. */
    public static RunRequest command(String line, Request request) {
        return new RunRequest(Kind.COMMAND, request.withSetting(TaskSettings.COMMAND.name(), line));
    }
}
