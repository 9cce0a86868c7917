package io.github.jspnpm.link.internal.layout.hoisted;

import io.github.jspnpm.link.internal.graph.DependencyTarget;
import io.github.jspnpm.link.internal.graph.PackageNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A project, a link or one copy of a package, in the tree of the hoisted layout. What is below a copy starts as the
 * package's dependencies and is made only when it is asked for, since a graph has cycles and countless paths.
 */
final class TreeNode {
    /** The name in its parent's folder. A project's is its id after {@code ./}, which no package can be called. */
    final String alias;

    /** The package, or the folder of a link or a project. */
    final DependencyTarget target;

    /** Copies with equal identities can stand in for each other. */
    final String identity;

    /** Identities by alias, of the dependencies that were here and are now found further up. */
    final Map<String, String> lifted = new HashMap<>(4);

    /** The projects in whose folders this project lies, and whose packages it sees before the root's. */
    final List<TreeNode> outer = new ArrayList<>(0);

    /** The projects that lie in this one's folder. */
    final List<TreeNode> inner = new ArrayList<>(0);

    private final HoistRules rules;
    private final Map<String, DependencyTarget> dependencies;
    private @Nullable Map<String, TreeNode> children;

    private TreeNode(
            String alias, DependencyTarget target, Map<String, DependencyTarget> dependencies, HoistRules rules) {
        this.alias = alias;
        this.target = target;
        this.identity = rules.identity(target);
        this.dependencies = dependencies;
        this.rules = rules;
    }

    static TreeNode ofProject(String id, Map<String, DependencyTarget> dependencies, HoistRules rules) {
        return new TreeNode("./".concat(id), new DependencyTarget(null, id), rules.ordered(dependencies), rules);
    }

    Map<String, TreeNode> children() {
        if (children == null) {
            children = new LinkedHashMap<>();
            for (Map.Entry<String, DependencyTarget> entry : dependencies.entrySet()) {
                PackageNode node = entry.getValue().node();
                Map<String, DependencyTarget> needs = node == null ? Map.of() : rules.needs(node);
                children.put(entry.getKey(), new TreeNode(entry.getKey(), entry.getValue(), needs, rules));
            }
        }
        return children;
    }

    boolean isUnfolded() {
        return children != null;
    }

    boolean isPackage() {
        return target.node() != null;
    }

    boolean isProject() {
        return alias.startsWith("./");
    }

    /** Whether nothing may be lifted out of it. */
    boolean isSealed() {
        return rules.isSealed(alias, target);
    }

    /** Whether its folder holds something else under the other's name. */
    boolean hides(TreeNode other) {
        TreeNode namesake = children().get(other.alias);
        return namesake != null && !namesake.identity.equals(other.identity);
    }

    boolean declares(String name) {
        return dependencies.containsKey(name);
    }

    Set<String> peers() {
        PackageNode node = target.node();
        return node == null ? Set.of() : rules.peers(node);
    }
}
