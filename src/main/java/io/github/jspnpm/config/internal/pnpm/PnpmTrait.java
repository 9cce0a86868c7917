package io.github.jspnpm.config.internal.pnpm;

/**
 * Each way in which the major versions of pnpm differ, with the versions that have it. Ask {@link PnpmDialect#has}.
 * Defaults that differ are declared with their settings.
 */
public enum PnpmTrait {
    // Settings

    /** Takes any setting from an {@code npm_config_} variable, and not only those about the network. */
    READS_NPM_CONFIG_VARIABLES(until(10)),
    /** Reads settings in {@code .npmrc} and in the {@code pnpm} field of the root manifest. */
    READS_SETTINGS_IN_OLD_PLACES(until(10)),
    /** Reads settings in {@code pnpm-workspace.yaml}. */
    READS_SETTINGS_IN_WORKSPACE_FILE(since(10)),
    /** Takes any setting from the user's {@code config.yaml}, and not only those about the network. */
    READS_ALL_OF_USER_CONFIG(since(11)),
    /** Looks for {@code .pnpmfile.mjs} before {@code .pnpmfile.cjs}. */
    FINDS_PNPMFILE_MJS(since(11)),
    /** Trusts the certificates in {@code ca} in place of the system's, and not beside them. */
    TRUSTS_CA_ALONE(until(11)),

    // pnpmfiles

    /** Fails when a pnpmfile that a setting names is not there. */
    REFUSES_MISSING_PNPMFILE(since(10)),
    /** Runs the hooks {@code updateConfig} and {@code beforePacking}. */
    HOOKS_CONFIG_AND_PACKING(since(10)),
    /** Looks for hooks in a module's default export too. */
    TAKES_DEFAULT_EXPORT_OF_PNPMFILE(since(12)),
    /** Shows {@code updateConfig} nearly every default, and the registries as {@code registriesByScope}. */
    SHOWS_HOOK_RESOLVED_CONFIG(since(12)),
    /** Shows {@code afterAllResolved} the snapshots inside {@code packages}, and not the shape of the file. */
    SHOWS_HOOK_MERGED_LOCKFILE(until(11)),
    /** Records a checksum, though not of that file, when only the global pnpmfile has hooks. */
    LOCKS_CHECKSUM_FOR_GLOBAL_HOOKS(since(10)),
    /** Records that the global pnpmfile has a {@code readPackage} hook, and never trusts such a lockfile to be current. */
    LOCKS_UNTRACKED_HOOK(since(12)),
    /** Under {@code ignorePnpmfile}, finds a lockfile with a pnpmfile's checksum out of date. */
    COMPARES_IGNORED_PNPMFILE(until(11)),
    /** Names a tarball after the manifest that {@code beforePacking} returns. */
    NAMES_TARBALL_AFTER_HOOK(since(11)),

    // The workspace

    /** Looks for projects in every folder when the workspace file lists no {@code packages}. */
    SEARCHES_ALL_FOLDERS_BY_DEFAULT(until(9)),
    /** Lets a {@code workspace:} range match a project's prerelease like any other version. */
    MATCHES_PRERELEASE_PROJECTS(until(11)),
    /** Counts a {@code link:} dependency on a project as an edge of the project graph. */
    ORDERS_BY_LINK_DEPENDENCIES(since(12)),
    /** Matches an override's range against what {@code catalog:} stands for. */
    OVERRIDES_SEE_THROUGH_CATALOGS(since(12)),
    /** Counts a project as changed when a catalog entry that it uses has changed. */
    CATALOG_CHANGE_SELECTS_PROJECTS(since(12)),
    /** Refuses a project whose peer dependency is neither a range nor has a protocol. */
    REFUSES_INVALID_PEER_RANGES(since(10)),

    // The lockfile's form

