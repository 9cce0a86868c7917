package io.github.jspnpm.resolve;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.resolve.internal.peers.InjectedDepsDedupe;
import io.github.jspnpm.resolve.internal.peers.MissingPeerInstaller;
import io.github.jspnpm.resolve.internal.peers.MissingPeerVersions;
import io.github.jspnpm.resolve.internal.peers.PeerBinder;
import io.github.jspnpm.resolve.internal.peers.PeerDependentsDedupe;
import io.github.jspnpm.resolve.internal.peers.PeerScope;
import io.github.jspnpm.resolve.internal.peers.PeerSuffixes;
import io.github.jspnpm.resolve.internal.peers.PeerVariant;
import io.github.jspnpm.resolve.internal.peers.PeerVariants;
import io.github.jspnpm.resolve.internal.peers.ResolutionProcedure;
import io.github.jspnpm.resolve.internal.tree.DependencyLister;
import io.github.jspnpm.resolve.internal.tree.DependencyResolver;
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
        for (ProjectTree project : projects) {
            builder.add(project, project.wanted.values());
        }
        builder.failures().settle(graph, projects);
        if (settings.get(ResolveSettings.AUTO_INSTALL_PEERS) || settings.get(ResolveSettings.DEDUPE_PEER_DEPENDENTS)) {
            MissingPeerVersions versions = new MissingPeerVersions(context, graph, preferences, peerRoot());
            new MissingPeerInstaller(context, graph, owners, builder, versions).install(projects);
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

    @Override
    public Map<ProjectTree, SortedMap<String, PeerVariant>> bindPeers() {
        PeerSuffixes keys = new PeerSuffixes(settings);
        PeerBinder walk = new PeerBinder(context, graph.peerNames());
        ProjectTree root = peerRoot();
        PeerScope shared = root == null ? PeerScope.EMPTY : PeerScope.of(root.top, graph.peerNames());
        for (ProjectTree project : projects) {
            walk.walk(
                    project,
                    project.top.values(),
                    shared.with(PeerScope.of(project.top, graph.peerNames()).providers()));
        }
        PeerVariants variants = new PeerVariants(walk.bindings(), keys);
        while (settings.dialect().has(PnpmTrait.TELLS_PEER_LOOPS_APART)
                && !settings.get(ResolveSettings.DEDUPE_PEERS)
                && variants.tellApart()) {
            variants = new PeerVariants(walk.bindings(), keys);
        }
        Map<ProjectTree, SortedMap<String, PeerVariant>> direct = new LinkedHashMap<>();
        for (ProjectTree project : projects) {
            SortedMap<String, PeerVariant> own = new TreeMap<>();
            for (Map.Entry<String, Occurrence> top : project.top.entrySet()) {
                own.put(top.getKey(), variants.of(top.getValue()));
            }
            direct.put(project, own);
        }
        if (settings.get(ResolveSettings.DEDUPE_PEER_DEPENDENTS)) {
            PeerDependentsDedupe merging = new PeerDependentsDedupe(keys, graph.refusedPeers());
            merging.merge(variants.all(), direct.values());
            if (settings.dialect().has(PnpmTrait.RENAMES_KEYS_AFTER_DEDUPE)) {
                merging.rename(variants.all());
            }
        }
        if (settings.get(ResolveSettings.DEDUPE_INJECTED_DEPS) && InjectedDepsDedupe.anyIn(graph)) {
            InjectedDepsDedupe.apply(direct, context.lockfileDirectory());
        }
        return direct;
    }
}
