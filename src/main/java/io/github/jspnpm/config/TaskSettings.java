package io.github.jspnpm.config;

import java.util.Optional;

/** How scripts are run across projects. */
public final class TaskSettings {
    public static final Setting<Optional<String>> SCRIPT =
            Setting.optionalText("script", "The script for run.").optionOnly();

    private TaskSettings() {}
}
