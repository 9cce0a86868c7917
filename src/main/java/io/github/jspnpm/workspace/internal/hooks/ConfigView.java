package io.github.jspnpm.workspace.internal.hooks;

import io.github.jspnpm.config.Entry;
import io.github.jspnpm.config.NetworkSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.fs.FileNames;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The settings as the object that {@code updateConfig} gets. */
final class ConfigView {
    /** A hook that fills in what is missing, as with {@code ??=}, must find a default only where pnpm has one. */
    private static final String DEFAULTS_IN_ALL =
            "autoInstallPeers bail blockExoticSubdeps catalogMode dangerouslyAllowAllBuilds dedupeDirectDeps"
                    + " dedupeInjectedDeps dedupePeerDependents dedupePeers disallowWorkspaceCycles embedReadme"
                    + " enableModulesDir enablePrePostScripts excludeLinksFromLockfile extendNodePath failIfNoMatch"
                    + " fetchRetries fetchRetryFactor fetchRetryMaxtimeout fetchRetryMintimeout fetchTimeout hoist"
                    + " hoistPattern hoistWorkspacePackages ignoreWorkspaceCycles injectWorkspacePackages"
                    + " linkWorkspacePackages lockfileIncludeTarballUrl nodeLinker optional peersSuffixMaxLength"
                    + " preferWorkspacePackages publicHoistPattern registrySupportsTimeField resolutionMode"
                    + " resolvePeersFromWorkspaceRoot savePeer saveWorkspaceProtocol sharedWorkspaceLockfile shellEmulator"
                    + " strictDepBuilds strictPeerDependencies strictStorePkgContentCheck symlink verifyStoreIntegrity"
                    + " virtualStoreDirMaxLength workspaceConcurrency";

    private static final String FURTHER_DEFAULTS =
            "addMissingPeerTypes allowBuilds allowUnusedPatches allowedDeprecatedVersions autoDedupe"
                    + " changedFilesIgnorePattern childConcurrency engineStrict gitChecks hoistingLimits"
                    + " ignoreCompatibilityDb ignoreScripts includeWorkspaceRoot networkConcurrency offline"
                    + " packageImportMethod peerDependencyRules permissions preferOffline requiredScripts saveExact"
                    + " syncInjectedDepsAfterScripts tasks testPattern trustPolicy";

    private ConfigView() {}

    /** @param catalogs by name */
    static Mapping of(Settings settings, Mapping catalogs) {
        List<String> defaults = new ArrayList<>(List.of(DEFAULTS_IN_ALL.split(" ")));
        if (settings.dialect().has(PnpmTrait.SHOWS_HOOK_RESOLVED_CONFIG)) {
            defaults.addAll(List.of(FURTHER_DEFAULTS.split(" ")));
        }
        Map<String, Node> config =
                new LinkedHashMap<>(settings.document(defaults).entries());
        Mapping routes = routes(settings);
        Node registry = routes.get("default");
        if (registry != null) {
            config.put("registry", registry);
        }
        config.put(routesKey(settings), routes);
        config.put("catalogs", catalogs);
        for (String key : List.of("dir", "workspaceDir", "lockfileDir")) {
            config.put(key, Scalar.of(FileNames.text(settings.root())));
        }
        for (String key : List.of("packages", "workspacePackagePatterns")) {
            config.put(key, Sequence.ofTexts(settings.workspaceFile().texts("packages")));
        }
        config.put("ci", Scalar.of(settings.isCi()));
        config.put("extraEnv", Mapping.EMPTY);
        config.put("extraBinPaths", Sequence.of(List.of()));
        return Mapping.of(config);
    }

    /** The key under which the hook finds the registry of each scope. */
    static String routesKey(Settings settings) {
        return settings.dialect().has(PnpmTrait.SHOWS_HOOK_RESOLVED_CONFIG) ? "registriesByScope" : "registries";
    }

    private static Mapping routes(Settings settings) {
        Map<String, String> routes = settings.get(NetworkSettings.REGISTRIES).textEntries();
        for (Entry entry : settings.registryEntries()) {
            String key = entry.key();
            if (key.equals("registry")) {
                routes.putIfAbsent("default", entry.text());
            } else if (key.startsWith("@") && key.endsWith(":registry")) {
                routes.putIfAbsent(key.substring(0, key.indexOf(':')), entry.text());
            }
        }
        return Mapping.ofTexts(routes);
    }
}
