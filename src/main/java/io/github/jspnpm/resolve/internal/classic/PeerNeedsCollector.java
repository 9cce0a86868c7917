package io.github.jspnpm.resolve.internal.classic;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.resolve.internal.manifests.PeerDependency;
import io.github.jspnpm.resolve.internal.tree.PlacedDependency;
import io.github.jspnpm.resolve.internal.tree.ResolutionContext;
import io.github.jspnpm.resolve.internal.versions.VersionSelectors;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Works out the {@link PeerNeeds} of each group of siblings as soon as those below it are known. Where the ranges for a
 * peer have no version in common, that group stops asking for it.
 */
final class PeerNeedsCollector {
    private final VersionSelectors selectors;
    private final boolean countsImplied;
    private final boolean joinsConflicts;
    private final Map<Siblings, List<Siblings>> waiting = new HashMap<>();
    private final Map<Siblings, Integer> unknownParts = new HashMap<>();
    private final Map<Set<String>, Boolean> satisfiable = new HashMap<>();

    PeerNeedsCollector(ResolutionContext context) {
        this.selectors = context.selectors();
        this.countsImplied = context.settings().dialect().has(PnpmTrait.INSTALLS_IMPLIED_PEERS);
        this.joinsConflicts = context.settings().get(ResolveSettings.AUTO_INSTALL_PEERS_FROM_HIGHEST_MATCH);
    }

    /** @param group a complete one */
    void collect(Siblings group) {
        for (List<Siblings> parts : List.of(group.owned, group.followed)) {
            for (Siblings below : parts) {
                if (below.needs == null) {
                    unknownParts.merge(group, 1, Integer::sum);
                    waiting.computeIfAbsent(below, unused -> new ArrayList<>()).add(group);
                }
            }
        }
        Deque<Siblings> ready = new ArrayDeque<>(unknownParts.containsKey(group) ? List.of() : List.of(group));
        while (!ready.isEmpty()) {
            Siblings next = ready.remove();
            next.needs = add(next);
            for (Siblings waiter : requireNonNullElse(waiting.remove(next), List.<Siblings>of())) {
                if (unknownParts.merge(waiter, -1, Integer::sum) == 0) {
                    ready.add(waiter);
                }
            }
        }
    }

    private PeerNeeds add(Siblings group) {
        PeerNeeds total = new PeerNeeds();
        Map<String, PlacedDependency> besideMembers = new LinkedHashMap<>();
        for (PlacedDependency member : group.members) {
            for (Map.Entry<String, PeerDependency> peer : peersOf(member)) {
                PlacedDependency sibling = group.named(peer.getKey());
                if (sibling == null) {
                    ask(
                            total,
                            peer.getKey(),
                            new PeerNeeds.Missing(
                                    Set.of(peer.getValue().specifier()),
                                    peer.getValue().optional()));
                } else {
                    besideMembers.put(peer.getKey(), sibling);
                }
            }
        }
        for (Siblings below : group.owned) {
            total.providers.putAll(requireNonNull(below.needs).providers);
            passUp(below, group, group.top, total);
        }
        for (Siblings below : group.followed) {
            // pnpm overlooks a follower's own siblings here, unless they are the dependencies that a project declares.
            passUp(below, group.above, group.top, total);
        }
        total.providers.putAll(besideMembers);
        total.missing
                .entrySet()
                .removeIf(peer ->
                        !joinsConflicts && !isSatisfiable(peer.getValue().ranges()));
        total.missing.replaceAll((name, peer) -> isSatisfiable(peer.ranges())
                ? peer
                : new PeerNeeds.Missing(Set.of(String.join(" || ", peer.ranges())), peer.optional()));
        return total;
    }

    private List<Map.Entry<String, PeerDependency>> peersOf(PlacedDependency member) {
        List<Map.Entry<String, PeerDependency>> peers = new ArrayList<>(member.occurrence.target.peers.entrySet());
        peers.removeIf(peer -> peer.getValue().implied() && !countsImplied);
        return ManifestOrder.sorted(
                peers, Map.Entry::getKey, member.candidate, "peerDependencies", "peerDependenciesMeta");
    }

    private static void passUp(Siblings below, @Nullable Siblings sight, TopLevel top, PeerNeeds total) {
        requireNonNull(below.needs).missing.forEach((name, peer) -> {
            PlacedDependency provider = sight == null ? null : sight.inSight(name);
            if (provider != null) {
                total.providers.put(name, provider);
            } else if (!top.taken.contains(name)) {
                ask(total, name, peer);
            }
        });
    }

    private static void ask(PeerNeeds total, String name, PeerNeeds.Missing peer) {
        total.missing.merge(name, peer, (first, second) -> {
            Set<String> ranges = new TreeSet<>(first.ranges());
            ranges.addAll(second.ranges());
            return new PeerNeeds.Missing(ranges, first.optional() && second.optional());
        });
    }

    private boolean isSatisfiable(Set<String> ranges) {
        return satisfiable.computeIfAbsent(ranges, unused -> selectors.intersect(ranges) != null);
    }
}
