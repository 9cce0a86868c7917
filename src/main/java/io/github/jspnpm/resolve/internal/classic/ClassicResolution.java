package io.github.jspnpm.resolve.internal.classic;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.resolve.internal.peers.InjectedDepsDedupe;
import io.github.jspnpm.resolve.internal.peers.PeerVariant;
import io.github.jspnpm.resolve.internal.peers.ResolutionProcedure;
import io.github.jspnpm.resolve.internal.sources.WantedDependency;
import io.github.jspnpm.resolve.internal.tree.MetadataPrefetcher;
import io.github.jspnpm.resolve.internal.tree.Occurrence;
import io.github.jspnpm.resolve.internal.tree.PendingDependency;
import io.github.jspnpm.resolve.internal.tree.ProjectTree;
import io.github.jspnpm.resolve.internal.tree.PublicationTimes;
import io.github.jspnpm.resolve.internal.tree.ResolutionContext;
import io.github.jspnpm.resolve.internal.tree.ResolvedGraph;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Resolves as pnpm 9 to 11 do: versions for all projects together, then missing peers, then the peers of every path. */
public final class ClassicResolution implements ResolutionProcedure {
    private final ResolutionContext context;
    private final Settings settings;
    private final ResolvedGraph graph;
    private final OccurrenceTree tree;
    private final List<ProjectTree> projects;
    private final List<TopLevel> tops = new ArrayList<>();

    public ClassicResolution(ResolutionContext context, List<ProjectTree> projects, ResolvedGraph graph) {
        this.context = context;
        this.settings = context.settings();
        this.graph = graph;
        this.tree = new OccurrenceTree(settings.dialect());
        this.projects = ProjectOrder.of(context, projects);
        for (ProjectTree project : this.projects) {
            tops.add(new TopLevel(project, tops.size()));
        }
    }

    @Override
    public void chooseVersions(MetadataPrefetcher prefetcher, PublicationTimes times) throws IOException {
        ClassicTreeBuilder builder =
                new ClassicTreeBuilder(context, graph, tree, new ClassicVersionPolicy(context, projects), prefetcher);
        List<Siblings> declared = new ArrayList<>();
        List<PendingDependency> direct = new ArrayList<>();
        for (TopLevel top : tops) {
            Siblings group = builder.list(top, editedFirst(top.project));
            declared.add(group);
            group.edges.forEach(edge -> direct.add(edge.pending()));
        }
        times.limit(direct, builder.resolver());
        builder.grow(declared);
        if (settings.get(ResolveSettings.AUTO_INSTALL_PEERS) || settings.get(ResolveSettings.DEDUPE_PEER_DEPENDENTS)) {
            new PeerHoisting(settings, builder, new HoistedVersions(context, graph, peerRoot())).install(declared);
        }
    }

    private List<WantedDependency> editedFirst(ProjectTree project) {
        List<WantedDependency> wanted = new ArrayList<>(project.wanted.values());
        if (context.updates().isEdit()) {
            wanted.sort(Comparator.comparing(dependency -> !project.changed.contains(dependency.alias())
                    && context.updates().pin(project.project, dependency.alias()) == null));
        }
        return wanted;
    }

    /** The project whose dependencies serve as peers in all others. */
    private @Nullable TopLevel peerRoot() {
        return settings.get(ResolveSettings.RESOLVE_PEERS_FROM_WORKSPACE_ROOT)
                ? tops.stream().filter(top -> top.project.isRoot()).findAny().orElse(null)
                : null;
    }

    /** @throws TooManyPathsException if the loops of dependencies are too dense */
    @Override
    public Map<ProjectTree, SortedMap<String, PeerVariant>> bindPeers() {
        SnapshotNames names = bind(null);
        Map<String, Binding> snapshots = names.finish();
        if (settings.dialect().has(PnpmTrait.RESTORES_LOCKED_PEER_PROVIDERS)
                && !tree.lockedKeys().isEmpty()) {
            names = bind(new LockedProviders(context, tree, peerRoot(), names));
            snapshots = names.finish();
        }
        Map<String, PeerVariant> variants = new LinkedHashMap<>();
        snapshots.forEach((key, binding) -> variants.put(key, new PeerVariant(binding.occurrence.target, key)));
        for (Map.Entry<String, Binding> snapshot : snapshots.entrySet()) {
            Binding binding = snapshot.getValue();
            PeerVariant variant = requireNonNull(variants.get(snapshot.getKey()));
            variant.edges.putAll(variantsOf(binding.edges, names, variants));
            variant.peers.putAll(variantsOf(binding.bound, names, variants));
            variant.transitivePeers.addAll(binding.bound.keySet());
            variant.transitivePeers.addAll(binding.missing);
            variant.transitivePeers.removeAll(variant.target.peers.keySet());
        }
        Map<ProjectTree, SortedMap<String, PeerVariant>> direct = new LinkedHashMap<>();
        for (TopLevel top : tops) {
            direct.put(top.project, variantsOf(top.occurrences, names, variants));
        }
        if (settings.get(ResolveSettings.DEDUPE_INJECTED_DEPS) && InjectedDepsDedupe.anyIn(graph)) {
            InjectedDepsDedupe.apply(direct, context.lockfileDirectory());
        }
        if (settings.get(ResolveSettings.DEDUPE_PEER_DEPENDENTS)) {
            new VariantMerge(settings.dialect()).merge(variants.values(), direct.values());
        }
        return direct;
    }

    private SnapshotNames bind(@Nullable LockedProviders lockedProviders) {
        ClassicBinder binder = new ClassicBinder(settings, tree, graph.peerNames(), lockedProviders);
        TopLevel root = peerRoot();
        tops.forEach(top -> binder.bind(top, root));
        return binder.names();
    }

    /** A link gets its variant when it is first needed. */
    private static SortedMap<String, PeerVariant> variantsOf(
            Map<String, Occurrence> occurrences, SnapshotNames names, Map<String, PeerVariant> variants) {
        SortedMap<String, PeerVariant> result = new TreeMap<>();
        occurrences.forEach((alias, occurrence) -> result.put(
                alias,
                variants.computeIfAbsent(
                        requireNonNull(names.keyOf(occurrence), occurrence.target.id),
                        key -> new PeerVariant(occurrence.target, key))));
        return result;
    }
}
