package io.github.jspnpm.resolve.internal.classic;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.resolve.internal.peers.PeerScope;
import io.github.jspnpm.resolve.internal.tree.Occurrence;
import io.github.jspnpm.resolve.internal.tree.ResolvedPackage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Binds the peers of every occurrence to the nearest provider, depth first. It does not recurse, since trees can be deep. */
final class ClassicBinder {
    /** Loops of dependencies can have more paths than any machine can walk. Large real workspaces stay far below. */
    private static final int MAX_STEPS_IN_LOOPS = 200_000;

    private final PnpmDialect dialect;
    private final OccurrenceTree tree;
    private final Set<String> peerNames;
    private final @Nullable LockedProviders lockedProviders;
    private final SnapshotNames names;
    private final Set<ResolvedPackage> selfContained = new HashSet<>();
    private final Map<ResolvedPackage, List<Binding>> reusable = new HashMap<>();
    /** The occurrences of each package on the current path, outermost first. */
    private final Map<ResolvedPackage, List<Occurrence>> onPath = new HashMap<>();

    private int stepsInLoops;

    /** @param lockedProviders null to bind every peer to the nearest provider */
    ClassicBinder(
            Settings settings, OccurrenceTree tree, Set<String> peerNames, @Nullable LockedProviders lockedProviders) {
        this.dialect = settings.dialect();
        this.tree = tree;
        this.peerNames = peerNames;
        this.lockedProviders = lockedProviders;
        this.names = new SnapshotNames(settings);
    }

    SnapshotNames names() {
        return names;
    }

    /** @param root the project whose dependencies serve as peers in all others */
    void bind(TopLevel top, @Nullable TopLevel root) {
        PeerScope shared = root == null ? PeerScope.EMPTY : PeerScope.of(root.occurrences, peerNames);
        Map<String, PeerScope.Provider> providers = new HashMap<>(
                shared.with(PeerScope.of(top.occurrences, peerNames).providers())
                        .providers());
        providers.keySet().retainAll(peerNames);
        PeerScope scope = PeerScope.EMPTY.with(providers);
        ProviderScopes scopes = new ProviderScopes(peerNames, dialect);
        Map<String, Occurrence> first = new LinkedHashMap<>(top.occurrences);
        if (dialect.has(PnpmTrait.BINDS_PROMOTED_PROVIDER_IN_PLACE)) {
            first.values().removeAll(top.promoted);
        }
        walk(top, first, scope, scopes);
        // A shared binding may have spared the walk the way to a promoted provider.
        Map<String, Occurrence> unreached = new LinkedHashMap<>(top.occurrences);
        unreached.values().removeIf(occurrence -> scopes.of(occurrence) != null);
        walk(top, unreached, scope, scopes);
    }

    private void walk(TopLevel top, Map<String, Occurrence> tops, PeerScope scope, ProviderScopes scopes) {
        scopes.offer(tops.values(), scope);
        Visit visit = new Visit(null, "", null, tops, scope);
        while (visit != null) {
            if (visit.rest.hasNext()) {
                Map.Entry<Occurrence, String> child = visit.rest.next();
                visit = enter(top, visit, child.getValue(), child.getKey(), scopes);
            } else {
                names.await(PeerLoops.among(visit.bound, dialect));
                if (visit.occurrence != null) {
                    leave(visit, visit.occurrence);
                }
                visit = visit.parent;
            }
        }
    }

    /** Returns the visit of the occurrence, or its parent's again if an earlier binding serves. */
    private Visit enter(TopLevel top, Visit parent, String alias, Occurrence occurrence, ProviderScopes scopes) {
        ResolvedPackage target = occurrence.target;
        if (target.isLink()) {
            return parent;
        } else if (target.peers.isEmpty()
                && selfContained.contains(target)
                && names.hasPlainSnapshotAbove(occurrence)) {
            names.assign(occurrence, target.id);
            return parent;
        }
        Map<String, Occurrence> children = tree.childrenOf(occurrence);
        PeerScope scope = scopes.below(children, parent.scope);
        if (lockedProviders != null) {
            scope = lockedProviders.restore(top, parent, occurrence, scope, names);
        }
        for (Binding earlier : reusable.getOrDefault(target, List.of())) {
            if (fits(earlier, scope, scopes)) {
                names.share(occurrence, earlier);
                parent.bound.add(new Visit.Bound(alias, earlier, false));
                return parent;
            }
        }
        List<Occurrence> path = onPath.computeIfAbsent(target, unused -> new ArrayList<>());
        stepsInLoops += path.isEmpty() ? 0 : children.size();
        if (stepsInLoops > MAX_STEPS_IN_LOOPS) {
            throw new TooManyPathsException();
        }
        scopes.offer(children.values(), scope);
        path.add(occurrence);
        return new Visit(parent, alias, occurrence, children, scope);
    }

    /** Whether a scope provides a binding's peers alike, and lacks the same ones. */
    private boolean fits(Binding binding, PeerScope scope, ProviderScopes scopes) {
        for (Map.Entry<String, Occurrence> peer : binding.bound.entrySet()) {
            PeerScope.Provider provider = scope.get(peer.getKey());
            if (provider == null || !areAlike(peer.getValue(), provider.occurrence(), scopes)) {
                return false;
            }
        }
        return binding.missing.stream().noneMatch(scope::has);
    }

    private boolean areAlike(Occurrence earlier, Occurrence current, ProviderScopes scopes) {
        if (earlier.target != current.target) {
            return false;
        }
        String key = names.keyOf(earlier);
        PeerScope there = scopes.of(earlier);
        PeerScope here = scopes.of(current);
        return earlier == current
                || (key != null && key.equals(names.keyOf(current)))
                || selfContained.contains(current.target)
                || (there != null && here != null && here.offersTheSameAs(there, peerNames, selfContained));
    }

    private void leave(Visit visit, Occurrence occurrence) {
        ResolvedPackage target = occurrence.target;
        Binding binding = new Binding(occurrence);
        for (Visit.Bound child : visit.bound) {
            binding.bound.putAll(child.binding().bound);
            binding.missing.addAll(child.binding().missing);
        }
        binding.bound.keySet().removeAll(visit.children.keySet());
        // A dependency that was left out to end a loop is taken from where the loop began.
        List<Occurrence> path = requireNonNull(onPath.get(target));
        path.remove(path.size() - 1);
        binding.edges.putAll(visit.children);
        path.forEach(outer -> tree.childrenOf(outer).forEach(binding.edges::putIfAbsent));
        for (String name : target.peers.keySet()) {
            PeerScope.Provider provider = visit.scope.get(name);
            if (provider == null) {
                binding.missing.add(name);
            } else {
                binding.bound.put(name, provider.occurrence());
                binding.edges.put(name, provider.occurrence());
            }
        }
        binding.bound.remove(target.origin.name());
        if (path.isEmpty() || dialect.has(PnpmTrait.SHARES_BINDINGS_FROM_INSIDE_LOOPS)) {
            if (binding.bound.isEmpty() && binding.missing.isEmpty()) {
                selfContained.add(target);
            } else {
                reusable.computeIfAbsent(target, unused -> new ArrayList<>()).add(binding);
            }
        }
        names.begin(binding);
        requireNonNull(visit.parent).bound.add(new Visit.Bound(visit.alias, binding, true));
    }
}
