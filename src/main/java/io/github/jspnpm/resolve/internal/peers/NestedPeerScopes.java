package io.github.jspnpm.resolve.internal.peers;

import io.github.jspnpm.resolve.internal.tree.Occurrence;
import io.github.jspnpm.resolve.internal.tree.ResolvedPackage;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Decides which of a package's dependencies take over, as providers of peers, from those further up. */
final class NestedPeerScopes {
    private final PeerBindings bindings;
    private final BorrowedProviders borrowed;
    private final Set<String> peerNames;

    NestedPeerScopes(PeerBindings bindings, BorrowedProviders borrowed, Set<String> peerNames) {
        this.borrowed = borrowed;
        this.bindings = bindings;
        this.peerNames = peerNames;
    }

    /** The scope for the dependencies of a package. The same version from further up stays, which spares a copy. */
    PeerScope below(ResolvedPackage parent, Map<String, Occurrence> children, PeerScope outer) {
        PeerScope own = PeerScope.of(children, peerNames);
        Map<String, PeerScope.Provider> nearer = new HashMap<>();
        for (Map.Entry<String, PeerScope.Provider> entry : own.providers().entrySet()) {
            PeerScope.Provider provider = entry.getValue();
            PeerScope.Provider inherited = outer.get(entry.getKey());
            if (inherited == null) {
                nearer.put(entry.getKey(), provider);
            } else if (inherited.target() != provider.target()
                    || borrowed.isDisputed(inherited)
                    || !Objects.equals(inherited.alias(), provider.alias())
                    || splitsAPeer(parent, inherited.occurrence(), own, outer)) {
                nearer.put(entry.getKey(), new PeerScope.Provider(provider.occurrence(), provider.alias(), true));
            }
        }
        PeerScope scope = outer.with(nearer);
        for (PeerScope.Provider provider : own.providers().values()) {
            bindings.offered(provider.occurrence(), scope);
        }
        return scope;
    }

    /** Whether a dependency would see one version of a peer itself, and another through the inherited provider. */
    private boolean splitsAPeer(ResolvedPackage parent, Occurrence inherited, PeerScope own, PeerScope outer) {
        PeerScope there = bindings.scopeOf(inherited);
        if (there == null) {
            return false;
        }
        for (String name : inherited.target.peers.keySet()) {
            PeerScope.Provider before = there.get(name);
            PeerScope.Provider here = own.has(name) ? own.get(name) : outer.get(name);
            if (before != null
                    && here != null
                    && before.target() != here.target()
                    && asksForBoth(parent, inherited.target.origin.name(), name)) {
                return true;
            }
        }
        return false;
    }

    private static boolean asksForBoth(ResolvedPackage parent, String first, String second) {
        Set<ResolvedPackage> seen = new HashSet<>();
        Deque<Occurrence> pending = new ArrayDeque<>(parent.children.values());
        while (!pending.isEmpty()) {
            ResolvedPackage next = pending.remove().target;
            if (next.peers.containsKey(first) && next.peers.containsKey(second)) {
                return true;
            } else if (seen.add(next) && !next.children.containsKey(first)) {
                pending.addAll(next.children.values());
            }
        }
        return false;
    }
}
