package io.github.jspnpm.config;

import io.github.jspnpm.document.Mapping;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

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

    public static final Setting<Boolean> AUTO_INSTALL_PEERS_FROM_HIGHEST_MATCH = Setting.flag(
            "autoInstallPeersFromHighestMatch", false, "Installs the highest version of a peer whose ranges conflict.");
    public static final Setting<Boolean> DEDUPE_PEER_DEPENDENTS = Setting.flag(
            "dedupePeerDependents", true, "Lets a package with more peers stand in for the same one with fewer.");
    public static final Setting<Boolean> DEDUPE_INJECTED_DEPS = Setting.flag(
            "dedupeInjectedDeps", true, "Links an injected project whose own dependencies suit its consumer.");
    public static final Setting<Boolean> RESOLVE_PEERS_FROM_WORKSPACE_ROOT = Setting.flag(
            "resolvePeersFromWorkspaceRoot",
            true,
            "Lets the root project's dependencies serve as peers in every project.");
    public static final Setting<Boolean> PROJECT_SCOPED_OPTIONAL_PEERS = Setting.flag(
            "projectScopedOptionalPeers", false, "Takes an optional peer only from the project's own dependencies.");
    public static final Setting<Boolean> STRICT_PEER_DEPENDENCIES =
            Setting.flag("strictPeerDependencies", false, "Fails on a peer that is missing or out of range.");
    public static final Setting<Mapping> PEER_DEPENDENCY_RULES = Setting.mapping(
            "peerDependencyRules", "Unmet peers to accept: ignoreMissing, allowedVersions and allowAny.");
    public static final Setting<Mapping> ALLOWED_DEPRECATED_VERSIONS =
            Setting.mapping("allowedDeprecatedVersions", "Ranges, by package, whose deprecation is not reported.");
    public static final Setting<Boolean> AUTO_DEDUPE =
            Setting.flag("autoDedupe", false, "Favours the versions that suit the ranges of all projects.");
    public static final Setting<String> RESOLUTION_MODE = Setting.choice(
            "resolutionMode", List.of("highest", "lowest-direct", "time-based"), "Which version in range is chosen.");
    public static final Setting<Boolean> REGISTRY_SUPPORTS_TIME_FIELD = Setting.flag(
            "registrySupportsTimeField", false, "Says that the registry's abbreviated metadata dates its versions.");
    public static final Setting<Integer> MINIMUM_RELEASE_AGE = Setting.number(
                    "minimumReleaseAge", 1440, "The minutes for which a version must have been published.")
            .before(11, 0);
    public static final Setting<List<String>> MINIMUM_RELEASE_AGE_EXCLUDE = Setting.texts(
            "minimumReleaseAgeExclude", List.of(), "Packages, or versions of them, that may be of any age.");
    public static final Setting<Boolean> MINIMUM_RELEASE_AGE_STRICT = Setting.flag(
            "minimumReleaseAgeStrict",
            false,
            "Fails when no version is old enough. On by default once minimumReleaseAge is set.");
    public static final Setting<Boolean> MINIMUM_RELEASE_AGE_IGNORE_MISSING_TIME = Setting.flag(
                    "minimumReleaseAgeIgnoreMissingTime",
                    true,
                    "Skips the checks of age and trust where a registry gives no times.")
            .before(11, false);
    public static final Setting<Optional<String>> REFERENCE_TIME =
            Setting.optionalText("referenceTime", "The time from which ages are counted, in place of now.");
    public static final Setting<String> TRUST_POLICY = Setting.choice(
            "trustPolicy",
            List.of("off", "no-downgrade"),
            "Refuses a version with weaker proof of its origin than an earlier one.");
    public static final Setting<List<String>> TRUST_POLICY_EXCLUDE = Setting.texts(
            "trustPolicyExclude", List.of(), "Packages, or versions of them, that trustPolicy leaves alone.");
    public static final Setting<Integer> TRUST_POLICY_IGNORE_AFTER = Setting.number(
            "trustPolicyIgnoreAfter", 0, "The age in minutes from which trustPolicy leaves a version alone.");
    public static final Setting<Boolean> BLOCK_EXOTIC_SUBDEPS = Setting.flag(
                    "blockExoticSubdeps",
                    true,
                    "Refuses git repositories and addresses below a project's own dependencies.")
            .before(11, false);
    public static final Setting<Boolean> LOCKFILE_INCLUDE_TARBALL_URL =
            Setting.flag("lockfileIncludeTarballUrl", false, "Records the address of every archive in the lockfile.");
    public static final Setting<Boolean> IGNORE_COMPATIBILITY_DB =
            Setting.flag("ignoreCompatibilityDb", false, "Leaves out the known corrections to published manifests.");

    public static final Setting<Boolean> PREFER_OFFLINE =
            Setting.flag("preferOffline", false, "Chooses from cached metadata whenever it has a version that fits.");
    public static final Setting<Boolean> ALLOW_UNUSED_PATCHES =
            Setting.flag("allowUnusedPatches", false, "Only warns about a patch that fits no package.");
    public static final Setting<Boolean> ALLOW_NON_APPLIED_PATCHES =
            Setting.flag("allowNonAppliedPatches", false, "The older name of allowUnusedPatches.");

    public static final Setting<Boolean> TRUST_LOCKFILE = Setting.flag(
            "trustLockfile", false, "Has no effect: locked versions are never checked against the policies again.");
    public static final Setting<Boolean> MINIMUM_RELEASE_AGE_EXCLUDE_PRUNE =
            Setting.flag("minimumReleaseAgeExcludePrune", false, "Has no effect: unused exclusions stay.");
    public static final Setting<Boolean> TRUST_POLICY_EXCLUDE_PRUNE =
            Setting.flag("trustPolicyExcludePrune", false, "Has no effect: unused exclusions stay.");
    public static final Setting<Boolean> ADD_MISSING_PEER_TYPES =
            Setting.flag("addMissingPeerTypes", false, "Not implemented: a resolution fails while it is on.");
    public static final Setting<Mapping> CONFIG_DEPENDENCIES = Setting.mapping(
            "configDependencies", "pnpm's plugins. They are not run, so a resolution fails while there are any.");

    public static final Setting<Optional<Path>> GLOBAL_PNPMFILE =
            Setting.path("globalPnpmfile", "A pnpmfile for all workspaces. Its hooks run first.");

    private ResolveSettings() {}
}
