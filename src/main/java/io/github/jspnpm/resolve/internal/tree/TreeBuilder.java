package io.github.jspnpm.resolve.internal.tree;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.lockfile.internal.PackageId;
import io.github.jspnpm.resolve.internal.manifests.PeerDependency;
import io.github.jspnpm.resolve.internal.sources.Candidate;
import io.github.jspnpm.resolve.internal.sources.RegistryRequest;
import io.github.jspnpm.resolve.internal.sources.WantedDependency;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Chooses packages for a project's dependencies and all below them, one depth at a time and in a fixed order. */
public final class TreeBuilder {
    /** Added to a depth, so that any place in a project that is being updated outranks all places in others. */
    private static final int NOT_UPDATING = 1 << 24;

    /** What a package's dependencies were chosen under. */
    private record Basis(Set<String> leftToPeers, @Nullable SnapshotKey lockedKey, boolean updating) {
        /** Locked dependencies also serve a place that has no lock of its own. */
        boolean serves(Basis other) {
            return leftToPeers.equals(other.leftToPeers)
                    && (Objects.equals(lockedKey, other.lockedKey)
                            ? updating == other.updating
                            : other.lockedKey == null && !other.updating);
        }
    }

    private final ResolutionContext context;
    private final ResolvedGraph graph;
    private final PackageOwners owners;
    private final DependencyResolver resolver;
    private final MetadataPrefetcher prefetcher;
    private final DependencyLister childEdges;
    private final Map<ResolvedPackage, Basis> bases = new HashMap<>();
    private final UnresolvedDependencies failures;
    private final Deque<PlacedDependency> reused = new ArrayDeque<>();
    private final List<PlacedDependency> fresh = new ArrayList<>();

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
        while (!reused.isEmpty() || !fresh.isEmpty()) {

            Map<PlacedDependency, List<PendingDependency>> expanding = new LinkedHashMap<>();
            for (PlacedDependency placement : takeNext()) {
                List<PendingDependency> edges = claim(project, placement);
                if (edges != null) {
                    expanding.put(placement, edges);
                    prefetch(edges);
                }
            }
            for (Map.Entry<PlacedDependency, List<PendingDependency>> entry : expanding.entrySet()) {
                expand(entry.getKey(), entry.getValue());
            }
        }
        graph.findLoops();
    }

    /** Locked packages go first and one by one. The others follow a whole depth at a time. */
    private List<PlacedDependency> takeNext() {
        if (!reused.isEmpty()) {
            return List.of(reused.remove());
        }
        List<PlacedDependency> level = new ArrayList<>(fresh);
        fresh.clear();
        return level;
    }

    /** The dependencies to choose for a package at this place; null when another place has the say. */
    private @Nullable List<PendingDependency> claim(ProjectTree project, PlacedDependency placement)
            throws IOException {
        ResolvedPackage target = placement.occurrence.target;
        boolean updating = context.updates().covers(project.project);
        if (target.isLink() || !owners.claim(target, project, placement.depth() + (updating ? 0 : NOT_UPDATING))) {
            return null;
        }
        Basis basis = new Basis(childEdges.leftToPeers(project, placement), placement.lockedKey, updating);
        Basis standing = bases.get(target);
        if (standing != null && standing.serves(basis)) {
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
        graph.peerNames().addAll(peers.keySet());
        return edges;
    }

    private void expand(PlacedDependency parent, List<PendingDependency> edges) throws IOException {
        ResolvedPackage target = parent.occurrence.target;
        SortedMap<String, Occurrence> children = new TreeMap<>();
        boolean same = true;
        for (PlacedDependency child : place(edges)) {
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
        SortedMap<String, PlacedDependency> byId = new TreeMap<>();
        for (PlacedDependency placement : siblings) {
            byId.putIfAbsent(placement.occurrence.target.id, placement);
        }
        for (PlacedDependency placement : byId.values()) {
            (placement.isReused() ? reused : fresh).add(placement);
        }
        return siblings;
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
        return new PlacedDependency(
                edge.parent(),
                edge.wanted().alias(),
                target.occurrence(edge.depth(), true),
                candidate,
                lockedKey,
                siblings);
    }
}
