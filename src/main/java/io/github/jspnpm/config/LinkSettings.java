package io.github.jspnpm.config;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.error.Problem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What an install does, and how it lays out {@code node_modules}. */
public final class LinkSettings {
    public static final String USUAL_VIRTUAL_STORE = "node_modules/.pnpm";

    public static final Setting<Boolean> FROZEN_LOCKFILE = Setting.flag(
            "frozenLockfile",
            false,
            "Fails when the lockfile is out of date, and never writes it. By default true in CI when there is a lockfile.");
    public static final Setting<Boolean> PREFER_FROZEN_LOCKFILE =
            Setting.flag("preferFrozenLockfile", true, "Skips resolving when the lockfile fits the manifests.");
    public static final Setting<Boolean> LOCKFILE_ONLY =
            Setting.flag("lockfileOnly", false, "Updates the lockfile and leaves node_modules alone.");
    static final Setting<Optional<Node>> LOCKFILE = Setting.tree(
            "lockfile",
            "With false, pnpm-lock.yaml is neither read nor written. Its object form takes includeResolutionSettings, and no format but v9.");
    public static final Setting<Boolean> SHARED_WORKSPACE_LOCKFILE = Setting.flag(
            "sharedWorkspaceLockfile", true, "Keeps one lockfile at the root, and not one in each project.");
    public static final Setting<Boolean> FORCE = Setting.flag(
                    "force", false, "Writes every package again, whatever node_modules holds.")
            .optionOnly();

    public static final Setting<Boolean> INSTALL_ON_DEMAND = Setting.flag(
                    "installOnDemand",
                    false,
                    "Puts the lifecycle's install off until a script has to run or a goal needs node_modules.")
            .optionOnly();
    public static final Setting<Boolean> PROD = Setting.flag("prod", false, "Leaves out devDependencies.");
    static final Setting<Boolean> PRODUCTION = Setting.flag("production", false, "The older name of prod.");
    public static final Setting<Boolean> DEV = Setting.flag("dev", false, "Installs only devDependencies.");
    public static final Setting<String> ONLY = Setting.choice(
            "only", List.of("all", "prod", "production", "dev", "development"), "The older form of prod and dev.");
    public static final Setting<Boolean> OPTIONAL = Setting.flag("optional", true, "Installs optionalDependencies.");
    public static final Setting<Optional<Node>> SUPPORTED_ARCHITECTURES = Setting.tree(
            "supportedArchitectures",
            "The platforms whose optional packages are installed: os, cpu and libc lists, or a list such as [current, linux-x64-musl].");
    public static final Setting<Boolean> ENGINE_STRICT = Setting.flag(
            "engineStrict", false, "Fails on a package that is not made for this platform or this version of Node.");
    public static final Setting<Mapping> PATCHED_DEPENDENCIES =
            Setting.mapping("patchedDependencies", "Patch files by package, with an optional version or range.");
    public static final Setting<Boolean> IGNORE_PATCH_FAILURES =
            Setting.flag("ignorePatchFailures", false, "Only warns about a patch that does not apply.");

    public static final Setting<String> NODE_LINKER = Setting.choice(
            "nodeLinker",
            List.of("isolated", "hoisted"),
            "Links each package to what it declares, or makes one flat tree as npm does.");
    public static final Setting<String> HOISTING_LIMITS = Setting.choice(
            "hoistingLimits",
            List.of("none", "projects", "workspaces", "dependencies"),
            "How far the hoisted linker lifts packages.");
    public static final Setting<Boolean> HOIST = Setting.flag(
            "hoist", true, "Lets packages find undeclared dependencies in node_modules/.pnpm/node_modules.");
    public static final Setting<List<String>> HOIST_PATTERN = Setting.texts(
            "hoistPattern", List.of("*"), "The packages that other packages can use without declaring them.");
    public static final Setting<List<String>> PUBLIC_HOIST_PATTERN = Setting.texts(
                    "publicHoistPattern",
                    List.of(),
                    "The packages that are linked into the root's node_modules, for projects to use too.")
            .before(10, List.of("*eslint*", "*prettier*"));
    public static final Setting<Boolean> SHAMEFULLY_HOIST =
            Setting.flag("shamefullyHoist", false, "Links every package into the root's node_modules.");
    public static final Setting<Boolean> HOIST_WORKSPACE_PACKAGES =
            Setting.flag("hoistWorkspacePackages", true, "Applies the hoist patterns to the projects too.");
    public static final Setting<Boolean> DEDUPE_DIRECT_DEPS =
            Setting.flag("dedupeDirectDeps", false, "Does not link into a project what the root has already.");
    public static final Setting<String> VIRTUAL_STORE_DIR = Setting.text(
            "virtualStoreDir", USUAL_VIRTUAL_STORE, "The folder for the packages, from the lockfile's folder.");
    public static final Setting<Integer> VIRTUAL_STORE_DIR_MAX_LENGTH = Setting.number(
            "virtualStoreDirMaxLength",
            120,
            "The length from which a package's folder gets a hashed name. By default 60 on Windows.");
    public static final Setting<Boolean> EXTEND_NODE_PATH =
            Setting.flag("extendNodePath", true, "Has the commands in .bin set NODE_PATH.");
    static final Setting<Boolean> PREFER_SYMLINKED_EXECUTABLES = Setting.flag(
            "preferSymlinkedExecutables",
            false,
            "Puts links into .bin in place of scripts. By default true with the hoisted linker.");

