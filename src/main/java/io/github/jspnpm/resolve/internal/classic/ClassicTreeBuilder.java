package io.github.jspnpm.resolve.internal.classic;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.lockfile.LockedDependency;
import io.github.jspnpm.lockfile.internal.PackageId;
import io.github.jspnpm.lockfile.internal.Reference;
import io.github.jspnpm.resolve.internal.metadata.Packument;
import io.github.jspnpm.resolve.internal.sources.Candidate;
import io.github.jspnpm.resolve.internal.sources.RegistryRequest;
import io.github.jspnpm.resolve.internal.sources.RegistrySource;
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
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Chooses packages for all projects together. The dependencies of a package wait until its siblings are chosen. */
final class ClassicTreeBuilder {
    private final ResolutionContext context;
    private final ResolvedGraph graph;
    private final OccurrenceTree tree;
    private final ClassicVersionPolicy policy;
    private final DependencyResolver resolver;
    private final MetadataPrefetcher prefetcher;
    private final DependencyLister lister;
    private final UnresolvedDependencies failures;
    private final PeerNeedsCollector needs;
    private final Arrivals arrivals;

    ClassicTreeBuilder(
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
        this.arrivals = new Arrivals(context.settings().dialect());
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
        Siblings group = new Siblings(top, null, null);
        group.list(judge(edges));
        return group;
    }

    /** Chooses the listed dependencies and all below them. Afterwards each group knows which peers it needs. */
    void grow(List<Siblings> tops) throws IOException {
        arrivals.askTogether(tops);
        tops.stream().filter(Siblings::isComplete).forEach(needs::collect);
        for (List<Arrivals.Arrival> batch = arrivals.next(); !batch.isEmpty(); batch = arrivals.next()) {
            List<Siblings> complete = new ArrayList<>();
            for (Arrivals.Arrival arrival : batch) {
                place(arrival.group(), arrival.edge());
                if (arrival.group().isComplete()) {
                    complete.add(arrival.group());
                }
            }
            for (Siblings group : complete) {
                descend(group);
            }
        }
        failures.settle(graph, List.of());
        for (Siblings group : tops) {
            group.members.forEach(group.top::add);
        }
    }

    /** Asks for the dependencies of the packages that a complete group owns. */
    private void descend(Siblings group) throws IOException {
        policy.moved(group.moved);
        List<Siblings> owned = new ArrayList<>(group.owned);
        if (tree.prefersShallowOwners()) {
            owned.sort(Comparator.comparing(below -> requireNonNull(below.parent).occurrence.target.id));
        }
        for (Siblings below : owned) {
            below.list(judge(dependenciesOf(group.top.project, requireNonNull(below.parent))));
            arrivals.ask(below);
            if (below.isComplete()) {
                needs.collect(below);
            }
        }
        needs.collect(group);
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

    private List<PendingDependency> dependenciesOf(ProjectTree project, PlacedDependency owner) throws IOException {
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
        return ManifestOrder.sorted(
                edges, edge -> edge.wanted().alias(), owner.candidate, "optionalDependencies", "dependencies");
    }

    private void place(Siblings group, LockedEdge edge) throws IOException {
        group.answered++;
        try {
            place(group, edge, choose(edge.pending()));
        } catch (JspnpmException e) {
            failures.add(edge.pending(), e.problems().get(0));
        }
    }

    /** The lockfile stands in for a registry that cannot serve a locked package, unless pnpm would drop that. */
    private Candidate choose(PendingDependency edge) throws IOException {
        Candidate candidate = resolver.resolve(edge);
        RegistryRequest request =
                candidate.manifest() == null ? context.sources().request(edge.wanted()) : null;
        if (request != null && failures.dropsWhenGone(edge)) {
            try {
                context.sources()
                        .registry()
                        .pick(
                                request.with(context.selectors().of(candidate.version())),
                                new RegistrySource.Criteria(List.of(), false, true, Packument.NO_TIME));
            } catch (JspnpmException e) {
                if (RegistrySource.isAbsence(e.problems().get(0))) {
                    throw e;
                }
            }
        }
        return candidate;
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
            if (!tree.isClaimed(target)) {
                // A follower may need them before the owner has listed its dependencies.
                target.peers = lister.peersOf(member, List.of());
            }
            tree.claim(group, member, pending.depth(), pending.lockedKey() != null);
        }
    }
}
