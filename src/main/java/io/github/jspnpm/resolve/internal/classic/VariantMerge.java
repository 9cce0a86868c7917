package io.github.jspnpm.resolve.internal.classic;

import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.resolve.internal.peers.PeerVariant;
import io.github.jspnpm.resolve.internal.tree.ResolvedPackage;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/**
 * {@code dedupePeerDependents}: a variant gives way to another of its package that has the very same dependencies and
 * peers, and more. Keys stay as they are, even where they name a variant that gave way.
 */
final class VariantMerge {
    private final Comparator<PeerVariant> bySize;
    private final Map<PeerVariant, PeerVariant> replacements = new HashMap<>();

    VariantMerge(PnpmDialect dialect) {
        Comparator<PeerVariant> size = Comparator.comparingInt(variant -> variant.edges.size() + variant.peers.size());
        bySize = dialect.has(PnpmTrait.BREAKS_DEDUPE_TIES_BY_KEY) ? size.thenComparing(variant -> variant.key) : size;
    }

    /** Redirects the projects' dependencies, and the variants' for as long as a package has no variant left unmatched. */
    void merge(Collection<PeerVariant> variants, Collection<SortedMap<String, PeerVariant>> direct) {
        Map<ResolvedPackage, List<PeerVariant>> byPackage = new LinkedHashMap<>();
        variants.forEach(variant -> byPackage
                .computeIfAbsent(variant.target, unused -> new ArrayList<>())
                .add(variant));
        List<List<PeerVariant>> groups = new ArrayList<>(byPackage.values());
        groups.removeIf(group -> group.size() == 1);
        boolean progress = true;
        while (progress) {
            Map<PeerVariant, PeerVariant> round = new HashMap<>();
            groups.forEach(group -> match(group, round));
            replacements.putAll(round);
            progress = groups.removeIf(List::isEmpty);
            if (progress) {
                variants.forEach(variant -> variant.edges.replaceAll((alias, edge) -> round.getOrDefault(edge, edge)));
            }
        }
        direct.forEach(own -> own.replaceAll((alias, variant) -> replacements.getOrDefault(variant, variant)));
    }

    /** Takes out of the group both the variants that give way and those that they give way to. */
    private void match(List<PeerVariant> group, Map<PeerVariant, PeerVariant> round) {
        List<PeerVariant> open = new ArrayList<>(group);
        while (open.size() > 1) {
            open.sort(bySize);
            PeerVariant largest = open.remove(open.size() - 1);
            Collections.reverse(open);
            for (PeerVariant other : List.copyOf(open)) {
                if (largest.peers.keySet().containsAll(other.peers.keySet())
                        && largest.edges.values().containsAll(other.edges.values())) {
                    round.put(other, largest);
                    open.remove(other);
                    group.removeAll(List.of(largest, other));
                }
            }
        }
    }
}
