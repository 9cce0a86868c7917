package io.github.jspnpm.config;

import java.util.Optional;

/** Which Node runs scripts, how, and whose scripts may run. */
public final class ScriptSettings {
    public static final Setting<Boolean> IGNORE_SCRIPTS =
            Setting.flag("ignoreScripts", false, "Runs no install or pack lifecycle script.");
    public static final Setting<Optional<String>> NODE_VERSION =
            Setting.optionalText("nodeVersion", "The version or range of Node.");

    private ScriptSettings() {}
}
