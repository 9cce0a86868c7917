package io.github.jspnpm.link.internal.layout.isolated;

import io.github.jspnpm.link.internal.disk.LayoutPaths;
import io.github.jspnpm.link.internal.graph.DependencyTarget;
import io.github.jspnpm.link.internal.graph.InstallGraph;
import io.github.jspnpm.link.internal.graph.PackageNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The packages that projects have marked as tools. A project gets only their commands, and what only tools need is
 * neither hoisted nor kept among the other slots.
 */
public final class ToolPackages {
    private ToolPackages() {}

    /** Where the slots of tools are, as a virtual store of their own. */
    public static String store(String virtualStore) {
        return LayoutPaths.child(virtualStore, ".tools");
    }

    /** The graph without the tools and what only they lead to; the same object if there is no tool. */
    static InstallGraph without(InstallGraph graph) {
        Map<String, Map<String, DependencyTarget>> importers = new LinkedHashMap<>();
        boolean hasTool = false;
        for (Map.Entry<String, Map<String, DependencyTarget>> importer :
                graph.importers().entrySet()) {
            Map<String, DependencyTarget> kept = new LinkedHashMap<>();
            for (Map.Entry<String, DependencyTarget> edge : importer.getValue().entrySet()) {
                if (edge.getValue().tool()) {
                    hasTool = true;
                } else {
                    kept.put(edge.getKey(), edge.getValue());
                }
            }
            importers.put(importer.getKey(), kept);
        }
        return hasTool ? new InstallGraph(importers, reachedFrom(importers.values())) : graph;
    }

    private static List<PackageNode> reachedFrom(Collection<Map<String, DependencyTarget>> starts) {
        Set<PackageNode> reached = new LinkedHashSet<>();
        Deque<Map<String, DependencyTarget>> open = new ArrayDeque<>(starts);
        while (!open.isEmpty()) {
            for (DependencyTarget edge : open.remove().values()) {
                PackageNode node = edge.node();
                if (node != null && reached.add(node)) {
                    open.add(node.dependencies());
                }
            }
        }
        return new ArrayList<>(reached);
    }
}
