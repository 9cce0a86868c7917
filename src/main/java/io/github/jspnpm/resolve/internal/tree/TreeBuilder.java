package io.github.jspnpm.resolve.internal.tree;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.lockfile.internal.PackageId;
import io.github.jspnpm.resolve.internal.manifests.PeerDependency;
import io.github.jspnpm.resolve.internal.sources.Candidate;
import io.github.jspnpm.resolve.internal.sources.RegistryRequest;
import io.github.jspnpm.resolve.internal.sources.WantedDependency;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Chooses packages for a project's dependencies and all below them, one depth at a time and in a fixed order. */
public final class TreeBuilder {
    /** What a package's dependencies were chosen under. */
    private record Basis(Set<String> leftToPeers, @Nullable SnapshotKey lockedKey, boolean updating) {}

    private final ResolutionContext context;
    private final ResolvedGraph graph;
    private final PackageOwners owners;
    private final DependencyResolver resolver;
    private final MetadataPrefetcher prefetcher;
    private final DependencyLister childEdges;
    private final Map<ResolvedPackage, Basis> bases = new HashMap<>();
    private final UnresolvedDependencies failures;
    private final Map<ResolvedPackage, List<PlacedDependency>> chosen = new HashMap<>();
    private final List<PlacedDependency> nextLevel = new ArrayList<>();

    public TreeBuilder(
            ResolutionContext context,
            ResolvedGraph graph,
            PackageOwners owners,
            DependencyResolver resolver,
            MetadataPrefetcher prefetcher) {
        this.context = context;
        this.graph = graph;
        this.owners = owners;
        this.resolver = resolver;
        this.prefetcher = prefetcher;
        this.failures = new UnresolvedDependencies(context);
        this.childEdges = new DependencyLister(context);
    }

    public UnresolvedDependencies failures() {
        return failures;
    }

    public void prefetch(List<PendingDependency> edges) {
        for (PendingDependency edge : edges) {
            RegistryRequest request = resolver.pendingRequest(edge);
            if (request != null) {
                prefetcher.start(edge.wanted(), request, edge.depth());
            }
        }
    }

    /** Puts dependencies at the top of a project. */
    public void add(ProjectTree project, Collection<WantedDependency> dependencies) throws IOException {
        List<PendingDependency> direct = childEdges.of(project, dependencies);
        prefetch(direct);
        for (PlacedDependency placement : place(direct)) {
            project.top.put(placement.alias, placement.occurrence);
        }
        while (!nextLevel.isEmpty()) {
            List<PlacedDependency> level = new ArrayList<>(nextLevel);
            nextLevel.clear();
            boolean updating = context.updates().covers(project.project);
            level.removeIf(
                    placement -> placement.occurrence.target.isLink() || !owners.claim(placement, project, updating));
            level.replaceAll(this::withInheritedLock);
            Map<PlacedDependency, List<PendingDependency>> choosing = new HashMap<>();
            for (PlacedDependency placement : level) {
                List<PendingDependency> edges = toChoose(project, placement, updating);
                if (edges != null) {
                    choosing.put(placement, edges);
                    prefetch(edges);
                }
            }
            for (PlacedDependency placement : level) {
                List<PendingDependency> edges = choosing.get(placement);
                if (edges != null) {
                    expand(placement, edges);
                } else {
                    takeOver(placement);
                }
            }
        }
        graph.findLoops();
    }

    /** An owner without a lock of its own keeps the versions that an earlier owner had locked. */
    private PlacedDependency withInheritedLock(PlacedDependency place) {
        Basis standing = bases.get(place.occurrence.target);
        return place.lockedKey != null || standing == null || standing.lockedKey() == null
                ? place
                : new PlacedDependency(
                        place.parent,
                        place.alias,
                        place.occurrence,
                        place.candidate,
                        standing.lockedKey(),
                        place.siblings);
    }

