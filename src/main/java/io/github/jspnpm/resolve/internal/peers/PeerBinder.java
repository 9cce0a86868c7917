package io.github.jspnpm.resolve.internal.peers;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.resolve.internal.manifests.PeerDependency;
import io.github.jspnpm.resolve.internal.tree.Occurrence;
import io.github.jspnpm.resolve.internal.tree.ProjectTree;
import io.github.jspnpm.resolve.internal.tree.ResolutionContext;
import io.github.jspnpm.resolve.internal.tree.ResolvedGraph;
import io.github.jspnpm.resolve.internal.tree.ResolvedPackage;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Binds the peers of every occurrence below a project to the nearest provider. It does not recurse, since trees can be deep. */
public final class PeerBinder {
    /** A package whose dependencies are being bound, and through its parent the way to it. */
    static final class Visit {
        final @Nullable Visit parent;
        final Occurrence occurrence;

        /** Whether its dependencies, and those of each package on the way, were chosen at this very place. */
        private final boolean owning;

        private final PeerScope scope;
        private final PeerBinding binding;
        private final Iterator<Occurrence> rest;

        private Visit(
                @Nullable Visit parent,
                Occurrence occurrence,
                PeerScope scope,
                PeerBinding binding,
                List<Occurrence> rest) {
            this.parent = parent;
            this.occurrence = occurrence;
            this.owning = occurrence.target.expandedAt == occurrence && (parent == null || parent.owning);
            this.scope = scope;
            this.binding = binding;
            this.rest = rest.iterator();
        }
    }

    /** @param below the innermost package on the way to the gap that is known; null at the top */
    record MissingPeer(
            String name,
            PeerDependency peer,
            @Nullable ResolvedPackage within,
            @Nullable Visit below) {}

    /** What one walk met, beyond the bindings. */
    public static final class WalkResult {
        final List<MissingPeer> gaps = new ArrayList<>();
        final SortedMap<String, Occurrence> providers = new TreeMap<>();
        final List<PeerBinding> tops = new ArrayList<>();
        private final ProjectTree project;

        private WalkResult(ProjectTree project) {
            this.project = project;
        }
    }

    private final ResolvedGraph graph;
    private final PeerBindings bindings;
    private final NestedPeerScopes nesting;
    private final PeerSuffixes keys;
    private final BorrowedProviders borrowed;
    private final @Nullable LockedPeerProviders locked;
    private final Map<ResolvedPackage, Occurrence> loopEntries = new HashMap<>();
    private final Deque<Occurrence> unboundLoopEntries = new ArrayDeque<>();

    /** @param locked the providers to keep from the lockfile; null to bind every peer to the nearest */
    public PeerBinder(ResolutionContext context, ResolvedGraph graph, @Nullable LockedPeerProviders locked) {
        this.graph = graph;
        this.locked = locked;
        this.borrowed = new BorrowedProviders(graph, context.selectors());
        this.bindings = new PeerBindings(borrowed);
        this.nesting = new NestedPeerScopes(bindings, borrowed, graph.peerNames());
        this.keys = new PeerSuffixes(context.settings());
    }

    public PeerBindings bindings() {
        return bindings;
    }

    /** What stands at the top of a project offers to all below it. */
    public PeerScope scopeOf(ProjectTree project) {
        PeerScope scope = PeerScope.of(project.top, graph.peerNames());
        borrowed.note(project, scope);
        return scope;
    }

    /** @param tops those of the project's dependencies that are to be walked */
    public WalkResult walk(ProjectTree project, Collection<Occurrence> tops, PeerScope scope) {
        WalkResult result = new WalkResult(project);
        for (Occurrence top : tops) {
            if (!project.isBorrowed(top)) {
                bindings.offered(top, scope);
            }
        }
        for (Occurrence top : tops) {
            if (!project.isBorrowed(top)) {
                result.tops.add(bind(top, scope, result));
            }
        }
        for (Occurrence top : tops) {
            // A borrowed provider is bound where it stands, unless an earlier binding spared the walk the way there.
            if (project.isBorrowed(top) && bindings.of(top) == null) {
                bindings.offered(top, scope);
                result.tops.add(bind(top, scope, result));
            }
        }
        while (!unboundLoopEntries.isEmpty()) {
            bind(unboundLoopEntries.pop(), scope, new WalkResult(project));
        }
        return result;
    }

    private PeerBinding bind(Occurrence top, PeerScope scope, WalkResult result) {
        Visit visit = enter(top, null, scope, result);
        while (visit != null) {
            if (visit.rest.hasNext()) {
                Visit inner = enter(visit.rest.next(), visit, visit.scope, result);
                visit = inner == null ? visit : inner;
            } else {
                leave(visit, result);
                visit = visit.parent;
            }
        }
        return requireNonNull(bindings.of(top));
    }

    /** Null when an earlier binding serves. */
    private @Nullable Visit enter(Occurrence occurrence, @Nullable Visit parent, PeerScope outer, WalkResult result) {
        ResolvedPackage target = occurrence.target;
        PeerBinding known = bindings.selfContained(target);
        if (known != null) {
            bindings.assign(occurrence, known);
            return null;
        }
        Map<String, Occurrence> children = childrenOf(occurrence);
        PeerScope scope = nesting.below(target, children, outer);
        if (locked != null) {
            scope = scope.with(locked.keptFor(result.project, occurrence, parent, scope));
        }
        known = bindings.fitting(target, scope);
        if (known != null) {
            reportGaps(known, parent, result);
            bindings.assign(occurrence, known);
            reportProviders(known, scope, parent, result);
            passUp(known, parent, Set.of());
            return null;
        }
        PeerBinding binding = new PeerBinding(occurrence);
        binding.edges.putAll(children);
        // Providers go first, so that the keys of those who need them can be compared.
        List<Occurrence> order = new ArrayList<>();
        int providers = 0;
        for (Map.Entry<String, Occurrence> child : children.entrySet()) {
            order.add(scope.has(child.getKey()) ? providers++ : order.size(), child.getValue());
        }
        return new Visit(parent, occurrence, scope, binding, order);
    }

