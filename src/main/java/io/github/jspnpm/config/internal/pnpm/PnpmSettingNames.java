package io.github.jspnpm.config.internal.pnpm;

import io.github.jspnpm.error.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Names that pnpm knows, beyond the settings that have an effect here. */
public final class PnpmSettingNames {
    /** About pnpm's own output, installation and speed, or about commands that the plugin does not have. */
    private static final String WITHOUT_EFFECT = " aggregateOutput bin bootConfig color configDir deployAllFiles dir"
            + " dlxCacheMaxAge fetchMinSpeedKiBps fetchWarnTimeoutMs forceLegacyDeploy gitShallowHosts globalBinDir"
            + " globalDir globalPackagesConfig globalShims globalVirtualStoreDir initPackageManager initType"
            + " loglevel managePackageManagerVersions mergeGitBranchLockfiles mergeGitBranchLockfilesBranchPattern"
            + " modulesCacheMaxAge nodePackageMapType npmPath optimisticRepeatInstall packageManagerStrict"
            + " packageManagerStrictVersion patchesDir pipelineBase pipelines pmOnFail pnpmHomeDir pnprServer"
            + " progress recursiveInstall remoteSideEffectsCache reporter reporterHidePrefix"
            + " runtimeOnFail scope scriptsPrependNodePath sideEffectsCache sideEffectsCacheReadonly skills stateDir"
            + " storeIndexFormat stream symlinkedLockfileTargetDirs unsafePerm updateNotifier useBetaCli"
            + " useRunningStoreServer useStderr userconfig verifyDepsBeforeRun versioning warnUnusedOverrides"
            + " allowSameVersion commitHooks fetchingConcurrency ghReleaseTools gitTagVersion initAuthorEmail"
            + " initAuthorName initAuthorUrl initLicense initVersion signGitTag tagVersionPrefix ";

    private static final String IN_MANIFEST =
            " allowBuilds allowNonAppliedPatches allowUnusedPatches allowedDeprecatedVersions auditConfig"
                    + " configDependencies executionEnv ignorePatchFailures ignoredBuiltDependencies ignoredOptionalDependencies"
                    + " neverBuiltDependencies onlyBuiltDependencies onlyBuiltDependenciesFile overrides packageExtensions"
                    + " patchedDependencies peerDependencyRules requiredScripts supportedArchitectures updateConfig ";

    private static final int SHORTEST_SUSPECT = 8;

    private PnpmSettingNames() {}

    public static boolean hasNoEffect(String name) {
        return WITHOUT_EFFECT.contains(" " + name + " ");
    }

    /** Whether pnpm 9 and 10 read it from the {@code pnpm} field of the root manifest. */
    public static boolean inManifest(String name) {
        return IN_MANIFEST.contains(" " + name + " ");
    }

    /** Whether a name is within two letters of ours. Short names are near too many of npm's. */
    public static boolean isLikelyMisspelt(String name, Set<String> ours) {
        String nearest =
                name.length() < SHORTEST_SUSPECT || hasNoEffect(name) ? null : Spelling.nearest(name, all(ours), 2);
        return nearest != null;
    }

    public static List<String> all(Set<String> ours) {
        List<String> names = new ArrayList<>(ours);
        names.addAll(List.of("catalog", "catalogs"));
        names.addAll(List.of(WITHOUT_EFFECT.strip().split(" ")));
        return names;
    }
}
