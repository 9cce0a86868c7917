package io.github.jspnpm.config;

import io.github.jspnpm.document.Node;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Settings that concern every goal. */
public final class GeneralSettings {
    public static final Setting<Boolean> SKIP =
            Setting.flag("skip", false, "Skips every goal.").optionOnly();
    public static final Setting<Optional<Path>> WORKSPACE_DIRECTORY = Setting.path(
                    "workspaceDirectory",
                    "The folder with pnpm-workspace.yaml, rush.json or the package.json of a single project. By default it is searched for.")
            .optionOnly();
    public static final Setting<List<String>> IGNORE_RUSH_SETTINGS = Setting.texts(
                    "ignoreRushSettings", List.of(), "The unsupported settings of a Rush repository to go on without.")
            .optionOnly();
    static final Setting<Boolean> CI =
            Setting.flag("ci", false, "Whether to behave as in CI. By default true when the variable CI is set.");
    static final Setting<Optional<Path>> NPMRC_AUTH_FILE = Setting.path(
            "npmrcAuthFile", "A file to read in place of ~/.npmrc. The repository's own files cannot set this.");
    static final Setting<Optional<Node>> INCLUDE = Setting.tree("include", "Further files of settings.")
            .refused("Move the included settings into pnpm-workspace.yaml.");

    private GeneralSettings() {}
}
