package io.github.jspnpm.resolve;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.WorkspaceSettings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fetch.Fetcher;
import io.github.jspnpm.freshness.LockfileHeader;
import io.github.jspnpm.freshness.Patches;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.lockfile.LockedConfig;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.resolve.internal.assembly.ImporterEdits;
import io.github.jspnpm.resolve.internal.checks.PackageChecks;
import io.github.jspnpm.resolve.internal.checks.UnmetPeers;
import io.github.jspnpm.resolve.internal.hooks.ResolutionHooks;
import io.github.jspnpm.resolve.internal.manifests.CompatibilityExtensions;
import io.github.jspnpm.resolve.internal.manifests.PackageManifests;
import io.github.jspnpm.resolve.internal.metadata.Packument;
import io.github.jspnpm.resolve.internal.sources.Candidate;
import io.github.jspnpm.resolve.internal.sources.RegistryRequest;
import io.github.jspnpm.resolve.internal.sources.RegistrySource;
import io.github.jspnpm.resolve.internal.sources.ReleaseAge;
import io.github.jspnpm.resolve.internal.sources.Sources;
import io.github.jspnpm.resolve.internal.sources.WantedDependency;
import io.github.jspnpm.resolve.internal.tree.ImportedVersions;
import io.github.jspnpm.resolve.internal.tree.PreviousLockfile;
import io.github.jspnpm.resolve.internal.tree.ProjectTree;
import io.github.jspnpm.resolve.internal.tree.ResolutionContext;
import io.github.jspnpm.resolve.internal.tree.UpdateScope;
import io.github.jspnpm.resolve.internal.versions.VersionSelectors;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Works out the lockfile that pnpm would write for a workspace. It writes nothing but caches. */
public final class Resolver {
    private final Workspace workspace;
    private final Settings settings;
    private final Fetcher fetcher;
    private final Events events;
    private final ImportedVersions imported;
    private final VersionSelectors selectors = new VersionSelectors();
    private final ReleaseAge age;
    private final RegistrySource registry;

    public Resolver(Workspace workspace, Fetcher fetcher, Events events) {
        this(workspace, fetcher, events, ImportedVersions.NONE);
    }

    /** For jspnpm's own {@code import}. */
    public Resolver(Workspace workspace, Fetcher fetcher, Events events, ImportedVersions imported) {
        this.imported = imported;
        this.workspace = workspace;
        this.settings = workspace.settings();
        this.fetcher = fetcher;
        this.events = events;
        this.age = new ReleaseAge(settings);
        this.registry = new RegistrySource(settings, fetcher.client(), age, events);
    }

    /**
     * Resolves the projects of one lockfile. Warnings go to the events.
     *
     * @param lockfileDirectory the folder from which the lockfile's paths lead
     * @param previous the lockfile whose choices stay as far as they can
     */
    public Resolved resolve(
            Path lockfileDirectory, List<Project> projects, @Nullable Lockfile previous, Updates updates)
            throws IOException {
        refuseUnsupported();
        ResolutionHooks hooks = new ResolutionHooks(workspace, lockfileDirectory, projects, events);
        LockedConfig config = LockfileHeader.of(hooks.workspace(), lockfileDirectory);
        UpdateScope scope = updates.scope();
        PreviousLockfile before = new PreviousLockfile(
                ResolutionHooks.startingFrom(requireNonNullElse(previous, Lockfile.EMPTY), config),
                config,
                scope,
                selectors);
        ResolutionContext context = new ResolutionContext(
                hooks.workspace(),
                lockfileDirectory,
                before,
                imported,
                scope,
                selectors,
                sources(lockfileDirectory),
                new PackageManifests(hooks.workspace(), new CompatibilityExtensions(settings, fetcher, events)),
                events);
        Patches patches = Patches.of(workspace);
        List<ProjectTree> trees = trees(context, projects);
        boolean editable = settings.dialect().has(PnpmTrait.EDITS_IMPORTERS_IN_PLACE)
                && before.isIntact()
                && scope.isEmpty()
                && !settings.get(ResolveSettings.AUTO_DEDUPE)
                && !hooks.changeTheLockfile();
        Lockfile lockfile = editable ? new ImporterEdits(context).apply(trees, projects) : null;
        GraphResolution resolution = new GraphResolution(context, trees, patches);
        if (lockfile == null) {
            try {
                lockfile = resolution.run(config, fetcher.client().concurrency());
            } finally {
                context.manifests().throwHookFailure();
            }
        }
        PackageChecks checks = new PackageChecks(context, lockfile);
        checks.checkAges(resolution.graph(), age);
        if (lockfileDirectory.equals(workspace.root())
                && projects.size() == workspace.projects().size()) {
            checks.checkPatches(patches);
        }
        checks.finish();
        List<Problem> failures = new UnmetPeers(context, lockfile).deliver();
        return new Resolved(hooks.afterAllResolved(lockfile), failures);
    }

