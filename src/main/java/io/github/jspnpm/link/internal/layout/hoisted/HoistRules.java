package io.github.jspnpm.link.internal.layout.hoisted;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.link.internal.graph.DependencyTarget;
import io.github.jspnpm.link.internal.graph.InstallGraph;
import io.github.jspnpm.link.internal.graph.PackageNode;
import io.github.jspnpm.link.internal.layout.LayoutOptions;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.lockfile.SnapshotKey;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** How the hoisted layout sees a package: what it needs, what can stand in for it, and what may leave it. */
final class HoistRules {
    private final boolean peersMatter;
    private final boolean keepsVariants;
    private final boolean limited;
    private final Set<String> closed = new HashSet<>();
    private final Map<PackageNode, Set<String>> peers = new HashMap<>();
    private final Map<PackageNode, Map<String, DependencyTarget>> needs = new HashMap<>();

    HoistRules(InstallGraph graph, LayoutOptions options) {
        this.peersMatter = !options.settings().get(ResolveSettings.AUTO_INSTALL_PEERS);
        this.keepsVariants = options.dialect().has(PnpmTrait.HOISTED_LAYOUT_KEEPS_PEER_VARIANTS);
        String limit = options.settings().get(LinkSettings.HOISTING_LIMITS);
        this.limited = !limit.equals("none");
        for (Map.Entry<String, Map<String, DependencyTarget>> importer :
                graph.importers().entrySet()) {
            if (limit.equals("dependencies") || (limited && importer.getKey().equals(Lockfile.ROOT))) {
                for (Map.Entry<String, DependencyTarget> direct :
                        importer.getValue().entrySet()) {
                    closed.add(direct.getKey() + " " + direct.getValue().node());
                }
            }
        }
    }

    /** A package that {@code hoistingLimits} closes as a direct dependency is closed wherever else it occurs. */
    boolean isSealed(String alias, DependencyTarget target) {
        return limited && (target.node() == null || closed.contains(alias + " " + target.node()));
    }

    /** The variants of a version, which differ in their peers, mostly share one copy. Injected projects never do. */
    String identity(DependencyTarget target) {
        PackageNode node = target.node();
        if (node == null) {
            return SnapshotKey.LINK.concat(target.folder());
        }
        boolean apart = (peersMatter && keepsVariants) || node.locked().resolution() instanceof Resolution.Directory;
        return apart ? node.key().toString() : node.key().packageId();
    }

    /** The names that a package must share with whoever depends on it. */
    Set<String> peers(PackageNode node) {
        Set<String> names = peersMatter ? peers.get(node) : Set.of();
        if (names == null) {
            names = new HashSet<>(node.locked().peerDependencies().keySet());
            names.addAll(node.snapshot().transitivePeerDependencies());
            peers.put(node, names);
        }
        return names;
    }

    /** The order settles ties between versions. */
    Map<String, DependencyTarget> ordered(Map<String, DependencyTarget> dependencies) {
        return keepsVariants ? new TreeMap<>(dependencies) : dependencies;
    }

    /** A package's dependencies, and since pnpm 12 also the peers that it passes on to them. */
    Map<String, DependencyTarget> needs(PackageNode node) {
        Map<String, DependencyTarget> edges = needs.get(node);
        if (edges == null) {
            edges = ordered(node.dependencies());
            if (keepsVariants && !node.key().peers().isEmpty()) {
                for (String name : node.snapshot().transitivePeerDependencies()) {
                    DependencyTarget bound = edges.containsKey(name) ? null : binding(node, name);
                    if (bound != null) {
                        edges.put(name, bound);
                    }
                }
            }
            needs.put(node, edges);
        }
        return edges;
    }

    /** Asks the dependencies that have the peer, since a long key holds only a hash of its peers. */
    private static @Nullable DependencyTarget binding(PackageNode node, String peer) {
        Set<PackageNode> seen = new HashSet<>();
        Deque<PackageNode> open = new ArrayDeque<>(List.of(node));
        while (!open.isEmpty()) {
            for (DependencyTarget edge : open.remove().dependencies().values()) {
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
