package io.github.jspnpm.resolve.internal.peers;

import io.github.jspnpm.resolve.internal.tree.Occurrence;
import io.github.jspnpm.resolve.internal.tree.ResolvedPackage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The bindings made so far, and the rules by which one is taken over for another occurrence. */
public final class PeerBindings {
    private final Set<String> peerNames;
    private final List<PeerBinding> all = new ArrayList<>();
    private final Map<Occurrence, PeerBinding> byOccurrence = new HashMap<>();
    private final Map<Occurrence, PeerScope> offeredIn = new HashMap<>();
    private final Map<ResolvedPackage, PeerBinding> selfContained = new HashMap<>();
    private final Map<ResolvedPackage, List<PeerBinding>> dependent = new HashMap<>();

    PeerBindings(Set<String> peerNames) {
        this.peerNames = peerNames;
    }

    /** In the order in which they were made. */
    List<PeerBinding> all() {
        return all;
    }

    @Nullable
    PeerBinding of(Occurrence occurrence) {
        return byOccurrence.get(occurrence);
    }

    void assign(Occurrence occurrence, PeerBinding binding) {
        byOccurrence.put(occurrence, binding);
        binding.depth = Math.min(binding.depth, occurrence.depth);
    }

    void add(PeerBinding binding) {
        all.add(binding);
        if (binding.isSelfContained()) {
            selfContained.put(binding.target, binding);
        } else {
            List<PeerBinding> others = dependent.get(binding.target);
            if (others == null) {
                others = new ArrayList<>();
                dependent.put(binding.target, others);
            }
            others.add(binding);
        }
    }

    /** Notes the scope in which a provider's own peers are bound. */
    void offered(Occurrence provider, PeerScope scope) {
        offeredIn.put(provider, scope);
    }

    @Nullable
    PeerScope scopeOf(Occurrence provider) {
        return offeredIn.get(provider);
    }

    /** The binding of a package that needs nothing from above, wherever it is. */
    @Nullable
    PeerBinding selfContained(ResolvedPackage target) {
        return target.peers.isEmpty() ? selfContained.get(target) : null;
    }

    /** An earlier binding whose peers this scope provides alike, and whose missing ones it lacks too. */
    @Nullable
    PeerBinding fitting(ResolvedPackage target, PeerScope scope) {
        for (PeerBinding binding : dependent.getOrDefault(target, List.of())) {
            if (fits(binding, scope)) {
                return binding;
            }
        }
        return null;
    }

    private boolean fits(PeerBinding binding, PeerScope scope) {
        for (Map.Entry<String, Occurrence> peer : binding.bound.entrySet()) {
            PeerScope.Provider provider = scope.get(peer.getKey());
            if (provider == null || !areAlike(peer.getValue(), provider.occurrence())) {
                return false;
            }
        }
        for (String name : binding.missing.keySet()) {
            if (scope.has(name)) {
                return false;
            }
        }
        return true;
    }

    private boolean areAlike(Occurrence earlier, Occurrence current) {
        if (earlier == current) {
            return true;
        } else if (earlier.target != current.target) {
            return false;
        }
        PeerBinding left = of(earlier);
        PeerBinding right = of(current);
        PeerScope there = scopeOf(earlier);
        PeerScope here = scopeOf(current);
        return (left != null && right != null && left.settled && right.settled && left.draftKey.equals(right.draftKey))
                || selfContained.containsKey(current.target)
                || (there != null && here != null && here.offersTheSameAs(there, peerNames, selfContained.keySet()));
    }
}
