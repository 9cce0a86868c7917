package io.github.jspnpm.resolve.internal.peers;

import io.github.jspnpm.resolve.internal.manifests.PeerDependency;
import io.github.jspnpm.resolve.internal.tree.ProjectTree;
import io.github.jspnpm.workspace.Components;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;

/** {@code dedupePeerDependents}: a variant gives way to another of its package that has all it has, and more. */
public final class PeerDependentsDedupe {
    private static final Comparator<PeerVariant> LARGEST_FIRST = Comparator.<PeerVariant>comparingInt(
                    variant -> variant.edges.size() + variant.peers.size())
            .thenComparing(variant -> variant.key)
            .reversed();

    private final Collection<PeerVariant> variants;
    private final Map<ProjectTree, SortedMap<String, PeerVariant>> direct;
    private final boolean keepsOptionalPeersOut;

    /** By package id, the variants of the packages that have several. */
    private final SortedMap<String, List<PeerVariant>> groups = new TreeMap<>();

    /** The optional peers that a variant must not gain by a merge. */
    private final Map<PeerVariant, Set<String>> refused = new HashMap<>();

    /** @param keepsOptionalPeersOut whether no merge may give a package an optional peer */
    public PeerDependentsDedupe(
            Collection<PeerVariant> variants,
            Map<ProjectTree, SortedMap<String, PeerVariant>> direct,
            boolean keepsOptionalPeersOut) {
        this.variants = variants;
        this.direct = direct;
        this.keepsOptionalPeersOut = keepsOptionalPeersOut;
        for (PeerVariant variant : variants) {
            groups.computeIfAbsent(variant.target.id, id -> new ArrayList<>()).add(variant);
        }
        direct.forEach((project, dependencies) -> {
            if (!project.refusedPeers.isEmpty()) {
                PeerVariant.below(dependencies.values()).forEach(variant -> refuse(variant, project.refusedPeers));
            }
        });
    }

    private void refuse(PeerVariant variant, Set<String> names) {
        for (String name : names) {
            PeerDependency peer = variant.target.peers.get(name);
            if (peer != null && peer.optional() && !variant.peers.containsKey(name)) {
                refused.computeIfAbsent(variant, unused -> new HashSet<>()).add(name);
            }
        }
    }

    /** Redirects the edges of all variants, and the projects' dependencies. Returns whether any variant gave way. */
    public boolean merge() {
        boolean any = false;
        while (true) {
            groups.values().removeIf(group -> group.size() < 2);
            groups.values().forEach(group -> group.sort(LARGEST_FIRST));
            Map<PeerVariant, PeerVariant> merges = mergesWithSameDependencies();
            if (merges.isEmpty()) {
                merges = mergesInLoops();
            }
            if (merges.isEmpty()) {
                break;
            }
            any = true;
            merges.forEach(this::replace);
            for (PeerVariant variant : variants) {
                variant.edges.replaceAll((alias, child) -> child.survivor());
            }
        }
        direct.values().forEach(dependencies -> dependencies.replaceAll((alias, variant) -> variant.survivor()));
        return any;
    }

    private void replace(PeerVariant smaller, PeerVariant larger) {
        smaller.replacement = larger;
        groups.getOrDefault(smaller.target.id, new ArrayList<>()).remove(smaller);
        Set<String> names = refused.get(smaller);
        if (names != null) {
            refused.computeIfAbsent(larger, unused -> new HashSet<>()).addAll(names);
        }
    }

    /** A package waits until its dependencies have merged, so that one project sees one variant of each. */
    private Map<PeerVariant, PeerVariant> mergesWithSameDependencies() {
        Map<PeerVariant, PeerVariant> merges = new HashMap<>();
        for (List<PeerVariant> group : groups.values()) {
            for (int i = 0; i < group.size(); i++) {
                PeerVariant larger = group.get(i);
                for (PeerVariant smaller : group.subList(i + 1, group.size())) {
                    if (!merges.containsKey(larger)
                            && larger.edges.entrySet().containsAll(smaller.edges.entrySet())
                            && covers(larger, smaller, this::mayGain)) {
                        merges.putIfAbsent(smaller, larger);
                    }
                }
            }
        }
        return merges;
    }

    /** In a loop each package would wait for the next, so one pair goes first, unless a merge below is still due. */
    private Map<PeerVariant, PeerVariant> mergesInLoops() {
        Map<PeerVariant, PeerVariant> merges = new HashMap<>();
        Set<String> unsettled = new HashSet<>();
        for (List<String> ids : Components.of(groups.keySet(), this::groupsBelow)) {
            Set<String> below = new HashSet<>();
            ids.forEach(id -> below.addAll(groupsBelow(id)));
            ids.sort(null);
            if (!Collections.disjoint(below, unsettled) || (below.contains(ids.get(0)) && addFirstMerge(ids, merges))) {
                unsettled.addAll(ids);
            }
        }
        return merges;
    }

    private Set<String> groupsBelow(String id) {
        Set<String> below = new HashSet<>();
        for (PeerVariant variant : groups.getOrDefault(id, List.of())) {
            for (PeerVariant child : variant.edges.values()) {
                if (groups.containsKey(child.target.id)) {
                    below.add(child.target.id);
                }
            }
        }
        return below;
    }

    private boolean addFirstMerge(List<String> ids, Map<PeerVariant, PeerVariant> merges) {
        for (String id : ids) {
            List<PeerVariant> group = groups.getOrDefault(id, List.of());
            for (int i = 0; i < group.size(); i++) {
                for (PeerVariant smaller : group.subList(i + 1, group.size())) {
                    if (covers(group.get(i), smaller, this::mayGain)) {
                        merges.put(smaller, group.get(i));
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private boolean mayGain(PeerVariant variant, String name) {
        PeerDependency peer = variant.target.peers.get(name);
        return !(keepsOptionalPeersOut && peer != null && peer.optional())
                && !refused.getOrDefault(variant, Set.of()).contains(name);
    }

    /** Whether one variant can stand in for another, all the way down. */
    static boolean covers(PeerVariant larger, PeerVariant smaller) {
        return covers(larger, smaller, (variant, peer) -> true);
    }

    private static boolean covers(PeerVariant larger, PeerVariant smaller, BiPredicate<PeerVariant, String> mayGain) {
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
            for (String name : big.peers.keySet()) {
                if (!small.peers.containsKey(name) && !mayGain.test(small, name)) {
                    return false;
                }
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
}
