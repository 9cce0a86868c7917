package io.github.jspnpm.link.internal.layout.isolated;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.link.internal.graph.DependencyTarget;
import io.github.jspnpm.link.internal.graph.InstallGraph;
import io.github.jspnpm.link.internal.graph.PackageNode;
import io.github.jspnpm.link.internal.layout.LayoutOptions;
import io.github.jspnpm.lockfile.Lockfile;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Chooses, for each alias in the graph, the one package that answers to it when it is not declared. */
final class HoistedAliases {
    /** A package with what ranks its dependencies: nearer to a project first, then by slot. */
    private record Parent(int depth, String slot, PackageNode node) implements Comparable<Parent> {
        @Override
        public int compareTo(Parent other) {
            return depth != other.depth ? Integer.compare(depth, other.depth) : slot.compareTo(other.slot);
        }
    }

    private final Map<PackageNode, String> slots;
    private final Map<String, DependencyTarget> chosen = new LinkedHashMap<>();
    private final Set<String> taken = new HashSet<>();
    private final Set<PackageNode> ranked = new HashSet<>();

    private HoistedAliases(Map<PackageNode, String> slots) {
        this.slots = slots;
    }

    /** By alias. The root's own dependencies are left out, since every package finds those anyway. */
    static Map<String, DependencyTarget> choose(
            InstallGraph graph, LayoutOptions options, Map<PackageNode, String> slots) {
        boolean onlyInstalled = options.dialect().has(PnpmTrait.HOISTS_ONLY_INSTALLED_PROJECTS);
        if (onlyInstalled && graph.packages().isEmpty()) {
            return Map.of();
        }
        HoistedAliases hoisting = new HoistedAliases(slots);
        for (Map.Entry<String, DependencyTarget> own :
                graph.importers().getOrDefault(Lockfile.ROOT, Map.of()).entrySet()) {
            if (options.dialect().has(PnpmTrait.RESERVES_NAMES_OF_ROOT_LINKS)
                    || own.getValue().node() != null) {
                hoisting.taken.add(own.getKey().toLowerCase(Locale.ROOT));
            }
        }
        List<Parent> direct = new ArrayList<>();
        for (Map<String, DependencyTarget> dependencies : graph.importers().values()) {
            hoisting.offerPackages(dependencies);
            hoisting.rank(dependencies, 0, direct);
        }
        for (Map.Entry<String, String> project : options.projects().entrySet()) {
            if (!onlyInstalled || graph.importers().containsKey(project.getValue())) {
                hoisting.offer(project.getKey(), new DependencyTarget(null, project.getValue()));
            }
        }
        for (Parent parent : hoisting.rankBelow(direct)) {
            hoisting.offerPackages(parent.node().dependencies());
        }
        return hoisting.chosen;
    }

    /**
     * pnpm's depth is not the shortest way. Siblings get their children ranked together, and then the first sibling's
     * whole subtree goes before the second's.
     */
    private List<Parent> rankBelow(List<Parent> direct) {
        List<Parent> all = new ArrayList<>();
        Deque<List<Parent>> pending = new ArrayDeque<>();
        pending.push(direct);
        while (!pending.isEmpty()) {
            List<Parent> siblings = pending.pop();
            all.addAll(siblings);
            List<List<Parent>> families = new ArrayList<>();
            for (Parent sibling : siblings) {
                families.add(rank(sibling.node().dependencies(), sibling.depth() + 1, new ArrayList<>()));
            }
            for (int i = families.size() - 1; i >= 0; i--) {
                pending.push(families.get(i));
            }
        }
        Collections.sort(all);
        return all;
    }

    private List<Parent> rank(Map<String, DependencyTarget> dependencies, int depth, List<Parent> into) {
        for (DependencyTarget edge : dependencies.values()) {
            PackageNode node = edge.node();
            if (node != null && ranked.add(node)) {
                into.add(new Parent(depth, requireNonNull(slots.get(node)), node));
            }
        }
        return into;
    }

    private void offerPackages(Map<String, DependencyTarget> dependencies) {
        for (Map.Entry<String, DependencyTarget> entry : dependencies.entrySet()) {
            if (entry.getValue().node() != null) {
                offer(entry.getKey(), entry.getValue());
            }
        }
    }

    private void offer(String alias, DependencyTarget edge) {
        if (taken.add(alias.toLowerCase(Locale.ROOT))) {
            chosen.put(alias, edge);
        }
    }
}
