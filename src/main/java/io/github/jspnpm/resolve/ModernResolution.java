package io.github.jspnpm.resolve;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.resolve.internal.peers.InjectedDepsDedupe;
import io.github.jspnpm.resolve.internal.peers.KnownVersions;
import io.github.jspnpm.resolve.internal.peers.LockedPeerProviders;
import io.github.jspnpm.resolve.internal.peers.MissingPeerInstaller;
import io.github.jspnpm.resolve.internal.peers.MissingPeerVersions;
import io.github.jspnpm.resolve.internal.peers.OptionalPeerVersions;
import io.github.jspnpm.resolve.internal.peers.PeerBinder;
import io.github.jspnpm.resolve.internal.peers.PeerDependentsDedupe;
import io.github.jspnpm.resolve.internal.peers.PeerScope;
import io.github.jspnpm.resolve.internal.peers.PeerSuffixes;
import io.github.jspnpm.resolve.internal.peers.PeerVariant;
import io.github.jspnpm.resolve.internal.peers.PeerVariants;
import io.github.jspnpm.resolve.internal.peers.ResolutionProcedure;
import io.github.jspnpm.resolve.internal.tree.DependencyLister;
import io.github.jspnpm.resolve.internal.tree.DependencyResolver;
import io.github.jspnpm.resolve.internal.tree.DirectPeerUpgrades;
import io.github.jspnpm.resolve.internal.tree.LockedVersionPolicy;
import io.github.jspnpm.resolve.internal.tree.MetadataPrefetcher;
import io.github.jspnpm.resolve.internal.tree.Occurrence;
import io.github.jspnpm.resolve.internal.tree.PackageOwners;
import io.github.jspnpm.resolve.internal.tree.PendingDependency;
import io.github.jspnpm.resolve.internal.tree.PreferredVersions;
import io.github.jspnpm.resolve.internal.tree.ProjectTree;
import io.github.jspnpm.resolve.internal.tree.PublicationTimes;
import io.github.jspnpm.resolve.internal.tree.ResolutionContext;
import io.github.jspnpm.resolve.internal.tree.ResolvedGraph;
import io.github.jspnpm.resolve.internal.tree.TreeBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Resolves as pnpm 12 does: versions project by project, then missing peers, then the peers of every occurrence. */
final class ModernResolution implements ResolutionProcedure {
    private final ResolutionContext context;
    private final Settings settings;
    private final List<ProjectTree> projects;
    private final ResolvedGraph graph;

    ModernResolution(ResolutionContext context, List<ProjectTree> projects, ResolvedGraph graph) {
        this.context = context;
        this.settings = context.settings();
        this.projects = projects;
        this.graph = graph;
    }

    @Override
    public void chooseVersions(MetadataPrefetcher prefetcher, PublicationTimes times) throws IOException {
        PackageOwners owners = new PackageOwners();
        PreferredVersions preferences =
                new PreferredVersions(settings, projects, context.previous(), graph, context.selectors());
        DependencyResolver resolver = new DependencyResolver(context, new LockedVersionPolicy(context, preferences));
        TreeBuilder builder = new TreeBuilder(context, graph, owners, resolver, prefetcher);
        List<PendingDependency> direct = new ArrayList<>();
        for (ProjectTree project : projects) {
            direct.addAll(new DependencyLister(context).of(project, project.wanted.values()));
        }
        builder.prefetch(direct);
        times.limit(direct, resolver);
        DirectPeerUpgrades upgrades = new DirectPeerUpgrades(context, projects, graph.emptyCopy(), prefetcher);
        for (ProjectTree project : projects) {
            builder.add(project, upgrades.wantedBy(project));
        }
        builder.failures().settle(graph, projects);
        if (settings.get(ResolveSettings.AUTO_INSTALL_PEERS) || settings.get(ResolveSettings.DEDUPE_PEER_DEPENDENTS)) {
            KnownVersions known = new KnownVersions(context, graph, projects, preferences);
            MissingPeerVersions required = new MissingPeerVersions(context, known, peerRoot());
            OptionalPeerVersions optional =
                    new OptionalPeerVersions(context, graph, known, required, resolver, peerRoot());
            new MissingPeerInstaller(context, graph, owners, builder, required, optional).install(projects);
            builder.failures().settle(graph, projects);
        }
    }

    /** The project whose dependencies serve as peers in all others. */
    private @Nullable ProjectTree peerRoot() {
        for (ProjectTree project : projects) {
            if (project.isRoot() && settings.get(ResolveSettings.RESOLVE_PEERS_FROM_WORKSPACE_ROOT)) {
                return project;
            }
        }
        return null;
    }

    /** Binds every peer to its nearest provider, and then once more if locked providers can take the place of some. */
    @Override
    public Map<ProjectTree, SortedMap<String, PeerVariant>> bindPeers() {
        Map<ProjectTree, SortedMap<String, PeerVariant>> direct = new LinkedHashMap<>();
        LockedPeerProviders locked = new LockedPeerProviders(context, bind(null, direct), peerRoot());
        if (locked.canKeepAny()) {
            bind(locked, direct);
        }
        if (settings.get(ResolveSettings.DEDUPE_INJECTED_DEPS) && InjectedDepsDedupe.anyIn(graph)) {
            InjectedDepsDedupe.apply(direct, context.lockfileDirectory());
        }
        return direct;
    }

    /** @param direct gets the variants at the top of each project */
    private PeerVariants bind(
            @Nullable LockedPeerProviders locked, Map<ProjectTree, SortedMap<String, PeerVariant>> direct) {
        PeerBinder walk = new PeerBinder(context, graph, locked);
        ProjectTree root = peerRoot();
        PeerScope shared = root == null ? PeerScope.EMPTY : walk.scopeOf(root);
        for (ProjectTree project : projects) {
            walk.walk(
                    project,
                    project.top.values(),
                    shared.with(walk.scopeOf(project).providers()));
        }
        PeerVariants variants = new PeerVariants(
                walk.bindings(), new PeerSuffixes(settings), settings.get(ResolveSettings.DEDUPE_PEERS));
        for (ProjectTree project : projects) {
            SortedMap<String, PeerVariant> own = new TreeMap<>();
            for (Map.Entry<String, Occurrence> top : project.top.entrySet()) {
                own.put(top.getKey(), variants.of(top.getValue()));
            }
            direct.put(project, own);
        }
        boolean projectScoped = settings.get(ResolveSettings.PROJECT_SCOPED_OPTIONAL_PEERS);
        if (settings.get(ResolveSettings.DEDUPE_PEER_DEPENDENTS)
                && new PeerDependentsDedupe(variants.all(), direct, projectScoped).merge()) {
            variants.renameAfterMerge(direct.values());
        }
        return variants;
    }
}
