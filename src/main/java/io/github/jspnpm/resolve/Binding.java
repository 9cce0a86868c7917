package io.github.jspnpm.resolve;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** How the peers of a package, and of all below it, came out in one scope. Occurrences in a like scope share it. */
final class Binding {
    final ResolvedPackage target;

    /** The peers that something above provides: the package's own, and those that its dependencies pass up. */
    final SortedMap<String, Occurrence> bound = new TreeMap<>();

    final SortedMap<String, Peer> missing = new TreeMap<>();

    /** Dependencies and own peers, by alias. */
    final SortedMap<String, Occurrence> edges = new TreeMap<>();

    /** The bindings of the dependencies that miss a peer. */
    final List<Binding> incomplete = new ArrayList<>();

    /** The key as far as it was known when the binding was made. A peer that was not bound yet has no suffix in it. */
    String draftKey;

    /** Whether the draft key left out nothing. */
    boolean settled = true;

    int depth;

    Binding(ResolvedPackage target, int depth) {
        this.target = target;
        this.draftKey = target.id;
        this.depth = depth;
    }

    boolean isSelfContained() {
        return bound.isEmpty() && missing.isEmpty();
    }
}
