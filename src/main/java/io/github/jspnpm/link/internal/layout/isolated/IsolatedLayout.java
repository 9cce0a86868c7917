package io.github.jspnpm.link.internal.layout.isolated;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.link.internal.disk.LayoutPaths;
import io.github.jspnpm.link.internal.graph.DependencyTarget;
import io.github.jspnpm.link.internal.graph.InstallGraph;
import io.github.jspnpm.link.internal.graph.PackageNode;
import io.github.jspnpm.link.internal.layout.Layout;
import io.github.jspnpm.link.internal.layout.LayoutOptions;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.manifest.NamePattern;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** pnpm's default layout: each snapshot in a slot of its own, beside links to its dependencies. */
public final class IsolatedLayout {
    private final InstallGraph graph;
    private final InstallGraph withoutTools;
    private final LayoutOptions options;
    private final Layout layout = new Layout();
    private final Map<PackageNode, String> slots = new HashMap<>();
    private final Map<PackageNode, String> folders = new HashMap<>();

    private IsolatedLayout(InstallGraph graph, LayoutOptions options) {
        this.graph = graph;
        this.withoutTools = ToolPackages.without(graph);
        this.options = options;
    }

    public static Layout of(InstallGraph graph, LayoutOptions options) {
        IsolatedLayout plan = new IsolatedLayout(graph, options);
        plan.placePackages();
        plan.linkPackages();
        plan.hoist();
        for (Map.Entry<String, Map<String, DependencyTarget>> importer :
                graph.importers().entrySet()) {
            plan.linkProject(importer.getKey(), importer.getValue());
        }
        return plan.layout;
    }

    private void placePackages() {
        int length = options.slotLength();
        Set<PackageNode> ordinary = new HashSet<>(withoutTools.packages());
        for (PackageNode node : graph.packages()) {
            String store =
                    ordinary.contains(node) ? options.virtualStore() : ToolPackages.store(options.virtualStore());
            String slot = LayoutPaths.child(store, SlotName.of(node.key().toString(), length, options.dialect()));
            slots.put(node, slot);
            folders.put(node, layout.place(LayoutPaths.modulesOf(slot), node.name(), node));
        }
    }

    private void linkPackages() {
        for (PackageNode node : graph.packages()) {
            String beside = LayoutPaths.modulesOf(requireNonNull(slots.get(node)));
            String inside = LayoutPaths.modulesOf(requireNonNull(folders.get(node)));
            for (Map.Entry<String, DependencyTarget> entry : node.dependencies().entrySet()) {
                DependencyTarget edge = entry.getValue();
                if (!entry.getKey().equals(node.name())) {
                    layout.link(beside, entry.getKey(), folder(edge));
                } else if (options.dialect().has(PnpmTrait.LINKS_OWN_NAME_INSIDE_PACKAGE)) {
                    // The package's own name is taken beside it. Later versions of pnpm let it find itself.
                    layout.link(inside, entry.getKey(), folder(edge));
                }
                layout.expose(inside, folder(edge), edge.node(), true);
            }
        }
    }

    private void hoist() {
        NamePattern toRoot = options.publicHoistPattern();
        NamePattern toHidden = options.hoistPattern();
        String hidden = LayoutPaths.modulesOf(options.virtualStore());
        for (Map.Entry<String, DependencyTarget> entry :
                HoistedAliases.choose(withoutTools, options, slots).entrySet()) {
            String alias = entry.getKey();
            DependencyTarget edge = entry.getValue();
            if (toRoot.matches(alias)) {
                layout.link(LayoutPaths.MODULES, alias, folder(edge));
                layout.expose(LayoutPaths.MODULES, folder(edge), edge.node(), false);
            } else if (toHidden.matches(alias)) {
                layout.link(hidden, alias, folder(edge));
                if (edge.node() != null) {
                    layout.expose(hidden, folder(edge), edge.node(), false);
                }
            }
        }
    }

    private void linkProject(String id, Map<String, DependencyTarget> dependencies) {
        String modules = LayoutPaths.modulesOf(id);
        boolean dedupes = options.settings().get(LinkSettings.DEDUPE_DIRECT_DEPS) && !id.equals(Lockfile.ROOT);
        Map<String, DependencyTarget> ofRoot =
                dedupes ? graph.importers().getOrDefault(Lockfile.ROOT, Map.of()) : Map.of();
        for (Map.Entry<String, DependencyTarget> entry : dependencies.entrySet()) {
            DependencyTarget edge = entry.getValue();
            DependencyTarget atRoot = ofRoot.get(entry.getKey());
            if (edge.tool()) {
                layout.expose(modules, folder(edge), edge.node(), true);
            } else if (atRoot == null || atRoot.tool() || !folder(atRoot).equals(folder(edge))) {
                layout.link(modules, entry.getKey(), folder(edge));
                layout.expose(modules, folder(edge), edge.node(), true);
                if (edge.node() != null) {
                    exposePeers(modules, edge.node());
                }
            }
        }
    }

    /** A project can run the commands of the peers that were installed for its dependencies. */
    private void exposePeers(String modules, PackageNode node) {
        if (!options.dialect().has(PnpmTrait.LINKS_COMMANDS_OF_PEERS)
                || !options.settings().get(ResolveSettings.AUTO_INSTALL_PEERS)) {
            return;
        }
        for (String name : node.locked().peerDependencies().keySet()) {
            DependencyTarget peer = node.dependencies().get(name);
            if (peer != null
                    && peer.node() != null
                    && !node.locked().optionalPeers().contains(name)) {
                layout.expose(modules, folder(peer), peer.node(), false);
            }
        }
    }

    private String folder(DependencyTarget edge) {
        return edge.node() == null ? edge.folder() : requireNonNull(folders.get(edge.node()));
    }
}
