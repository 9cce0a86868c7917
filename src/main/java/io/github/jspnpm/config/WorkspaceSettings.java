package io.github.jspnpm.config;

import io.github.jspnpm.config.internal.syntax.DependencySelector;
import io.github.jspnpm.document.Node;
import java.util.List;
import java.util.Optional;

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

    public static final Setting<Optional<Node>> ALLOWED_CYCLES = Setting.tree(
                    "allowedCycles", "Loops that are neither reported nor refused, each as its projects: a > b.")
            .own();
    public static final Setting<Boolean> REQUIRE_WORKSPACE_PROTOCOL = Setting.flag(
                    "requireWorkspaceProtocol",
                    false,
                    "Fails when a plain range names a project but would be installed from the registry.")
            .own();
    public static final Setting<List<String>> TEST_PATTERN = Setting.texts(
            "testPattern", List.of(), "Globs for files whose change does not select dependents in a [since] filter.");
    public static final Setting<List<String>> CHANGED_FILES_IGNORE_PATTERN = Setting.texts(
            "changedFilesIgnorePattern", List.of(), "Globs for files whose change a [since] filter passes over.");
    public static final Setting<Boolean> LEGACY_DIR_FILTERING =
            Setting.flag("legacyDirFiltering", false, "Makes a folder in a filter select the projects below it too.");
    public static final Setting<List<String>> PNPMFILE = Setting.texts(
            "pnpmfile",
            List.of(),
            "The files of hooks, in the order in which they run. By default .pnpmfile.mjs or .pnpmfile.cjs.");
    public static final Setting<Integer> PNPMFILE_TIMEOUT = Setting.number(
                    "pnpmfileTimeout", 30_000, "How many milliseconds one call of a hook may take; 0 for no limit.")
            .own();
    public static final Setting<Boolean> IGNORE_PNPMFILE =
            Setting.flag("ignorePnpmfile", false, "Acts as if there were no pnpmfile.");

    private WorkspaceSettings() {}

    /** Whether a filter names single dependencies, as {@code app>eslint} does. */
    public static boolean selectsDependencies(Settings settings) {
        for (Setting<List<String>> option : List.of(FILTER, FILTER_PROD)) {
            for (String text : settings.get(option)) {
                if (DependencySelector.parse(text) != null) {
                    return true;
                }
            }
        }
        return false;
    }
}