    /** Hashes patches, pnpmfiles and package extensions with MD5, and not with SHA-256. */
    LOCKS_MD5_CHECKSUMS(until(9)),
    /** Records each patch's path beside its hash. */
    LOCKS_PATCH_PATHS(until(10)),
    /** Marks a git host's archive with {@code gitHosted}. */
    LOCKS_GIT_HOSTED_MARK(since(10)),
    /** Records a package's peer even when the package's own dependency stands in for it. */
    LOCKS_PEERS_THAT_ARE_DEPENDENCIES(since(11)),
    /** Records {@code publishConfig.linkDirectory}. */
    LOCKS_LINK_DIRECTORY(since(12)),
    /** Records the setting {@code projectScopedOptionalPeers}. */
    LOCKS_PROJECT_SCOPED_OPTIONAL_PEERS(since(12)),
    /** Sorts the keys under {@code settings}. */
    SORTS_LOCKED_SETTINGS(since(12)),
    /** Writes keys that are whole numbers first, as JavaScript's objects order them. */
    PUTS_NUMBER_KEYS_FIRST(until(11)),
    /** Writes an importer's {@code devDependencies} after its {@code optionalDependencies}. */
    PUTS_DEV_DEPENDENCIES_LAST(until(9)),

    // Whether a lockfile is up to date

    /** Compares {@code injectWorkspacePackages} with the recorded value. */
    COMPARES_INJECT_SETTING(since(10)),
    /** Lets a frozen install pass when only a project that it does not install is outdated. */
    COMPARES_SELECTED_IMPORTERS_ONLY(since(12)),
    /** Fails a frozen install when a linked or local package no longer fits the lockfile. */
    COMPARES_LOCAL_TARGETS(since(12)),
    /** Fails a frozen install when a project and its catalog entry are locked to different versions. */
    COMPARES_CATALOG_VERSIONS(since(12)),
    /** Compares the patch hash in each snapshot's key with the patch files. */
    COMPARES_PATCH_HASHES_IN_KEYS(since(12)),
    /** Fails a frozen install of all projects when the lockfile lists a project that is gone. */
    REFUSES_ABANDONED_IMPORTERS(since(12)),
    /** Has an error code of its own for a project that the lockfile does not list. */
    NAMES_MISSING_IMPORTER(since(12)),
    /** Lets a frozen install pass when the lockfile lacks an optional dependency. */
    ACCEPTS_UNLOCKED_OPTIONAL_DEPENDENCIES(since(12)),

    // Choosing versions

    /** Passes over a deprecated version even when it is {@code latest} or otherwise preferred. */
    AVOIDS_DEPRECATED_VERSIONS(since(11)),
    /** Tries other versions when {@code trustPolicy} refuses the best one. */
    FALLS_BACK_TO_TRUSTED_VERSION(since(11)),
    /** Prefers versions that fit what any project declares, and not only the dependent project. */
    PREFERS_RANGES_OF_ALL_PROJECTS(until(10)),
    /** Prefers a version that was chosen nearby in the tree to those that are locked elsewhere. */
    PREFERS_NEARBY_TO_LOCKED_VERSIONS(since(11)),
    /** Chooses a package's version anew when its override was removed. */
    UNLOCKS_WHEN_OVERRIDE_IS_GONE(since(11)),
    /** Leaves out an optional dependency when the registry lacks something below it. */
    DROPS_BROKEN_OPTIONAL_SUBTREE(since(11)),
    /** Points a project's new range at a locked version that fits, without resolving. */
    REUSES_LOCKED_VERSION_FOR_NEW_RANGE(since(11)),
    /** Reads a locked Linux package's manifest again, to record a {@code libc} that the lockfile lacks. */
    ADDS_MISSING_LIBC(until(10)),
    /** Ignores {@code os} and {@code cpu} in a manifest unless they are lists. */
    NEEDS_PLATFORMS_AS_LISTS(since(11)),

    // Peers