    /** A project may borrow the providers of a package's own peers, unless another place owns a package above. */
    private static void reportProviders(
            PeerBinding binding, PeerScope scope, @Nullable Visit parent, WalkResult result) {
        if (parent != null && !parent.owning) {
            return;
        }
        binding.target.peers.forEach((name, peer) -> {
            if (binding.bound.containsKey(name) && !peer.implied()) {
                result.providers.put(name, requireNonNull(scope.get(name)).occurrence());
            }
        });
    }

    private static void reportGaps(PeerBinding known, @Nullable Visit parent, WalkResult result) {
        known.target.peers.forEach((name, peer) -> {
            if (known.missing.containsKey(name)) {
                result.gaps.add(new MissingPeer(name, peer, null, parent));
            }
        });
        Map<String, PeerDependency> below = new TreeMap<>();
        for (PeerBinding child : known.incomplete) {
            child.missing.forEach((name, peer) -> below.merge(name, peer, PeerBinder::stricter));
        }
        below.forEach((name, peer) -> result.gaps.add(new MissingPeer(name, peer, known.target, parent)));
    }

    /** One of those who miss a peer speaks for all: the first that requires it. */
    private static PeerDependency stricter(PeerDependency earlier, PeerDependency later) {
        return earlier.optional() && !later.optional() ? later : earlier;
    }

    private Map<String, Occurrence> childrenOf(Occurrence occurrence) {
        ResolvedPackage target = occurrence.target;
        Map<String, Occurrence> children = new LinkedHashMap<>();
        for (Map.Entry<String, Occurrence> entry : target.children.entrySet()) {
            Occurrence child = entry.getValue();
            if (!target.closesLoop(child.target)) {
                boolean own = target.expandedAt == occurrence;
                children.put(
                        entry.getKey(), own ? child : graph.occurrenceOf(child.target, occurrence.depth + 1, false));
            }
        }
        return children;
    }

    private void leave(Visit visit, WalkResult result) {
        PeerBinding binding = visit.binding;
        ResolvedPackage target = binding.target;
        for (Map.Entry<String, Occurrence> child : target.children.entrySet()) {
            ResolvedPackage looped = child.getValue().target;
            if (looped != target && target.closesLoop(looped)) {
                binding.edges.put(child.getKey(), loopEntry(looped, visit.occurrence.depth + 1));
            }
        }
        for (Map.Entry<String, PeerDependency> peer : target.peers.entrySet()) {
            String name = peer.getKey();
            PeerScope.Provider provider = visit.scope.get(name);
            if (provider == null || borrowed.declines(peer.getValue(), provider)) {
                binding.missing.merge(name, peer.getValue(), PeerBinder::stricter);
                if (provider == null) {
                    result.gaps.add(new MissingPeer(name, peer.getValue(), null, visit.parent));
                }
            } else {
                binding.bound.put(name, provider.occurrence());
                binding.edges.put(name, provider.occurrence());
            }
        }
        reportProviders(binding, visit.scope, visit.parent, result);
        Occurrence namesake = binding.bound.get(target.origin.name());
        if (namesake != null && namesake.target == target) {
            binding.bound.remove(target.origin.name());
        }

        borrowed.noteDisputes(binding, visit.scope);
        binding.draftKey = draftKey(binding);
        bindings.add(binding);
        bindings.assign(visit.occurrence, binding);
        // A package whose own dependency closes a loop takes that peer from above, but does not pass it on.
        passUp(binding, visit.parent, target.children.keySet());
    }

    /** An edge that closes a loop leads to one shared occurrence, which is bound as if the project depended on it. */
    private Occurrence loopEntry(ResolvedPackage target, int depth) {
        Occurrence entry = loopEntries.get(target);
        if (entry == null) {
            entry = graph.occurrenceOf(target, depth, false);
            loopEntries.put(target, entry);
            unboundLoopEntries.push(entry);
        }
        return entry;
    }

    private static void passUp(PeerBinding child, @Nullable Visit parent, Set<String> withheld) {
        if (parent == null) {
            return;
        }
        PeerBinding binding = parent.binding;
        for (Map.Entry<String, Occurrence> peer : child.bound.entrySet()) {
            if (!binding.edges.containsKey(peer.getKey()) && !withheld.contains(peer.getKey())) {
                binding.bound.put(peer.getKey(), peer.getValue());
            }
        }
        if (!child.missing.isEmpty()) {
            child.missing.forEach((name, peer) -> binding.missing.merge(name, peer, PeerBinder::stricter));
            binding.incomplete.add(child);
        }
    }

    private String draftKey(PeerBinding binding) {
        List<String> peers = new ArrayList<>();
        for (Map.Entry<String, Occurrence> peer : binding.bound.entrySet()) {
            PeerBinding provider = bindings.of(peer.getValue());
            peers.add(keys.peer(peer.getKey(), peer.getValue().target, provider == null ? null : provider.draftKey));
        }
        return keys.of(binding.target, peers);
    }
}
