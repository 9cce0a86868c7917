package io.github.jspnpm.resolve.internal.classic;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.resolve.internal.tree.PlacedDependency;
import io.github.jspnpm.resolve.internal.tree.ResolutionContext;
import io.github.jspnpm.resolve.internal.versions.VersionSelectors;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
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
    /** A group, and those below it whose needs it takes in. */
    private static final class Sum {
        final Siblings group;
        final List<Siblings> own = new ArrayList<>();
        final List<Siblings> followed = new ArrayList<>();
        int unknown;

        Sum(Siblings group) {
            this.group = group;
        }
    }

    private final VersionSelectors selectors;
    private final boolean countsImplied;
    private final boolean joinsConflicts;
    private final Map<Siblings, List<Sum>> waiting = new HashMap<>();
    private final Map<Set<String>, Boolean> satisfiable = new HashMap<>();

    PeerNeedsCollector(ResolutionContext context) {
        this.selectors = context.selectors();
        this.countsImplied = context.settings().dialect().has(PnpmTrait.INSTALLS_IMPLIED_PEERS);
        this.joinsConflicts = context.settings().get(ResolveSettings.AUTO_INSTALL_PEERS_FROM_HIGHEST_MATCH);
    }

    /** @param group one whose members' dependencies have been listed */
    void collect(Siblings group, OccurrenceTree tree) {
        Sum sum = new Sum(group);
        group.owners.forEach(owner -> await(sum, tree.dependenciesOf(owner.occurrence.target), sum.own));
        group.followers.forEach(target -> await(sum, tree.dependenciesOf(target), sum.followed));
        Deque<Sum> ready = new ArrayDeque<>(sum.unknown == 0 ? List.of(sum) : List.of());
        while (!ready.isEmpty()) {
            Sum next = ready.remove();
            next.group.needs = add(next);
            for (Sum waiter : requireNonNullElse(waiting.remove(next.group), List.<Sum>of())) {
                if (--waiter.unknown == 0) {
                    ready.add(waiter);
                }
            }
        }
    }

    private void await(Sum sum, Siblings below, List<Siblings> parts) {
        parts.add(below);
        if (below.needs == null) {
            sum.unknown++;
            waiting.computeIfAbsent(below, unused -> new ArrayList<>()).add(sum);
        }
    }

    private PeerNeeds add(Sum sum) {
        Siblings group = sum.group;
        PeerNeeds total = new PeerNeeds();
        for (Siblings below : sum.own) {
            total.providers.putAll(requireNonNull(below.needs).providers);
            passUp(below, group, group.top, total);
        }
        for (Siblings below : sum.followed) {
            // pnpm overlooks a follower's own siblings here, unless they are the dependencies that a project declares.
            passUp(below, group.above, group.top, total);
        }
        for (PlacedDependency member : group.members) {
            member.occurrence.target.peers.forEach((name, peer) -> {
                PlacedDependency sibling = group.named(name);
                if (peer.implied() && !countsImplied) {
                    return;
                } else if (sibling == null) {
                    ask(total, name, new PeerNeeds.Missing(Set.of(peer.specifier()), peer.optional()));
                } else {
                    total.providers.put(name, sibling);
                }
            });
        }
        total.missing
                .entrySet()
                .removeIf(peer ->
                        !joinsConflicts && !isSatisfiable(peer.getValue().ranges()));
        total.missing.replaceAll((name, peer) -> isSatisfiable(peer.ranges())
                ? peer
                : new PeerNeeds.Missing(Set.of(String.join(" || ", peer.ranges())), peer.optional()));
        return total;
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