    /** Installs a project's own peer in the version that other projects depend on. */
    PROJECT_PEERS_FOLLOW_OTHER_PROJECTS(since(11)),
    /** Installs a missing peer in the highest version that is there, in range or not. */
    INSTALLS_PEER_OUT_OF_RANGE(until(10)),
    /** Also considers versions for a missing peer that only the previous lockfile has. */
    INSTALLS_PEER_FROM_OLD_LOCKFILE(until(10)),
    /** Also looks for the peers that only {@code peerDependenciesMeta} names. */
    INSTALLS_IMPLIED_PEERS(since(11)),
    /** Under {@code autoInstallPeers}, drops a package's dependency that is also its optional peer. */
    TREATS_OPTIONAL_PEER_DEPENDENCY_AS_PEER(until(10)),
    /** Without {@code dedupePeerDependents}, takes an optional peer only from the project's own tree. */
    SCOPES_OPTIONAL_PEERS_WITHOUT_DEDUPE(since(11)),
    /** Leaves out an optional peer whose own peers reject what the project provides. */
    SKIPS_CLASHING_OPTIONAL_PEERS(since(11)),
    /** Does not bind an optional peer to an aliased package outside its range. */
    DECLINES_ALIASED_OPTIONAL_PEERS(since(11)),
    /** Gives a package one key for each variant of a provider with which it is in a loop of peers. */
    TELLS_PEER_LOOPS_APART(since(11)),
    /** Spells keys anew when {@code dedupePeerDependents} has replaced a peer in them. */
    RENAMES_KEYS_AFTER_DEDUPE(since(11)),
    /** Reports a linked project's peer that its consumer does not provide in range. */
    REPORTS_PEERS_OF_LINKED_PROJECTS(since(11)),

    // node_modules

    /** Still installs packages' optional dependencies when only development dependencies are wanted. */
    INSTALLS_OPTIONAL_WITH_DEV_ONLY(since(11)),
    /** Adds the projects that the root depends on to a filtered install. */
    INSTALLS_PROJECTS_LINKED_BY_ROOT(until(10)),
    /** Does not bring in, as an optional peer, a dependency that {@code prod} or {@code dev} leaves out. */
    WITHHOLDS_OMITTED_OPTIONAL_PEERS(since(11)),
    /** Takes a package's platform from its name where the lockfile lacks it. */
    GUESSES_PLATFORM_FROM_NAME(since(11)),
    /** Shortens a long folder name in the virtual store with MD5, and not with SHA-256. */
    NAMES_SLOTS_WITH_MD5(until(9)),
    /** Allows the virtual store's folder names only 60 characters on Windows. */
    SHORTENS_SLOTS_ON_WINDOWS(since(10)),
    /** Links a dependency that has its package's own name inside that package. */
    LINKS_OWN_NAME_INSIDE_PACKAGE(until(10)),
    /** Hoists only the projects that are installed, and nothing at all when there is no package. */
    HOISTS_ONLY_INSTALLED_PROJECTS(until(10)),
    /** Hoists nothing under a name that the root project has as a link. */
    RESERVES_NAMES_OF_ROOT_LINKS(until(10)),
    /** Gives a project the commands of the peers that were installed for its dependencies. */
    LINKS_COMMANDS_OF_PEERS(since(11)),
    /** Links a package's command whose file is missing, since a script may write it. */
    LINKS_COMMANDS_WITHOUT_FILE(since(11)),
    /** In the hoisted layout, keeps apart the copies that differ in their peers, and goes by name. */
    HOISTED_LAYOUT_KEEPS_PEER_VARIANTS(since(12)),
    /** In the hoisted layout, links each project to its dependencies, and the root to the projects. */
    HOISTED_LAYOUT_LINKS_PROJECTS(since(12)),

    // Scripts

