package io.github.jspnpm.resolve.internal.peers;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.resolve.internal.tree.Occurrence;
import io.github.jspnpm.resolve.internal.tree.ResolvedPackage;
import io.github.jspnpm.workspace.Components;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The packages that are each other's peers. A key names such a peer without its own peers, or it would never end. */
final class LoopingPeers {
    private final PeerBindings bindings;

    /** For each binding, the first member of its loop. */
    private final Map<PeerBinding, PeerBinding> loops = new HashMap<>();

    /** The names of packages that are each other's peers, in whatever versions. */
    private final Set<String> names = new HashSet<>();

    LoopingPeers(PeerBindings bindings) {
        this.bindings = bindings;
        for (List<PeerBinding> loop : Components.of(bindings.all(), bindings::providersOf)) {
            for (PeerBinding member : loop) {
                loops.put(member, loop.get(0));
            }
        }
        Map<String, Collection<String>> needs = new HashMap<>();
        for (PeerBinding binding : bindings.all()) {
            if (!binding.bound.isEmpty()) {
                needs.computeIfAbsent(binding.target.origin.name(), name -> new HashSet<>())
                        .addAll(binding.bound.keySet());
            }
        }
        for (List<String> loop : Components.of(needs.keySet(), name -> needs.getOrDefault(name, Set.of()))) {
            if (loop.size() > 1 || needs.getOrDefault(loop.get(0), Set.of()).contains(loop.get(0))) {
                names.addAll(loop);
            }
        }
    }

    /** Whether a binding's key names one of its peers by version alone. */
    boolean cuts(PeerBinding binding, String peer) {
        return names.contains(peer) || loops.get(binding) == loops.get(bindings.providerOf(binding, peer));
    }

    /**
     * A provider that is named by version alone may have several variants. Those who need it then take over the peers
     * in which these differ, so that they get a key for each. What one takes over can make it differ from the others of
     * its package, so the order counts: it is the one in which the tree was built.
     */
    void tellApart() {
        Map<ResolvedPackage, List<PeerBinding>> byPackage = new HashMap<>();
        for (PeerBinding binding : bindings.all()) {
            byPackage
                    .computeIfAbsent(binding.target, target -> new ArrayList<>())
                    .add(binding);
        }
        List<PeerBinding> order = new ArrayList<>(bindings.all());
        order.sort(Comparator.comparingInt(binding -> binding.serial));
        boolean grown = true;
        while (grown) {
            grown = false;
            for (PeerBinding binding : order) {
                Map<String, Occurrence> telling = tellingPeers(binding, byPackage);
                binding.bound.putAll(telling);
                grown |= !telling.isEmpty();
            }
        }
    }

    private Map<String, Occurrence> tellingPeers(
            PeerBinding binding, Map<ResolvedPackage, List<PeerBinding>> byPackage) {
        Map<String, Occurrence> telling = new TreeMap<>();
        for (String cut : binding.bound.keySet()) {
            if (!cuts(binding, cut)) {
                continue;
            }
            PeerBinding provider = bindings.providerOf(binding, cut);
            for (Map.Entry<String, Occurrence> peer : provider.bound.entrySet()) {
                String name = peer.getKey();
                boolean isNew = !binding.bound.containsKey(name)
                        && !binding.target.peers.containsKey(name)
                        && !(binding.target.origin.name().equals(name) && peer.getValue().target == binding.target)
                        && bindings.of(peer.getValue()) != binding;
                if (isNew && varies(provider, name, requireNonNull(byPackage.get(provider.target)))) {
                    telling.putIfAbsent(name, peer.getValue());
                }
            }
        }
        return telling;
    }

    private boolean varies(PeerBinding binding, String peer, List<PeerBinding> alternatives) {
        for (PeerBinding other : alternatives) {
            if (!other.bound.containsKey(peer)
                    || !areBoundAlike(bindings.providerOf(binding, peer), bindings.providerOf(other, peer))) {
                return true;
            }
        }
        return false;
    }

    /** Whether two are the same package with the same peers, all the way down. */
    private boolean areBoundAlike(PeerBinding first, PeerBinding second) {
        Set<List<PeerBinding>> seen = new HashSet<>();
        Deque<List<PeerBinding>> pending = new ArrayDeque<>(List.of(List.of(first, second)));
        while (!pending.isEmpty()) {
            List<PeerBinding> pair = pending.remove();
            PeerBinding left = pair.get(0);
            PeerBinding right = pair.get(1);
            if (left == right || !seen.add(pair)) {
                continue;
            }
            if (left.target != right.target || !left.bound.keySet().equals(right.bound.keySet())) {
                return false;
            }
            for (String name : left.bound.keySet()) {
                pending.add(List.of(bindings.providerOf(left, name), bindings.providerOf(right, name)));
            }
        }
        return true;
    }
}
