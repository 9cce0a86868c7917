package io.github.jspnpm.resolve.internal.peers;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.resolve.internal.tree.ResolvedPackage;
import io.github.jspnpm.workspace.Components;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** {@code dedupePeerDependents}: a variant gives way to another of its package that has all it has, and more. */
public final class PeerDependentsDedupe {
    private final PeerSuffixes keys;
    private final Set<String> refused;
    private final Map<PeerVariant, PeerVariant> replacements = new HashMap<>();

    /** @param refused the peers that a variant does not gain by a merge */
    public PeerDependentsDedupe(PeerSuffixes keys, Set<String> refused) {
        this.refused = refused;
        this.keys = keys;
    }

    /** Redirects the edges of all variants, and the projects' dependencies. */
    public void merge(Collection<PeerVariant> variants, Collection<SortedMap<String, PeerVariant>> direct) {
        Map<ResolvedPackage, List<PeerVariant>> groups = new LinkedHashMap<>();
        for (PeerVariant variant : variants) {
            groups.putIfAbsent(variant.target, new ArrayList<>());
            requireNonNull(groups.get(variant.target)).add(variant);
        }
        for (int merged = -1; merged < replacements.size(); ) {
            merged = replacements.size();
            for (List<PeerVariant> group : groups.values()) {
                if (group.size() > 1) {
                    mergeWithin(group);
                }
            }
            if (merged < replacements.size()) {
                for (PeerVariant variant : variants) {
                    redirect(variant.edges);
                    redirect(variant.peers);
                }
            }
        }
        if (!replacements.isEmpty()) {
            for (SortedMap<String, PeerVariant> dependencies : direct) {
                redirect(dependencies);
            }
        }
    }

    private void mergeWithin(List<PeerVariant> group) {
        group.sort((a, b) -> size(a) == size(b) ? b.key.compareTo(a.key) : size(b) - size(a));
        for (int larger = 0; larger < group.size(); larger++) {
            for (int smaller = group.size() - 1; smaller > larger; smaller--) {
                if (covers(group.get(larger), group.get(smaller))
                        && !addsRefused(group.get(larger), group.get(smaller))) {
                    replacements.put(group.remove(smaller), group.get(larger));
                }
            }
        }
    }

    private static int size(PeerVariant variant) {
        return variant.edges.size() + variant.peers.size();
    }

    /** Whether one variant can stand in for another, all the way down. */
    static boolean covers(PeerVariant larger, PeerVariant smaller) {
        Set<List<PeerVariant>> seen = new HashSet<>();
        Deque<List<PeerVariant>> pending = new ArrayDeque<>();
        pending.add(List.of(larger, smaller));
        while (!pending.isEmpty()) {
            List<PeerVariant> pair = pending.remove();
            PeerVariant big = pair.get(0);
            PeerVariant small = pair.get(1);
            if (big == small || !seen.add(pair)) {
                continue;
            }
            if (big.target != small.target || !big.peers.keySet().containsAll(small.peers.keySet())) {
                return false;
            }
            for (Map.Entry<String, PeerVariant> edge : small.edges.entrySet()) {
                PeerVariant counterpart = big.edges.get(edge.getKey());
                if (counterpart == null) {
                    return false;
                }
                pending.add(List.of(counterpart, edge.getValue()));
            }
        }
        return true;
    }

    private void redirect(Map<String, PeerVariant> edges) {
        for (Map.Entry<String, PeerVariant> edge : edges.entrySet()) {
            for (PeerVariant next = replacements.get(edge.getValue()); next != null; next = replacements.get(next)) {
                edge.setValue(next);
            }
        }
    }

    /** A key that named a merged variant as its peer now names the one that took its place. */
    public void rename(Collection<PeerVariant> variants) {
        if (replacements.isEmpty()) {
            return;
        }
        List<PeerVariant> survivors = new ArrayList<>();
        for (PeerVariant variant : variants) {
            if (!replacements.containsKey(variant)) {
                survivors.add(variant);
            }
        }
        for (List<PeerVariant> component : Components.of(survivors, PeerDependentsDedupe::nestedPeers)) {
            for (PeerVariant variant : component) {
                List<String> peers = new ArrayList<>();
                for (Map.Entry<String, PeerVariant> peer : variant.peers.entrySet()) {
                    PeerVariant provider = peer.getValue();
                    boolean nested = !variant.unnested.contains(peer.getKey()) && !component.contains(provider);
                    peers.add(keys.peer(peer.getKey(), provider.target, nested ? provider.key : null));
                }
                variant.key = keys.of(variant.target, peers);
            }
        }
    }

    private static Collection<PeerVariant> nestedPeers(PeerVariant variant) {
        Map<String, PeerVariant> nested = new TreeMap<>(variant.peers);
        nested.keySet().removeAll(variant.unnested);
        return nested.values();
    }

    private boolean addsRefused(PeerVariant larger, PeerVariant smaller) {
        for (String name : refused) {
            if (larger.peers.containsKey(name) && !smaller.peers.containsKey(name)) {
                return true;
            }
        }
        return false;
    }
}
