package io.github.jspnpm.resolve.internal.classic;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.lockfile.LockedDependency;
import io.github.jspnpm.lockfile.internal.PackageId;
import io.github.jspnpm.lockfile.internal.Reference;
import io.github.jspnpm.resolve.internal.sources.Candidate;
import io.github.jspnpm.resolve.internal.sources.RegistryRequest;
import io.github.jspnpm.resolve.internal.sources.WantedDependency;
import io.github.jspnpm.resolve.internal.tree.DependencyLister;
import io.github.jspnpm.resolve.internal.tree.DependencyResolver;
import io.github.jspnpm.resolve.internal.tree.MetadataPrefetcher;
import io.github.jspnpm.resolve.internal.tree.PendingDependency;
import io.github.jspnpm.resolve.internal.tree.PlacedDependency;
import io.github.jspnpm.resolve.internal.tree.ProjectTree;
import io.github.jspnpm.resolve.internal.tree.ResolutionContext;
import io.github.jspnpm.resolve.internal.tree.ResolvedGraph;
import io.github.jspnpm.resolve.internal.tree.ResolvedPackage;
import io.github.jspnpm.resolve.internal.tree.UnresolvedDependencies;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Chooses packages for all projects together, one depth at a time. */
final class LevelBuilder {
    private final ResolutionContext context;
    private final ResolvedGraph graph;
    private final OccurrenceTree tree;
    private final ClassicVersionPolicy policy;
    private final DependencyResolver resolver;
    private final MetadataPrefetcher prefetcher;
    private final DependencyLister lister;
    private final UnresolvedDependencies failures;
    private final PeerNeedsCollector needs;

    LevelBuilder(
            ResolutionContext context,
            ResolvedGraph graph,
            OccurrenceTree tree,
            ClassicVersionPolicy policy,
            MetadataPrefetcher prefetcher) {
        this.context = context;
        this.graph = graph;
        this.tree = tree;
        this.policy = policy;
        this.prefetcher = prefetcher;
        this.resolver = new DependencyResolver(context, policy);
        this.lister = new DependencyLister(context);
        this.failures = new UnresolvedDependencies(context);
        this.needs = new PeerNeedsCollector(context);
    }

    DependencyResolver resolver() {
        return resolver;
    }

    /** Lists dependencies for the top of a project. */
    Siblings list(TopLevel top, Collection<WantedDependency> dependencies) {
        List<PendingDependency> edges = new ArrayList<>();
        for (WantedDependency wanted : dependencies) {
            LockedDependency locked = top.project.locked.get(wanted.alias());
            edges.add(new PendingDependency(
                    top.project,
                    null,
                    wanted,
                    locked == null ? null : Reference.keyOf(wanted.alias(), locked.version())));
        }
        return new Siblings(top, null, null, judge(edges));
    }

    /** Chooses the listed dependencies and all below them. Afterwards each group knows which peers it needs. */
    void grow(List<Siblings> tops) throws IOException {
        List<Siblings> level = tops;
        while (!level.isEmpty()) {
            for (Siblings group : level) {
                place(group);
            }
            List<Siblings> next = new ArrayList<>();
            for (Siblings group : level) {
                policy.moved(group.moved);
                for (PlacedDependency owner : inExpansionOrder(group.owners)) {
                    Siblings below = listBelow(group, owner);
                    if (below.edges.isEmpty()) {
                        below.needs = new PeerNeeds();
                    } else {
                        next.add(below);
                    }
                }
            }
            for (Siblings group : level) {
                needs.collect(group, tree);
            }
            level = next;
        }
        failures.settle(graph, List.of());
        for (Siblings group : tops) {
            group.members.forEach(group.top::add);
        }
    }

    private List<PlacedDependency> inExpansionOrder(List<PlacedDependency> owners) {
        List<PlacedDependency> order = new ArrayList<>(owners);
        if (tree.prefersShallowOwners()) {
            order.sort(Comparator.comparing(owner -> owner.occurrence.target.id));
        }
        return order;
    }

    private List<LockedEdge> judge(List<PendingDependency> edges) {
        List<LockedEdge> judged = new ArrayList<>();
        for (PendingDependency edge : edges) {
            LockedEdge result = policy.judge(edge);
            judged.add(result);
            RegistryRequest request = resolver.pendingRequest(result.pending());
            if (request != null) {
                prefetcher.start(edge.wanted(), request, edge.depth());
            }
        }
        return judged;
    }

    private Siblings listBelow(Siblings group, PlacedDependency owner) throws IOException {
        ProjectTree project = group.top.project;
        ResolvedPackage target = owner.occurrence.target;
        List<PendingDependency> edges = lister.of(project, owner, lister.leftToPeers(project, owner));
        target.peers = lister.peersOf(owner, edges);
        graph.peerNames().addAll(target.entry.peerDependencies().keySet());
        Set<String> optional = new HashSet<>();
        for (PendingDependency edge : edges) {
            if (edge.wanted().optional()) {
                optional.add(edge.wanted().alias());
            }
        }
        target.optionalChildren = optional;
        Siblings below = new Siblings(group.top, owner, group, judge(inManifestOrder(edges, owner.candidate)));
        tree.expand(below);
        return below;
    }

    /** The order decides which of several equal places is met first. What an extension adds comes before the rest. */
    private static List<PendingDependency> inManifestOrder(List<PendingDependency> edges, Candidate parent) {
        Mapping manifest = requireNonNullElse(parent.manifest(), Mapping.EMPTY);
        Map<String, Integer> positions = new HashMap<>();
        for (String field : List.of("optionalDependencies", "dependencies")) {
            for (String alias : manifest.mapping(field).keys()) {
                positions.putIfAbsent(alias, positions.size());
            }
        }
        List<PendingDependency> order = new ArrayList<>(edges);
        order.sort(Comparator.comparing(
                edge -> positions.getOrDefault(edge.wanted().alias(), -1)));
        return order;
    }

    private void place(Siblings group) throws IOException {
        for (LockedEdge edge : group.edges) {
            try {
                place(group, edge, resolver.resolve(edge.pending()));
            } catch (JspnpmException e) {
                failures.add(edge.pending(), e.problems().get(0));
            }
        }
    }

    private void place(Siblings group, LockedEdge edge, Candidate candidate) throws IOException {
        PendingDependency pending = edge.pending();
        ResolvedPackage target = graph.packageOf(candidate, edge.before(), pending.depth(), context.manifests());
        if (group.parent != null && group.parent.occurrence.target == target) {
            return;
        }
        PlacedDependency member = new PlacedDependency(
                group.parent,
                pending.wanted().alias(),
                target.occurrence(pending.depth(), true),
                candidate,
                edge.before(),
                group.members);
        group.add(member);
        if (edge.before() == null || !PackageId.of(edge.before()).equals(candidate.packageId())) {
            group.moved.add(member.alias);
        }
        if (!target.isLink()) {
            tree.claim(group, member, pending.depth(), pending.lockedKey() != null);
        }
    }
}