    static final Setting<String> MODULES_DIR = Setting.text(
                    "modulesDir", "node_modules", "Another name for node_modules.")
            .refused("Remove it. To keep packages elsewhere, set virtualStoreDir or make node_modules a link.");
    static final Setting<Optional<Path>> LOCKFILE_DIR = Setting.path("lockfileDir", "Another folder for the lockfile.")
            .refused("Keep the lockfile at the workspace's root.");
    static final Setting<Boolean> GIT_BRANCH_LOCKFILE = Setting.flag(
                    "gitBranchLockfile", false, "A lockfile for each Git branch.")
            .refused("Remove it. Conflicts in the lockfile are merged by install.");
    static final Setting<Boolean> SYMLINK = Setting.flag("symlink", true, "Whether links are made.")
            .refused("Remove it, or set nodeLinker to hoisted.");
    static final Setting<Boolean> ENABLE_MODULES_DIR = Setting.flag(
                    "enableModulesDir", true, "Whether node_modules is written.")
            .refused("Use lockfileOnly.");
    static final Setting<Boolean> VIRTUAL_STORE_ONLY = Setting.flag(
                    "virtualStoreOnly", false, "Installs packages without linking projects to them.")
            .refused("Remove it.");
    public static final Setting<Boolean> ENABLE_GLOBAL_VIRTUAL_STORE = Setting.flag(
            "enableGlobalVirtualStore",
            false,
            "Has pnpm share one virtual store between workspaces. The plugin installs as usual, and says so.");
    public static final Setting<String> VIRTUAL_STORE_TYPE = Setting.text(
            "virtualStoreType", "project", "With global, the same as enableGlobalVirtualStore, over which it wins.");
    static final Setting<Boolean> NODE_EXPERIMENTAL_PACKAGE_MAP = Setting.flag(
                    "nodeExperimentalPackageMap", false, "Has Node resolve through a package map.")
            .refused("Remove it, or set it to false in the POM.");
    static final Setting<Optional<Node>> NODE_PACKAGE_MAP =
            Setting.tree("nodePackageMap", "Writes a package map.").refused("Remove it.");
    static final Setting<Optional<Node>> PACKAGE_CONFIGS = Setting.tree(
                    "packageConfigs", "Settings for single projects.")
            .refused("Give the settings to the whole workspace.");

    private LinkSettings() {}

    /** @param hasLockfile whether there is one that locks any project */
    public static boolean isFrozen(Settings settings, boolean hasLockfile) {
        if (WorkspaceSettings.selectsDependencies(settings)) {
            return true;
        }
        if (settings.isSet(FROZEN_LOCKFILE)) {
            return settings.get(FROZEN_LOCKFILE);
        }
        return hasLockfile && settings.isCi() && !settings.get(LOCKFILE_ONLY) && settings.get(PREFER_FROZEN_LOCKFILE);
    }