    /** The dependencies to choose for a package at the place that owns it; null when the earlier choices stand. */
    private @Nullable List<PendingDependency> toChoose(
            ProjectTree project, PlacedDependency placement, boolean updating) throws IOException {
        ResolvedPackage target = placement.occurrence.target;
        Basis basis = new Basis(childEdges.leftToPeers(project, placement), placement.lockedKey, updating);
        Basis standing = bases.get(target);
        if (basis.equals(standing)) {
            return null;
        }
        bases.put(target, basis);
        List<PendingDependency> edges = childEdges.of(project, placement, basis.leftToPeers());
        if (!placement.isReused()) {
            target.entry = graph.entryOf(
                    target.origin.packageId(),
                    context.manifests().of(placement.candidate).entry());
        }
        SortedMap<String, PeerDependency> peers = childEdges.peersOf(placement, edges);
        if (standing != null && !peers.keySet().equals(target.peers.keySet())) {
            graph.revised();
        }
        target.peers = peers;
        graph.notePeers(peers);
        return edges;
    }

    /** Moves the dependencies that were chosen elsewhere below a package's new owner. */
    private void takeOver(PlacedDependency parent) {
        ResolvedPackage target = parent.occurrence.target;
        List<PlacedDependency> siblings = new ArrayList<>();
        SortedMap<String, Occurrence> children = new TreeMap<>();
        for (PlacedDependency child : chosen.getOrDefault(target, List.of())) {
            Occurrence occurrence = graph.occurrenceOf(child.occurrence.target, parent.depth() + 1, true);
            children.put(child.alias, occurrence);
            siblings.add(
                    new PlacedDependency(parent, child.alias, occurrence, child.candidate, child.lockedKey, siblings));
        }
        target.children = children;
        target.expandedAt = parent.occurrence;
        enqueue(siblings);
    }

    private void expand(PlacedDependency parent, List<PendingDependency> edges) throws IOException {
        ResolvedPackage target = parent.occurrence.target;
        SortedMap<String, Occurrence> children = new TreeMap<>();
        boolean same = true;
        List<PlacedDependency> placed = place(edges);
        chosen.put(target, placed);
        for (PlacedDependency child : placed) {
            children.put(child.alias, child.occurrence);
            Occurrence before = target.children.get(child.alias);
            same &= before != null && before.target == child.occurrence.target;
        }
        if (target.expandedAt != null && !(same && children.size() == target.children.size())) {
            graph.revised();
        }
        Set<String> optional = new HashSet<>();
        for (PendingDependency edge : edges) {
            if (edge.wanted().optional()) {
                optional.add(edge.wanted().alias());
            }
        }
        target.children = children;
        target.optionalChildren = optional;
        target.expandedAt = parent.occurrence;
    }

    private List<PlacedDependency> place(List<PendingDependency> edges) throws IOException {
        List<PlacedDependency> siblings = new ArrayList<>();
        for (PendingDependency edge : edges) {
            try {
                PlacedDependency placement = place(edge, siblings);
                if (edge.parent() == null || edge.parent().occurrence.target != placement.occurrence.target) {
                    siblings.add(placement);
                }
            } catch (JspnpmException e) {
                failures.add(edge, e.problems().get(0));
            }
        }
        enqueue(siblings);
        return siblings;
    }

    private void enqueue(List<PlacedDependency> siblings) {
        SortedMap<String, PlacedDependency> byId = new TreeMap<>();
        for (PlacedDependency placement : siblings) {
            byId.putIfAbsent(placement.occurrence.target.id, placement);
        }
        nextLevel.addAll(byId.values());
    }

    private PlacedDependency place(PendingDependency edge, List<PlacedDependency> siblings) throws IOException {
        Candidate candidate = resolver.resolve(edge);
        SnapshotKey lockedKey = edge.lockedKey();
        if (lockedKey != null && !PackageId.of(lockedKey).equals(candidate.packageId())) {
            lockedKey = null;
        }
        ResolvedPackage target = graph.packageOf(candidate, lockedKey, edge.depth(), context.manifests());
        target.linkedByName |= edge.wanted().specifier().startsWith("workspace:")
                && !edge.wanted().specifier().startsWith("workspace:.");
        Occurrence occurrence = graph.occurrenceOf(target, edge.depth(), true);
        if (lockedKey != null) {
            occurrence.lockedKey = lockedKey;
        }
        return new PlacedDependency(edge.parent(), edge.wanted().alias(), occurrence, candidate, lockedKey, siblings);
    }
}
