package io.github.jspnpm.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Which settings each goal reads. A list holds names of settings, and classes that stand for all of theirs. */
final class GoalOptions {
    private static final List<Object> EVERY_GOAL = List.of(
            GeneralSettings.class,
            "filter filterProd failIfNoMatch testPattern changedFilesIgnorePattern legacyDirFiltering");
    private static final List<Object> RULES = List.of(
            WorkspaceSettings.class,
            "frozenLockfile lockfile sharedWorkspaceLockfile patchedDependencies linkWorkspacePackages overrides",
            "injectWorkspacePackages packageExtensions ignoredOptionalDependencies autoInstallPeers",
            "excludeLinksFromLockfile dedupePeers peersSuffixMaxLength");
    private static final List<Object> INSTALLING = List.of(
            WorkspaceSettings.class,
            LinkSettings.class,
            ResolveSettings.class,
            NetworkSettings.class,
            StoreSettings.class,
            ScriptSettings.class);
    private static final List<Object> SCRIPTS = List.of(
            "nodeVersion useNodeVersion nodeDownloadRoot nodeDownloadMirrors nodeOptions environmentVariables",
            "scriptShell shellEmulator registry serverId offline storeDir cacheDir installOnDemand");
    private static final List<Object> TASKS = List.of(
            SCRIPTS,
            CacheSettings.class,
            "args tasks concurrencyGroups workspaceConcurrency bail sort reverse resumeFrom parallel sequential",
            "taskCache taskCacheSize includeWorkspaceRoot workspaceRoot ignoreWorkspaceCycles reportSummary dryRun");
    private static final List<Object> PACKAGE_SCRIPTS = List.of(
            TASKS,
            "enablePrePostScripts ifPresent requiredScripts syncInjectedDepsAfterScripts",
            "portableTasks taskInputsDir");
    private static final List<Object> PACKING = List.of(
            SCRIPTS,
            "packGzipLevel embedReadme skipManifestObfuscation dryRun newVersion versionFromPom overrideChangesets",
            "ignoreScripts workspaceConcurrency pnpmfile globalPnpmfile ignorePnpmfile pnpmfileTimeout");
    private static final List<Object> EDITING =
            List.of(INSTALLING, "packages workspaceRoot recursive catalogMode catalogPrune cleanupUnusedCatalogs");
    private static final List<Object> TREES = List.of("packages outputFile depth onlyProjects prod dev optional");

    private static final Map<String, List<Object>> BY_GOAL = Map.ofEntries(
            goal("validate", RULES),
            goal("install", INSTALLING),
            goal(
                    "fetch",
                    NetworkSettings.class,
                    StoreSettings.class,
                    ScriptSettings.class,
                    "prod dev optional supportedArchitectures"),
            goal("build", PACKAGE_SCRIPTS, "buildScript resources"),
            goal("test", PACKAGE_SCRIPTS, "testScript buildScript skipTests testFailureIgnore"),
            goal("run", PACKAGE_SCRIPTS, "script"),
            goal("dev", INSTALLING, PACKAGE_SCRIPTS, "devScript buildScript"),
            goal("exec", TASKS, "command shellMode"),
            goal("pack", PACKING, "packDestination out"),
            goal(
                    "publish",
                    PACKING,
                    NetworkSettings.class,
                    "tag access provenance otp publishWaitTimeout gitChecks publishBranch reportSummary"),
            goal("version", "newVersion overrideChangesets dryRun"),
            goal(
                    "add",
                    EDITING,
                    "ignoreWorkspaceRootCheck saveProd saveDev saveOptional saveTool savePeer saveExact savePrefix",
                    "saveWorkspaceProtocol saveCatalog saveCatalogName workspace allowBuild saveTypes tag"),
            goal("remove", EDITING),
            goal("import", INSTALLING, "importFrom"),
            goal(
                    "update",
                    EDITING,
                    "latest save peer update updateConfig workspace saveExact savePrefix saveWorkspaceProtocol tag"),
            goal("list", TREES),
            goal("why", TREES),
            goal("graph", "outputFile"),
            goal(
                    "sbom",
                    "outputFile sbomFormat sbomSpecVersion sbomType sbomAuthors sbomSupplier resources",
                    "prod dev optional lockfileOnly"),
            goal(
                    "audit",
                    NetworkSettings.class,
                    "outputFile auditLevel auditConfig ignore ignoreUnfixable ignoreRegistryErrors",
                    "prod production dev optional resources"),
            goal(
                    "outdated",
                    NetworkSettings.class,
                    "outputFile packages compatible prod production dev optional update updateConfig cacheDir",
                    "minimumReleaseAge minimumReleaseAgeExclude"),
            goal(
                    "licenses",
                    NetworkSettings.class,
                    StoreSettings.class,
                    "outputFile allowedLicenses allowedLicensesExclude prod production dev optional resources",
                    "supportedArchitectures"),
            goal("clean", "virtualStoreDir"),
            goal("prune", "storeDir cacheDir frozenStore taskCacheSize"));

    private GoalOptions() {}

    /** @throws IllegalStateException for a setting that no goal has, since Maven would warn each user who gives it */
    static Map<String, Set<String>> byGoal() {
        Map<String, Set<String>> byGoal = new TreeMap<>();
        Set<String> homeless = new TreeSet<>(KnownSettings.names());
        BY_GOAL.forEach((goal, parts) -> {
            Set<String> names = new TreeSet<>(namesIn(List.of(EVERY_GOAL, parts)));
            byGoal.put(goal, names);
            homeless.removeAll(names);
        });
        if (!homeless.isEmpty()) {
            throw new IllegalStateException("Give these settings to a goal in GoalOptions: " + homeless);
        }
        return byGoal;
    }

    private static Map.Entry<String, List<Object>> goal(String name, Object... parts) {
        return Map.entry(name, List.of(parts));
    }

    private static List<String> namesIn(Object part) {
        List<String> names = new ArrayList<>();
        if (part instanceof List<?> parts) {
            parts.forEach(inner -> names.addAll(namesIn(inner)));
        } else if (part instanceof Class<?> holder) {
            KnownSettings.declaredIn(List.of(holder)).forEach(setting -> names.add(setting.name()));
        } else {
            names.addAll(List.of(part.toString().split(" ")));
        }
        return names;
    }
}