    /**
     * Resolves one specifier alone, as a new dependency of a project.
     *
     * @param alias may be empty where the specifier is a path, an address or a repository
     */
    public Picked pick(String alias, String specifier, Project from) throws IOException {
        Sources sources = sources(workspace.root());
        String text = workspace.catalogs().resolve(alias, specifier);
        if (text == null) {
            throw workspace.catalogs().problem(alias, specifier).failure();
        }
        WantedDependency wanted = new WantedDependency(alias, text, false, false);
        RegistryRequest request = sources.request(wanted);
        Candidate candidate = request == null
                ? sources.elsewhere(wanted, from.directory())
                : sources.pick(
                        wanted, request, new RegistrySource.Criteria(List.of(), false, false, Packument.NO_TIME), 0);
        Project project = null;
        for (Project named : workspace.named(candidate.name())) {
            Path folder = candidate.directory();
            project = folder != null && folder.startsWith(named.directory()) ? named : project;
        }
        return new Picked(candidate.name(), candidate.version(), project);
    }

    private Sources sources(Path lockfileDirectory) {
        return new Sources(workspace, fetcher, selectors, registry, lockfileDirectory);
    }

    private List<ProjectTree> trees(ResolutionContext context, List<Project> projects) {
        Findings findings = new Findings();
        SortedMap<String, ProjectTree> trees = new TreeMap<>();
        for (Project project : projects) {
            String way = FileNames.relative(context.lockfileDirectory(), project.directory());
            String id = way.isEmpty() ? Lockfile.ROOT : way;
            trees.put(id, new ProjectTree(context, project, id, findings));
        }
        findings.failOnErrors();
        return new ArrayList<>(trees.values());
    }

    /** These leave an install from a lockfile alone, so only a resolution refuses them. */
    private void refuseUnsupported() {
        Findings findings = new Findings();

        if (!settings.get(ResolveSettings.CONFIG_DEPENDENCIES).isEmpty()
                && !settings.get(WorkspaceSettings.IGNORE_PNPMFILE)) {
            findings.error(unsupported(
                    "configDependencies",
                    settings.location(ResolveSettings.CONFIG_DEPENDENCIES),
                    ", or set ignorePnpmfile to resolve without them"));
        }

        if (settings.get(ResolveSettings.ADD_MISSING_PEER_TYPES)) {
            findings.error(
                    unsupported("addMissingPeerTypes", settings.location(ResolveSettings.ADD_MISSING_PEER_TYPES), ""));
        }
        findings.failOnErrors();
    }

    private static Problem unsupported(String what, @Nullable Location where, String alternative) {
        return Problem.of("JSPNPM_UNSUPPORTED", "The lockfile needs an update, which only pnpm can make with " + what)
                .at(where)
                .hint("Run pnpm install and keep its lockfile" + alternative + ".");
    }
}
