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
    /** Gives each package that a wildcard in an override matches its own entry of a catalog. */
    EXPANDS_CATALOG_IN_WILDCARD_OVERRIDE(since(12)),
    /** Of two overrides of which neither is narrower, applies the first, and not the last. */
    APPLIES_FIRST_OF_EQUAL_OVERRIDES(since(12)),
    /** Reads {@code tool} and {@code optional} in a project's {@code dependenciesMeta}. */
    READS_TOOL_AND_OPTIONAL_MARKS(since(12)),
    /** Fails on an optional dependency of a project or a local folder that cannot be resolved. */
    REFUSES_UNRESOLVED_OPTIONAL_DEPENDENCY(since(12)),
    /** Counts a project as changed when a catalog entry that it uses has changed. */
    CATALOG_CHANGE_SELECTS_PROJECTS(since(12)),
    /** Refuses a project whose peer dependency is neither a range nor has a protocol. */
    REFUSES_INVALID_PEER_RANGES(since(10)),

    // The lockfile's form

    /** Hashes patches, pnpmfiles, package extensions and long peer suffixes with MD5, and not with SHA-256. */
    LOCKS_MD5_CHECKSUMS(until(9)),
    /** Records each patch's path beside its hash. */
    LOCKS_PATCH_PATHS(until(10)),
    /** Marks a git host's archive with {@code gitHosted}. */
    LOCKS_GIT_HOSTED_MARK(since(10)),
    /** Records a package's peer even when the package's own dependency stands in for it. */
    LOCKS_PEERS_THAT_ARE_DEPENDENCIES(since(12)),
    /** Records an {@code engines} that is a list, under the keys 0, 1 and so on. */
    LOCKS_ENGINES_LIST(until(11)),
    /** Gives the root project an empty version in a key when it is a peer. */
    NAMES_ROOT_PEER_WITHOUT_VERSION(until(11)),
    /** Records {@code publishConfig.linkDirectory}. */
    LOCKS_LINK_DIRECTORY(since(12)),
    /** Records the setting {@code projectScopedOptionalPeers}. */
    LOCKS_PROJECT_SCOPED_OPTIONAL_PEERS(since(12)),
    /** Does not save the lockfile of an install that fails under {@code strictPeerDependencies}. */
    WITHHOLDS_LOCKFILE_WITH_BAD_PEERS(since(12)),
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
    /** Leaves optional dependencies for other platforms out of the lockfile under {@code supportedArchitectures.resolve}. */
    LOCKS_CHOSEN_PLATFORMS_ONLY(since(12)),

    // Choosing versions

    /** Takes all projects together, reads every manifest again, and binds peers along every path. */
    RESOLVES_ALL_PROJECTS_TOGETHER(until(11)),
    /** Changes only a project's own entries in the lockfile when an edit needs no more. */
    EDITS_IMPORTERS_IN_PLACE(since(11)),
    /** Edits a project in place whenever no snapshot of the package has peers, even if it is a peer itself. */
    EDITS_IN_PLACE_BY_KEYS_ALONE(only(11)),
    /** Corrects old manifests by version 2.0.1 of the compatibility list. */
    USES_COMPATIBILITY_LIST_2_0_1(until(9)),
    /** Corrects old manifests by version 2.0.3 of the compatibility list. */
    USES_COMPATIBILITY_LIST_2_0_3(only(10)),
    /** Takes a locked optional dependency out of the lockfile when the registry no longer has it. */
    DROPS_LOCKED_OPTIONAL_THAT_IS_GONE(until(10)),
    /** Reads a locked package's manifest in the store, and not in the registry's metadata. */
    READS_LOCKED_MANIFESTS_IN_STORE(only(10)),
    /** Lets the shallowest place of a package choose its dependencies, and not the place that is met first. */
    SHALLOWEST_PLACE_CHOOSES_DEPENDENCIES(since(11)),
    /** Prefers a version that is locked anywhere to one that fits what the projects declare. */
    PREFERS_LOCKED_TO_DECLARED_VERSIONS(since(11)),
    /** Moves a locked dependency up to a version that a project has newly come to depend on. */
    FOLLOWS_HIGHER_DIRECT_VERSION(since(11)),
    /** During an update, prefers only what the dependent project declares, and nothing that is locked. */
    UPDATE_WEIGHS_OWN_RANGES_ONLY(until(10)),
    /** When an update names a project's own dependency, leaves that package alone below the project's other ones. */
    UPDATES_ONLY_BELOW_NAMED_DEPENDENCIES(until(10)),
    /** Passes over a deprecated version even when it is {@code latest} or otherwise preferred. */
    AVOIDS_DEPRECATED_VERSIONS(since(12)),
    /** Tries other versions when {@code trustPolicy} refuses the best one. */
    FALLS_BACK_TO_TRUSTED_VERSION(since(11)),
    /** Leaves out an optional dependency when the registry lacks something below it. */
    DROPS_BROKEN_OPTIONAL_SUBTREE(since(12)),
    /** Ignores {@code os} and {@code cpu} in a manifest unless they are lists. */
    NEEDS_PLATFORMS_AS_LISTS(since(11)),

    // Peers

    /** Installs a missing peer in the root project's range. */
    INSTALLS_PEER_IN_RANGE_OF_ROOT(since(10)),
    /** Installs an optional peer only in a version that the root project's range admits. */
    KEEPS_OPTIONAL_PEER_IN_RANGE_OF_ROOT(since(11)),
    /** Installs a missing peer in the highest version that is there, even if one exact version is asked for. */
    INSTALLS_PEER_OUT_OF_EXACT_RANGE(until(9)),
    /** Applies overrides to the peers that it installs. */
    OVERRIDES_INSTALLED_PEERS(since(11)),
    /** Serves a missing peer with a provider from elsewhere in the project's tree, if there is one. */
    INNER_PROVIDER_BEATS_INSTALLED_PEER(until(9)),
    /** Binds the peers of a provider that serves the whole project where it stands, and not at the top as well. */
    BINDS_PROMOTED_PROVIDER_IN_PLACE(since(11)),
    /** Lets a package's aliased dependency provide a peer under its real name. */
    INNER_ALIAS_PROVIDES_REAL_NAME(since(11)),
    /** Does not let a package see one version of a peer itself and another through its other peer. */
    KEEPS_SHARED_PEER_IN_ONE_VERSION(since(11)),
    /** Reuses the peers that were found inside a loop of dependencies, where some dependencies are left out. */
    SHARES_BINDINGS_FROM_INSIDE_LOOPS(until(10)),
    /** Sees a loop of peers when one of its packages has an alias. */
    FINDS_PEER_LOOPS_THROUGH_ALIASES(since(10)),
    /** Names a peer that is in a loop by its bare version, even in the key of a package outside that loop. */
    NAMES_ALL_LOOPING_PEERS_BARE(since(11)),
    /** Binds a peer to its locked provider again, although another is nearer. */
    RESTORES_LOCKED_PEER_PROVIDERS(since(11)),
    /** Of two equally large variants that could replace a third, takes the one with the later key. */
    BREAKS_DEDUPE_TIES_BY_KEY(since(11)),
    /** Does not add a package in place that some package has as a peer, even at the version that is locked. */
    RESOLVES_AFTER_ADDING_A_PEER(since(12)),
    /** Does not remove a dependency in place while some package is bound to an optional peer. */
    RESOLVES_REMOVAL_BESIDE_OPTIONAL_PEERS(since(12)),
    /** After an edit with a filter, leaves the entries of the other projects as they were. */
    KEEPS_UNSELECTED_PROJECTS_AS_LOCKED(since(12)),
    /** Installs a missing peer in the highest version that is there, in range or not. */
    INSTALLS_PEER_OUT_OF_RANGE(until(10)),
    /** Also looks for the peers that only {@code peerDependenciesMeta} names. */
    INSTALLS_IMPLIED_PEERS(since(11)),
    /** Under {@code autoInstallPeers}, drops a package's dependency that is also its optional peer. */
    TREATS_OPTIONAL_PEER_DEPENDENCY_AS_PEER(until(11)),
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
    HOISTS_ONLY_INSTALLED_PROJECTS(until(11)),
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

    // pnpm's records of node_modules

    /** Keeps its store in the folder {@code v3}. */
    KEEPS_STORE_IN_V3(until(9)),
    /** Keeps its store in the folder {@code v11}, and not in {@code v10}. */
    KEEPS_STORE_IN_V11(since(11)),
    /** Asks before it installs other groups of dependencies than it has recorded. */
    ASKS_WHEN_DEPENDENCY_GROUPS_CHANGE(until(11)),
    /** Records a hoist pattern that is not written as a list as plain text. */
    RECORDS_SINGLE_PATTERN_AS_TEXT(until(11)),
    /** Keeps a workspace state, by which it tells whether to install before it runs a script. */
    RECORDS_WORKSPACE_STATE(since(10)),
    /** Records patch files by their absolute paths in the workspace state. */
    RECORDS_ABSOLUTE_PATCH_PATHS(until(11)),
    /** Records which packages may build, and the policies for age, trust and platforms. */
    RECORDS_POLICIES(since(11)),
    /** Records its stores, and the registry of each scope, in the workspace state. */
    RECORDS_STORE_AND_ROUTES(since(12)),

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

    /** Chooses a package's files by the rules of an older npm. */
    PACKS_WITH_OLD_FILE_RULES(until(10)),
    /** Takes any path with that word in it for a package's licence, and no {@code COPYING} from the root. */
    FINDS_LICENCE_BY_PART_OF_PATH(until(11)),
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

    // add, remove and update

    /** Lets {@code add} allow a package's install scripts. */
    HAS_ALLOW_BUILD_OPTION(since(10)),
    /** Saves an operator and a version in the place of any range that it is given. */
    REWRITES_EVERY_RANGE(until(11)),
    /** Keeps {@code =} as the operator of a range that it saves. */
    KEEPS_EQUALS_OPERATOR(since(11)),
    /** Saves the range of a new dependency as it was given, and takes no operator from it for a declared one. */
    ADD_SAVES_NEW_RANGE_AS_GIVEN(until(9)),
    /** Saves a range as it was given when the locked version fits it. */
    ADD_SAVES_FITTING_RANGE_AS_GIVEN(only(10)),
    /** Leaves the range alone when a declared dependency is added again without one. */
    ADD_KEEPS_DECLARED_RANGE(since(11)),
    /** Leaves a dist-tag in the manifest when that dependency is added again. */
    ADD_KEEPS_DECLARED_TAG(until(11)),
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

    private static Majors only(int major) {
        return new Majors(major, major);
    }

    private static Majors until(int last) {
        return new Majors(0, last);
    }
}
