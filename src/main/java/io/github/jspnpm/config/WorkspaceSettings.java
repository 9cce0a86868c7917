package io.github.jspnpm.config;

import java.util.List;

/** The rules of a workspace, and which of its projects a goal acts on. */
public final class WorkspaceSettings {
    public static final Setting<List<String>> FILTER = Setting.texts(
                    "filter", List.of(), "Selectors for the projects to act on.")
            .optionOnly();
    public static final Setting<List<String>> FILTER_PROD = Setting.texts(
                    "filterProd", List.of(), "Like filter, but dev dependencies are not followed.")
            .optionOnly();
    public static final Setting<Boolean> FAIL_IF_NO_MATCH =
            Setting.flag("failIfNoMatch", false, "Fails when the filters select no project.");
    public static final Setting<Boolean> INCLUDE_WORKSPACE_ROOT =
            Setting.flag("includeWorkspaceRoot", false, "Runs scripts and commands in the root project too.");
    public static final Setting<Boolean> DISALLOW_WORKSPACE_CYCLES =
            Setting.flag("disallowWorkspaceCycles", false, "Fails when projects depend on each other in a loop.");
    public static final Setting<Boolean> IGNORE_WORKSPACE_CYCLES =
            Setting.flag("ignoreWorkspaceCycles", false, "Says nothing about loops.");

    private WorkspaceSettings() {}
}