    /** Whether the lockfile is read and written. Fails on a format that is not implemented. */
    public static boolean usesLockfile(Settings settings) {
        Node value = settings.get(LOCKFILE).orElse(Mapping.EMPTY);
        if (!(value instanceof Mapping fields)) {
            return !(value instanceof Scalar scalar && scalar.text().equals("false"));
        }
        for (Map.Entry<String, String> field : fields.textEntries().entrySet()) {
            if (!field.getKey().equals("includeResolutionSettings")
                    && !(field.getKey().equals("format") && field.getValue().equals("v9"))) {
                throw Problem.of(
                                "JSPNPM_UNSUPPORTED",
                                "lockfile." + field.getKey() + ": " + field.getValue() + " is not supported")
                        .at(settings.location(LOCKFILE))
                        .hint("Remove it, and let pnpm or this plugin write lockfile 9.0.")
                        .failure();
            }
        }
        return true;
    }

    /** Whether devDependencies are left out, under any of the setting's names. */
    public static boolean isProd(Settings settings) {
        return settings.get(PROD)
                || settings.get(PRODUCTION)
                || settings.get(ONLY).startsWith("prod");
    }

    public static boolean isHoisted(Settings settings) {
        return settings.get(NODE_LINKER).equals("hoisted");
    }

    /** Whether pnpm would keep the packages outside the workspace, which we never do. */
    public static boolean asksForGlobalVirtualStore(Settings settings) {
        return settings.isSet(VIRTUAL_STORE_TYPE)
                ? !settings.get(VIRTUAL_STORE_TYPE).equals("project")
                : settings.get(ENABLE_GLOBAL_VIRTUAL_STORE);
    }

    /** Whether {@code virtualStoreDir} applies. For a global virtual store it names a folder that other workspaces use. */
    public static boolean movesVirtualStore(Settings settings) {
        return settings.isSet(VIRTUAL_STORE_DIR) && !asksForGlobalVirtualStore(settings);
    }

    /** Whether scripts get the hoisted packages on {@code NODE_PATH}, because a command that is a link cannot set it. */
    public static boolean givesNodePathToScripts(Settings settings) {
        return linksCommands(settings)
                && !isHoisted(settings)
                && !settings.host().isWindows();
    }

    public static boolean linksCommands(Settings settings) {
        return settings.isSet(PREFER_SYMLINKED_EXECUTABLES)
                ? settings.get(PREFER_SYMLINKED_EXECUTABLES)
                : isHoisted(settings);
    }

    /** The settings that decide the lockfile, the layout and the builds, as text. What is asked of one run is left out. */
    public static String describeInputs(Settings settings) {
        StringBuilder text = describe(
                settings,
                KnownSettings.declaredIn(List.of(LinkSettings.class, ResolveSettings.class, ScriptSettings.class)));
        // Else a lockfile that was taken with its hooks ignored would pass for one that needs none.
        if (settings.get(WorkspaceSettings.IGNORE_PNPMFILE)) {
            text.append("ignorePnpmfile\n");
        }
        return text.toString();
    }

    /** Those of them that decide what becomes of a given lockfile with a given Node, on any platform. */
    public static String describeLayout(Settings settings) {
        List<Setting<?>> layout =
                new ArrayList<>(KnownSettings.declaredIn(List.of(LinkSettings.class, ScriptSettings.class)));
        layout.add(ResolveSettings.EXCLUDE_LINKS_FROM_LOCKFILE);
        layout.removeAll(List.of(
                PREFER_FROZEN_LOCKFILE,
                SUPPORTED_ARCHITECTURES,
                ENGINE_STRICT,
                ScriptSettings.NODE_VERSION,
                ScriptSettings.USE_NODE_VERSION,
                ScriptSettings.NODE_DOWNLOAD_ROOT,
                ScriptSettings.NODE_DOWNLOAD_MIRRORS,
                ScriptSettings.NODE_OPTIONS,
                ScriptSettings.CHILD_CONCURRENCY,
                ScriptSettings.STRICT_DEP_BUILDS));
        return describe(settings, layout).toString();
    }

    private static StringBuilder describe(Settings settings, List<Setting<?>> candidates) {
        List<Setting<?>> ofOneRun = List.of(FROZEN_LOCKFILE, LOCKFILE_ONLY, PROD, PRODUCTION, DEV, ONLY, OPTIONAL);
        StringBuilder text = new StringBuilder();
        for (Setting<?> setting : candidates) {
            if (settings.isSet(setting) && setting.reach() != Setting.Reach.OPTION && !ofOneRun.contains(setting)) {
                text.append(setting.name())
                        .append('=')
                        .append(Values.describe(settings.get(setting)))
                        .append('\n');
            }
        }
        return text;
    }
}
