package io.github.jspnpm.resolve.internal.peers;

import io.github.jspnpm.resolve.internal.manifests.PeerDependency;
import io.github.jspnpm.resolve.internal.tree.ResolvedPackage;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A package with one choice of peers: a snapshot of the lockfile. */
public final class PeerVariant {
    public final ResolvedPackage target;

    /** Dependencies and own peers, by alias. */
    public final SortedMap<String, PeerVariant> edges = new TreeMap<>();

    /** The providers that the key names. */
    public final SortedMap<String, PeerVariant> peers = new TreeMap<>();

    /** The peers that the key names without peers of their own, because they are in a loop. */
    final Set<String> unnested = new TreeSet<>();

    public final SortedSet<String> transitivePeers = new TreeSet<>();

    public String key;

    /** The variant that it was merged into. */
    @Nullable
    PeerVariant replacement;

    public PeerVariant(ResolvedPackage target, String key) {
        this.target = target;
        this.key = key;
    }

    public boolean isOptional(String alias) {
        PeerDependency peer = target.peers.get(alias);
        return target.optionalChildren.contains(alias) || (peer != null && peer.optional());
    }

    /** This variant, or the one that has taken its place. */
    PeerVariant survivor() {
        PeerVariant survivor = this;
        while (survivor.replacement != null) {
            survivor = survivor.replacement;
        }
        return survivor;
    }

    /** All that some variants depend on, themselves included. */
    static Set<PeerVariant> below(Collection<PeerVariant> tops) {
        Set<PeerVariant> reached = new LinkedHashSet<>();
        Deque<PeerVariant> pending = new ArrayDeque<>(tops);
        while (!pending.isEmpty()) {
            PeerVariant next = pending.remove();
            if (reached.add(next)) {
                pending.addAll(next.edges.values());
            }
        }
        return reached;
    }

    @Override
    public String toString() {
        return key;
    }
}
