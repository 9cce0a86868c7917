package io.github.jspnpm.link;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.Resolution;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** How the hoisted layout sees a package: what it needs, and which others can stand in for it. */
final class Variants {
    private final boolean peersMatter;
    private final boolean current;
    private final Map<PackageNode, Set<String>> peers = new HashMap<>();
    private final Map<PackageNode, String> identities = new HashMap<>();
    private final Map<PackageNode, Map<String, Edge>> needs = new HashMap<>();

    private final boolean limited;
    private final Set<String> sealed = new HashSet<>();

    Variants(PackageGraph graph, LayoutOptions options) {
        this.peersMatter = !options.settings().get(ResolveSettings.AUTO_INSTALL_PEERS);
        this.current = options.major() >= 12;
        String limit = options.settings().get(LinkSettings.HOISTING_LIMITS);
        this.limited = !limit.equals("none");
        for (Map.Entry<String, Map<String, Edge>> importer : graph.importers().entrySet()) {
            if (limit.equals("dependencies") || (limited && importer.getKey().equals(Lockfile.ROOT))) {
                for (Map.Entry<String, Edge> direct : importer.getValue().entrySet()) {
                    sealed.add(direct.getKey() + " " + direct.getValue().node());
                }
            }
        }
    }

    /** A package that {@code hoistingLimits} seals as a direct dependency is sealed wherever else it occurs. */
    boolean isSealed(String alias, @Nullable PackageNode node) {
        return limited && (node == null || sealed.contains(alias + " " + node));
    }

    String identity(PackageNode node) {
        String identity = identities.get(node);
        if (identity == null) {
            boolean apart = node.locked().resolution() instanceof Resolution.Directory || (peersMatter && current);
            identity = apart ? node.key() : node.parts().packageId();
            identities.put(node, identity);
        }
        return identity;
    }

    /** The names that a package must share with whoever depends on it. */
    Set<String> peers(PackageNode node) {
        Set<String> names = peersMatter ? peers.get(node) : Set.of();
        if (names == null) {
            names = new TreeSet<>(node.locked().peerDependencies().keySet());
            names.addAll(node.snapshot().transitivePeerDependencies());
            peers.put(node, names);
        }
        return names;
    }

    /** The order settles ties between versions. */
    Map<String, Edge> ordered(Map<String, Edge> dependencies) {
        return current ? new TreeMap<>(dependencies) : dependencies;
    }

    /** A package's dependencies, and since pnpm 12 also the peers that it passes on to them. */
    Map<String, Edge> needs(PackageNode node) {
        Map<String, Edge> edges = needs.get(node);
        if (edges == null) {
            edges = ordered(node.dependencies());
            for (String name : current ? node.snapshot().transitivePeerDependencies() : List.<String>of()) {
                Edge bound = edges.containsKey(name) ? null : binding(node, name);
                if (bound != null) {
                    edges.put(name, bound);
                }
            }
            needs.put(node, edges);
        }
        return edges;
    }

    private static @Nullable Edge binding(PackageNode node, String peer) {
        Set<PackageNode> seen = new HashSet<>();
        Deque<PackageNode> open = new ArrayDeque<>(List.of(node));
        while (!open.isEmpty() && !node.parts().peers().isEmpty()) {
            for (Edge edge : open.remove().dependencies().values()) {
                PackageNode next = edge.node();
                if (next == null || !seen.add(next)) {
                    continue;
                }
                if (next.locked().peerDependencies().containsKey(peer)
                        && next.dependencies().containsKey(peer)) {
                    return next.dependencies().get(peer);
                }
                if (next.snapshot().transitivePeerDependencies().contains(peer)) {
                    open.add(next);
                }
            }
        }
        return null;
    }
}
