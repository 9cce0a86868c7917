package io.github.jspnpm.link;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A project, or one copy of a package, in the tree of the hoisted layout. What is below a copy starts as the package's
 * dependencies and is made only when it is first asked for, since the graph may have cycles and exponentially many paths.
 */
final class Spot {
    /** The name in its parent's folder; a project's id. */
    final String alias;

    /** Null for a project. */
    final @Nullable PackageNode node;

    /** Copies with equal identities can stand in for each other. */
    final String identity;

    /** Identities by alias, of the dependencies that were here and are now found further up. */
    final Map<String, String> lifted = new HashMap<>(4);

    /** The projects in whose folders a project lies, and so whose packages it sees before the root's. */
    final List<Spot> outer = new ArrayList<>(0);

    final List<Spot> inner = new ArrayList<>(0);

    private final Variants variants;
    private final Map<String, Edge> dependencies;
    private @Nullable Map<String, Spot> children;

    Spot(String alias, @Nullable PackageNode node, Map<String, Edge> dependencies, Variants variants) {
        this.alias = alias;
        this.node = node;
        this.identity = node == null ? alias : variants.identity(node);
        this.dependencies = dependencies;
        this.variants = variants;
    }

    Map<String, Spot> children() {
        if (children == null) {
            children = new LinkedHashMap<>();
            for (Map.Entry<String, Edge> entry : dependencies.entrySet()) {
                PackageNode target = entry.getValue().node();
                if (target != null) {
                    children.put(entry.getKey(), new Spot(entry.getKey(), target, variants.needs(target), variants));
                }
            }
        }
        return children;
    }

    /** Whether nothing may be lifted out of it. */
    boolean isSealed() {
        return variants.isSealed(alias, node);
    }

    boolean declares(String name) {
        return dependencies.containsKey(name);
    }

    boolean isUnfolded() {
        return children != null;
    }

    Set<String> peers() {
        return node == null ? Set.of() : variants.peers(node);
    }
}
