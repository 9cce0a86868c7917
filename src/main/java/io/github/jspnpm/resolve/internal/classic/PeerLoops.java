package io.github.jspnpm.resolve.internal.classic;

import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.workspace.Components;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the siblings that are each other's peers, directly or by way of others. It goes by their names. */
final class PeerLoops {
    private PeerLoops() {}

    /** For each new binding that has no key yet, the names of the peers whose keys it must not wait for. */
    static Map<Binding, Set<String>> among(List<Visit.Bound> siblings, PnpmDialect dialect) {
        List<Visit.Bound> unnamed = siblings.stream()
                .filter(sibling -> sibling.isNew() && sibling.binding().key == null)
                .toList();
        if (unnamed.isEmpty()) {
            return Map.of();
        }
        Map<String, Collection<String>> needs = new LinkedHashMap<>();
        for (Visit.Bound sibling : siblings) {
            Set<String> peers = sibling.binding().bound.keySet();
            needs.computeIfAbsent(sibling.alias(), unused -> new HashSet<>()).addAll(peers);
            if (dialect.has(PnpmTrait.FINDS_PEER_LOOPS_THROUGH_ALIASES)) {
                needs.computeIfAbsent(sibling.binding().occurrence.target.origin.name(), unused -> new HashSet<>())
                        .addAll(peers);
            }
        }
        Map<String, Set<String>> loops = new HashMap<>();
        for (List<String> loop : Components.of(needs.keySet(), name -> needs.getOrDefault(name, Set.of()))) {
            if (loop.size() > 1 || needs.getOrDefault(loop.get(0), Set.of()).contains(loop.get(0))) {
                Set<String> members = Set.copyOf(loop);
                loop.forEach(name -> loops.put(name, members));
            }
        }
        Map<Binding, Set<String>> looping = new LinkedHashMap<>();
        for (Visit.Bound sibling : unnamed) {
            looping.put(
                    sibling.binding(),
                    dialect.has(PnpmTrait.NAMES_ALL_LOOPING_PEERS_BARE)
                            ? loops.keySet()
                            : loops.getOrDefault(sibling.alias(), Set.of()));
        }
        return looping;
    }
}
