package io.github.jspnpm.resolve.internal.peers;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.resolve.internal.tree.Occurrence;
import io.github.jspnpm.resolve.internal.tree.ResolvedPackage;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The bindings made so far, and the rules by which one is taken over for another occurrence. */
public final class PeerBindings {
    private final BorrowedProviders borrowed;
    private final List<PeerBinding> all = new ArrayList<>();
    private final Map<Occurrence, PeerBinding> byOccurrence = new HashMap<>();
    private final Map<Occurrence, PeerScope> offeredIn = new HashMap<>();
    private final Map<ResolvedPackage, PeerBinding> selfContained = new HashMap<>();
    private final Map<ResolvedPackage, List<PeerBinding>> dependent = new HashMap<>();

    PeerBindings(BorrowedProviders borrowed) {
        this.borrowed = borrowed;
    }

    /** In the order in which they were made. */
    List<PeerBinding> all() {
        return all;
    }

    Set<Occurrence> occurrences() {
        return byOccurrence.keySet();
    }

    @Nullable
    PeerBinding of(Occurrence occurrence) {
        return byOccurrence.get(occurrence);
    }

    /** The binding of a bound peer's provider, once the walk is over. */
    PeerBinding providerOf(PeerBinding binding, String peer) {
        return requireNonNull(byOccurrence.get(binding.bound.get(peer)), peer);
    }

    List<PeerBinding> providersOf(PeerBinding binding) {
        List<PeerBinding> providers = new ArrayList<>();
        for (String peer : binding.bound.keySet()) {
            providers.add(providerOf(binding, peer));
        }
        return providers;
    }

    void assign(Occurrence occurrence, PeerBinding binding) {
        byOccurrence.put(occurrence, binding);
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
            if (provider == null
                    || borrowed.isDisputed(provider) != binding.disputed.containsKey(peer.getKey())
                    || !areAlike(peer.getValue(), provider.occurrence())) {
                return false;
            }
        }
        for (String name : binding.missing.keySet()) {
            PeerScope.Provider provider = scope.get(name);
            if (provider != null
                    && !(borrowed.isDisputed(provider) && provider.target() == binding.disputed.get(name))) {
                return false;
            }
        }
        return true;
    }

    /** Providers whose own peers are not all known yet are alike only if they have none. */
    private boolean areAlike(Occurrence earlier, Occurrence current) {
        if (earlier == current || earlier.target != current.target) {
            return earlier == current;
        }
        boolean known = true;
        Set<List<PeerBinding>> seen = new HashSet<>();
        Deque<List<Occurrence>> pending = new ArrayDeque<>(List.of(List.of(earlier, current)));
        while (!pending.isEmpty()) {
            List<Occurrence> pair = pending.remove();
            PeerBinding left = of(pair.get(0));
            PeerBinding right = of(pair.get(1));
            if (left == null || right == null) {
                known &= pair.get(0) == pair.get(1);
            } else if (left != right && seen.add(List.of(left, right))) {
                if (!left.draftKey.equals(right.draftKey)
                        || !left.bound.keySet().equals(right.bound.keySet())) {
                    return false;
                }
                left.bound.forEach(
                        (name, provider) -> pending.add(List.of(provider, requireNonNull(right.bound.get(name)))));
            }
        }
        return known || selfContained.containsKey(current.target);
    }
}
