package io.github.jspnpm.link.internal.layout.hoisted;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.link.internal.disk.LayoutPaths;
import io.github.jspnpm.link.internal.graph.DependencyTarget;
import io.github.jspnpm.link.internal.graph.InstallGraph;
import io.github.jspnpm.link.internal.graph.PackageNode;
import io.github.jspnpm.link.internal.layout.Layout;
import io.github.jspnpm.link.internal.layout.LayoutOptions;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.manifest.NamePattern;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The layout of {@code nodeLinker: hoisted}: real folders, each package as near to the root as it can be. */
public final class HoistedLayout {
    private record Placed(TreeNode treeNode, String folder) {}

    private final InstallGraph graph;
    private final LayoutOptions options;
    private final HoistRules rules;
    private final TreeNode root;
    private final Layout layout = new Layout();
    private final Map<String, String> firstCopies = new HashMap<>();
    /** Each with the folder of the package that has it. */
    private final List<Placed> linksOfPackages = new ArrayList<>();

    private HoistedLayout(InstallGraph graph, LayoutOptions options) {
        this.graph = graph;
        this.options = options;
        this.rules = new HoistRules(graph, options);
        this.root = TreeNode.ofProject(Lockfile.ROOT, graph.importers().getOrDefault(Lockfile.ROOT, Map.of()), rules);
    }

    public static Layout of(InstallGraph graph, LayoutOptions options) {
        HoistedLayout plan = new HoistedLayout(graph, options);
        plan.addProjects();
        Hoister.all(plan.root);
        plan.place();
        if (options.dialect().has(PnpmTrait.HOISTED_LAYOUT_LINKS_PROJECTS)) {
            plan.linkToFirstCopies();
            plan.hoistProjects();
        }
        plan.linkFromPackages();
        return plan.layout;
    }

    private void addProjects() {
        for (Map.Entry<String, Map<String, DependencyTarget>> importer : new TreeMap<>(graph.importers()).entrySet()) {
            if (importer.getKey().equals(Lockfile.ROOT)) {
                continue;
            }
            TreeNode project = TreeNode.ofProject(importer.getKey(), importer.getValue(), rules);
            String alias = project.alias;
            root.children().put(alias, project);
            for (int end = alias.lastIndexOf('/'); end > 1; end = alias.lastIndexOf('/', end - 1)) {
                TreeNode outer = root.children().get(alias.substring(0, end));
                if (outer != null) {
                    project.outer.add(outer);
                    outer.inner.add(project);
                }
            }
        }
    }

    /** Depth first, and projects inside other projects last, which is the order in which pnpm counts copies. */
    private void place() {
        Deque<Placed> open = new ArrayDeque<>(List.of(new Placed(root, Lockfile.ROOT)));
        while (!open.isEmpty()) {
            Placed parent = open.pop();
            firstCopies.putIfAbsent(parent.treeNode().identity, parent.folder());
            String modules = LayoutPaths.modulesOf(parent.folder());
            List<Placed> children = new ArrayList<>();
            for (TreeNode treeNode : parent.treeNode().children().values()) {
                PackageNode node = treeNode.target.node();
                if (node != null) {
                    String folder = layout.place(modules, treeNode.alias, node);
                    layout.expose(modules, folder, node, parent.treeNode().declares(treeNode.alias));
                    children.add(new Placed(treeNode, folder));
                } else if (treeNode.isProject()) {
                    (treeNode.outer.isEmpty() ? children : open).add(new Placed(treeNode, treeNode.target.folder()));
                } else if (parent.treeNode().isPackage()) {
                    linksOfPackages.add(new Placed(treeNode, parent.folder()));
                } else if (!isLeftToRoot(treeNode, parent.treeNode())) {
                    link(modules, treeNode.alias, treeNode.target.folder(), null, true);
                }
            }
            for (int i = children.size() - 1; i >= 0; i--) {
                open.push(children.get(i));
            }
        }
    }

    private boolean isLeftToRoot(TreeNode link, TreeNode parent) {
        return parent != root
                && options.settings().get(LinkSettings.DEDUPE_DIRECT_DEPS)
                && root.declares(link.alias)
                && !root.hides(link);
    }

    /** A project without a copy of its own uses the first copy of a dependency, even if the root has another. */
    private void linkToFirstCopies() {
        for (Map.Entry<String, Map<String, DependencyTarget>> importer :
                graph.importers().entrySet()) {
            String modules = LayoutPaths.modulesOf(importer.getKey());
            for (Map.Entry<String, DependencyTarget> entry : importer.getValue().entrySet()) {
                String alias = entry.getKey();
                PackageNode node = entry.getValue().node();
                String first = node == null ? null : firstCopies.get(rules.identity(entry.getValue()));
                if (first != null
                        && !first.equals(LayoutPaths.child(LayoutPaths.MODULES, alias))
                        && !layout.packages().containsKey(LayoutPaths.child(modules, alias))) {
                    link(modules, alias, first, node, true);
                }
            }
        }
    }

    private void hoistProjects() {
        NamePattern toRoot = options.publicHoistPattern();
        NamePattern toHidden = options.hoistPattern();
        for (Map.Entry<String, String> project : options.projects().entrySet()) {
            String name = project.getKey();
            if ((toRoot.matches(name) || toHidden.matches(name))
                    && !root.children().containsKey(name)) {
                link(LayoutPaths.MODULES, name, project.getValue(), null, false);
            }
        }
    }

    /** A package gets a link of its own only where Node would not find that folder further up. */
    private void linkFromPackages() {
        for (Placed link : linksOfPackages) {
            String alias = link.treeNode().alias;
            String target = link.treeNode().target.folder();
            if (!target.equals(foundFrom(link.folder(), alias))) {
                link(LayoutPaths.modulesOf(link.folder()), alias, target, null, true);
            }
        }
    }

    private @Nullable String foundFrom(String start, String alias) {
        for (String folder = start; ; folder = LayoutPaths.parent(folder)) {
            String modules = LayoutPaths.modulesOf(folder);
            String copy = LayoutPaths.child(modules, alias);
            String found = layout.packages().containsKey(copy)
                    ? copy
                    : layout.links().getOrDefault(modules, Map.of()).get(alias);
            if (found != null || folder.equals(Lockfile.ROOT)) {
                return found;
            }
        }
    }

    private void link(String modules, String alias, String folder, @Nullable PackageNode node, boolean direct) {
        layout.link(modules, alias, folder);
        layout.expose(modules, folder, node, direct);
    }
}
