package io.github.jspnpm.resolve;

import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** A package with one choice of peers: a snapshot of the lockfile. */
final class Variant {
    final ResolvedPackage target;

    /** Dependencies and own peers, by alias. */
    final SortedMap<String, Variant> edges = new TreeMap<>();

    /** The providers that the key names. */
    final SortedMap<String, Variant> peers = new TreeMap<>();

    /** The peers that the key names without peers of their own, because they are in a loop. */
    final Set<String> unnested = new TreeSet<>();

    final SortedSet<String> transitivePeers = new TreeSet<>();

    String key;

    Variant(ResolvedPackage target, String key) {
        this.target = target;
        this.key = key;
    }

    boolean isOptional(String alias) {
        Peer peer = target.peers.get(alias);
        return target.optionalChildren.contains(alias) || (peer != null && peer.optional());
    }

    @Override
    public String toString() {
        return key;
    }
}