    /** Runs the install scripts of every dependency unless a list says otherwise. */
    BUILDS_ALL_DEPENDENCIES_BY_DEFAULT(until(9)),
    /** Runs the install scripts of all other dependencies when {@code neverBuiltDependencies} is set. */
    BUILDS_ALL_BUT_NEVER_BUILT(until(10)),
    /** Reads {@code onlyBuiltDependencies} and its fellows, which {@code allowBuilds} replaces. */
    READS_OLD_BUILD_LISTS(until(10)),
    /** Runs the root's {@code preinstall} before anything is resolved. */
    RUNS_ROOT_PREINSTALL_FIRST(since(12)),
    /** Without {@code bail}, still runs the scripts that wait for a failed one. */
    RUNS_DEPENDENTS_OF_FAILED_SCRIPT(until(10)),
    /** Passes its settings to scripts as {@code npm_config_} variables. */
    GIVES_SETTINGS_TO_SCRIPTS(until(10)),
    /** Is published as a program for each platform, and not as one package of JavaScript. */
    IS_NATIVE_PROGRAM(since(12)),

    // Packing

    /** Chooses a package's files, and the licence from the root, by the rules of an older npm. */
    PACKS_WITH_OLD_FILE_RULES(until(10)),
    /** Keeps a file executable in the tarball even when it is no command. */
    PACKS_FILE_MODES(since(11)),
    /** Lets {@code publishConfig.name} rename the package. */
    PACKS_PUBLISH_CONFIG_NAME(since(11)),
    /** Spells out the short forms of fields in the packed manifest. */
    PACKS_LONG_FORMS_OF_FIELDS(since(11)),
    /** Takes what follows a {@code +} out of the packed version. */
    DROPS_BUILD_METADATA(since(11)),
    /** Keeps {@code pnpm.config} in the packed manifest. */
    PACKS_PNPM_CONFIG_FIELD(since(12)),
    /** Refuses to pack a command whose first line ends in CRLF. */
    REFUSES_CRLF_SHEBANG(since(12)),
    /** Refuses to pack a public project that depends on a private one. */
    REFUSES_PRIVATE_DEPENDENCY(since(12)),
    /** Refuses a {@code publishConfig.directory} outside the project. */
    CONFINES_PUBLISH_DIRECTORY(since(12)),

    // add, remove and update

    /** Lets {@code add} allow a package's install scripts. */
    HAS_ALLOW_BUILD_OPTION(since(10)),
    /** Saves an operator and a version in the place of any range that it is given. */
    REWRITES_EVERY_RANGE(until(10)),
    /** Leaves the range alone when a declared dependency is added again without one. */
    ADD_KEEPS_DECLARED_RANGE(since(11)),
    /** Leaves a dist-tag in the manifest when that dependency is added again. */
    ADD_KEEPS_DECLARED_TAG(until(10)),
    /** Decides in its older way whether an added dependency goes into a catalog. */
    ADD_FOLLOWS_OLD_CATALOG_RULES(until(10)),
    /** Asks for a version that an override fixes as a range of that one version. */
    ADD_SAVES_EXACT_OVERRIDE_AS_RANGE(since(11)),
    /** Under {@code linkWorkspacePackages}, matches a plain range against the projects when it adds. */
    ADD_LINKS_PROJECT_BY_RANGE(since(12)),
    /** Only warns when a filtered {@code remove} names a package that no project has. */
    FILTERED_REMOVE_TOLERATES_ABSENCE(until(10)),
    /** Moves an override of the whole package when it updates to {@code latest}. */
    UPDATE_MOVES_OVERRIDE(since(12));

    private record Majors(int first, int last) {}

    @SuppressWarnings("ImmutableEnumChecker") // It does not see that a record of numbers is immutable.
    private final Majors majors;

    PnpmTrait(Majors majors) {
        this.majors = majors;
    }

    boolean isOf(int major) {
        return major >= majors.first() && major <= majors.last();
    }

    private static Majors since(int first) {
        return new Majors(first, Integer.MAX_VALUE);
    }

    private static Majors until(int last) {
        return new Majors(0, last);
    }
}
