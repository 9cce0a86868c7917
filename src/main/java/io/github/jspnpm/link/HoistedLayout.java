package io.github.jspnpm.link;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.manifest.NamePattern;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The layout of {@code nodeLinker: hoisted}: real folders, each package as near to the root as it can be. */
final class HoistedLayout {
    private record Placed(Spot spot, String folder) {}

    private final Map<String, String> firstCopies = new HashMap<>();
    private final PackageGraph graph;
    private final LayoutOptions options;
    private final Layout layout = new Layout();
    private final Spot root;

    private HoistedLayout(PackageGraph graph, LayoutOptions options) {
        this.graph = graph;
        this.options = options;
        this.root = tree(graph, options);
    }

    static Layout of(PackageGraph graph, LayoutOptions options) {
        HoistedLayout plan = new HoistedLayout(graph, options);
        Lift.all(plan.root);
        plan.placePackages();
        for (Map.Entry<String, Map<String, Edge>> importer : graph.importers().entrySet()) {
            plan.linkProject(importer.getKey(), importer.getValue());
        }
        plan.hoistProjects();
        return plan.layout;
    }

    private static Spot tree(PackageGraph graph, LayoutOptions options) {
        Variants variants = new Variants(graph, options);
        Map<String, Edge> ofRoot = graph.importers().getOrDefault(Lockfile.ROOT, Map.of());
        Spot root = new Spot(Lockfile.ROOT, null, variants.ordered(ofRoot), variants);
        for (Map.Entry<String, Map<String, Edge>> importer : new TreeMap<>(graph.importers()).entrySet()) {
            if (importer.getKey().equals(Lockfile.ROOT)) {
                continue;
            }
            // No package's name starts with a dot, so a project never competes with one.
            String alias = "./".concat(importer.getKey());
            Spot project = new Spot(alias, null, variants.ordered(importer.getValue()), variants);
            root.children().put(alias, project);
            for (int end = alias.lastIndexOf('/'); end > 1; end = alias.lastIndexOf('/', end - 1)) {
                Spot outer = root.children().get(alias.substring(0, end));
                if (outer != null) {
                    project.outer.add(outer);
                    outer.inner.add(project);
                }
            }
        }
        return root;
    }

    private void placePackages() {
        Deque<Placed> open = new ArrayDeque<>(List.of(new Placed(root, Lockfile.ROOT)));
        while (!open.isEmpty()) {
            Placed parent = open.pop();
            if (parent.spot().node != null) {
                firstCopies.putIfAbsent(parent.spot().identity, parent.folder());
            }
            String modules = Layout.modulesOf(parent.folder());
            List<Placed> children = new ArrayList<>();
            for (Spot spot : parent.spot().children().values()) {
                PackageNode node = spot.node;
                String folder = node == null ? spot.alias.substring(2) : layout.place(modules, spot.alias, node);
                if (node != null) {
                    layout.expose(modules, folder, node, parent.spot().declares(spot.alias));
                }
                children.add(new Placed(spot, folder));
            }
            for (int i = children.size() - 1; i >= 0; i--) {
                open.push(children.get(i));
            }
        }
    }

    private void linkProject(String id, Map<String, Edge> dependencies) {
        String modules = Layout.modulesOf(id);
        boolean dedupes = options.settings().get(LinkSettings.DEDUPE_DIRECT_DEPS) && !id.equals(Lockfile.ROOT);
        Map<String, Edge> ofRoot = dedupes ? graph.importers().getOrDefault(Lockfile.ROOT, Map.of()) : Map.of();
        for (Map.Entry<String, Edge> entry : dependencies.entrySet()) {
            Edge edge = entry.getValue();
            Edge atRoot = ofRoot.get(entry.getKey());
            if (edge.node() == null && (atRoot == null || !atRoot.folder().equals(edge.folder()))) {
                layout.link(modules, entry.getKey(), edge.folder());
                layout.expose(modules, edge.folder(), null, true);
            } else if (edge.node() != null && options.major() >= 12 && !id.equals(Lockfile.ROOT)) {
                String own = Places.child(modules, entry.getKey());
                String first = firstCopies.get(new Variants(graph, options).identity(edge.node()));
                if (first != null
                        && !layout.packages().containsKey(own)
                        && !first.equals(Places.child(Layout.MODULES, entry.getKey()))) {
                    layout.link(modules, entry.getKey(), first);
                    layout.expose(modules, first, edge.node(), true);
                }
            }
        }
    }

    private void hoistProjects() {
        if (options.major() < 12) {
            return;
        }
        NamePattern toRoot = options.publicHoistPattern();
        NamePattern toHidden = options.hoistPattern();
        for (Map.Entry<String, String> project : options.projects().entrySet()) {
            String name = project.getKey();
            if ((toRoot.matches(name) || toHidden.matches(name))
                    && !root.declares(name)
                    && !root.children().containsKey(name)) {
                layout.link(Layout.MODULES, name, project.getValue());
                layout.expose(Layout.MODULES, project.getValue(), null, false);
            }
        }
    }
}
