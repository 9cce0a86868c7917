package io.github.jspnpm.resolve.internal.peers;

import io.github.jspnpm.resolve.internal.manifests.PeerDependency;
import io.github.jspnpm.resolve.internal.tree.Occurrence;
import io.github.jspnpm.resolve.internal.tree.ResolvedPackage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Which packages provide the peers of one package and of all below it, and which peers are missing. Occurrences of the
 * package that see the same providers share one binding.
 */
final class PeerBinding {
    final ResolvedPackage target;

    /** The peers that something above provides: the package's own, and those that its dependencies pass up. */
    final SortedMap<String, Occurrence> bound = new TreeMap<>();

    final SortedMap<String, PeerDependency> missing = new TreeMap<>();

    /** The borrowed providers that were on offer for those peers, and that some optional peer turns down. */
    final Map<String, ResolvedPackage> disputed = new HashMap<>();

    /** Dependencies and own peers, by alias. */
    final SortedMap<String, Occurrence> edges = new TreeMap<>();

    /** The bindings of the dependencies that miss a peer. */
    final List<PeerBinding> incomplete = new ArrayList<>();

    /** The key as far as it was known when the binding was made. A peer that was not bound yet has no suffix in it. */
    String draftKey;

    /** That of the occurrence that it was made for. */
    final int serial;

    PeerBinding(Occurrence first) {
        this.target = first.target;
        this.serial = first.serial;
        this.draftKey = target.id;
    }

    boolean isSelfContained() {
        return bound.isEmpty() && missing.isEmpty();
    }
}
