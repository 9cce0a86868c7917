package io.github.jspnpm.resolve;

import static java.util.Objects.requireNonNull;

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
final class VariantMerging {
    private final SnapshotKeys keys;
    private final Set<String> refused;
    private final Map<Variant, Variant> replacements = new HashMap<>();

    /** @param refused the peers that a variant does not gain by a merge */
    VariantMerging(SnapshotKeys keys, Set<String> refused) {
        this.refused = refused;
        this.keys = keys;
    }

    /** Redirects the edges of all variants, and the projects' dependencies. */
    void merge(Collection<Variant> variants, Collection<SortedMap<String, Variant>> direct) {
        Map<ResolvedPackage, List<Variant>> groups = new LinkedHashMap<>();
        for (Variant variant : variants) {
            groups.putIfAbsent(variant.target, new ArrayList<>());
            requireNonNull(groups.get(variant.target)).add(variant);
        }
        for (int merged = -1; merged < replacements.size(); ) {
            merged = replacements.size();
            for (List<Variant> group : groups.values()) {
                if (group.size() > 1) {
                    mergeWithin(group);
                }
            }
            if (merged < replacements.size()) {
                for (Variant variant : variants) {
                    redirect(variant.edges);
                    redirect(variant.peers);
                }
            }
        }
        if (!replacements.isEmpty()) {
            for (SortedMap<String, Variant> dependencies : direct) {
                redirect(dependencies);
            }
        }
    }

    private void mergeWithin(List<Variant> group) {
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

    private static int size(Variant variant) {
        return variant.edges.size() + variant.peers.size();
    }

    /** Whether one variant can stand in for another, all the way down. */
    static boolean covers(Variant larger, Variant smaller) {
        Set<List<Variant>> seen = new HashSet<>();
        Deque<List<Variant>> pending = new ArrayDeque<>();
        pending.add(List.of(larger, smaller));
        while (!pending.isEmpty()) {
            List<Variant> pair = pending.remove();
            Variant big = pair.get(0);
            Variant small = pair.get(1);
            if (big == small || !seen.add(pair)) {
                continue;
            }
            if (big.target != small.target || !big.peers.keySet().containsAll(small.peers.keySet())) {
                return false;
            }
            for (Map.Entry<String, Variant> edge : small.edges.entrySet()) {
                Variant counterpart = big.edges.get(edge.getKey());
                if (counterpart == null) {
                    return false;
                }
                pending.add(List.of(counterpart, edge.getValue()));
            }
        }
        return true;
    }

    private void redirect(Map<String, Variant> edges) {
        for (Map.Entry<String, Variant> edge : edges.entrySet()) {
            for (Variant next = replacements.get(edge.getValue()); next != null; next = replacements.get(next)) {
                edge.setValue(next);
            }
        }
    }

    /** A key that named a merged variant as its peer now names the one that took its place. */
    void rename(Collection<Variant> variants) {
        if (replacements.isEmpty()) {
            return;
        }
        List<Variant> survivors = new ArrayList<>();
        for (Variant variant : variants) {
            if (!replacements.containsKey(variant)) {
                survivors.add(variant);
            }
        }
        for (List<Variant> component : Components.of(survivors, VariantMerging::nestedPeers)) {
            for (Variant variant : component) {
                List<String> peers = new ArrayList<>();
                for (Map.Entry<String, Variant> peer : variant.peers.entrySet()) {
                    Variant provider = peer.getValue();
                    boolean nested = !variant.unnested.contains(peer.getKey()) && !component.contains(provider);
                    peers.add(keys.peer(peer.getKey(), provider.target, nested ? provider.key : null));
                }
                variant.key = keys.of(variant.target, peers);
            }
        }
    }

    private static Collection<Variant> nestedPeers(Variant variant) {
        Map<String, Variant> nested = new TreeMap<>(variant.peers);
        nested.keySet().removeAll(variant.unnested);
        return nested.values();
    }

    private boolean addsRefused(Variant larger, Variant smaller) {
        for (String name : refused) {
            if (larger.peers.containsKey(name) && !smaller.peers.containsKey(name)) {
                return true;
            }
        }
        return false;
    }
}
