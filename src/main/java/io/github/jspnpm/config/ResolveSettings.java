package io.github.jspnpm.config;

import io.github.jspnpm.document.Mapping;
import java.util.List;

/** How versions are chosen. */
public final class ResolveSettings {
    public static final Setting<String> LINK_WORKSPACE_PACKAGES = Setting.choice(
            "linkWorkspacePackages",
            List.of("false", "true", "deep"),
            "Links a project that fits a plain range; with deep also for the dependencies of registry packages.");
    public static final Setting<Boolean> PREFER_WORKSPACE_PACKAGES = Setting.flag(
            "preferWorkspacePackages", false, "Links a project that fits even when the registry has a newer version.");
    public static final Setting<Boolean> INJECT_WORKSPACE_PACKAGES = Setting.flag(
            "injectWorkspacePackages", false, "Installs projects as hard-linked copies, with their consumer's peers.");
    public static final Setting<Mapping> OVERRIDES = Setting.mapping(
            "overrides", "Specifiers that replace those of matching dependencies anywhere in the graph.");
    public static final Setting<Mapping> PACKAGE_EXTENSIONS =
            Setting.mapping("packageExtensions", "Dependencies to add to the manifests of matching packages.");
    public static final Setting<List<String>> IGNORED_OPTIONAL_DEPENDENCIES =
            Setting.texts("ignoredOptionalDependencies", List.of(), "Optional dependencies to leave out.");
    public static final Setting<Boolean> AUTO_INSTALL_PEERS =
            Setting.flag("autoInstallPeers", true, "Installs required peers that nothing else provides.");
    public static final Setting<Boolean> DEDUPE_PEERS =
            Setting.flag("dedupePeers", false, "Names peers by version alone in lockfile keys.");
    public static final Setting<Boolean> EXCLUDE_LINKS_FROM_LOCKFILE =
            Setting.flag("excludeLinksFromLockfile", false, "Keeps link: dependencies out of the lockfile.");
    public static final Setting<Integer> PEERS_SUFFIX_MAX_LENGTH = Setting.number(
            "peersSuffixMaxLength", 1000, "The length from which the peers in a lockfile key are replaced by a hash.");

    private ResolveSettings() {}
}
