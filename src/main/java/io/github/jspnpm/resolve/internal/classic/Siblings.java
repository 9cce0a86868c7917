package io.github.jspnpm.resolve.internal.classic;

import io.github.jspnpm.resolve.internal.tree.PlacedDependency;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The dependencies of one package, or those that were added to the top of a project in one go. */
final class Siblings {
    final TopLevel top;
    /** The package whose dependencies they are; null at the top. */
    final @Nullable PlacedDependency parent;
    /** That package and its own siblings. */
    final @Nullable Siblings above;

    final List<LockedEdge> edges = new ArrayList<>();
    final List<PlacedDependency> members = new ArrayList<>();
    /** The dependencies of the members that own their package. Elsewhere that package gets the same ones. */
    final List<Siblings> owned = new ArrayList<>();
    /** The dependencies of the other members, as far as the peers that they miss below their owner count here too. */
    final List<Siblings> followed = new ArrayList<>();
    /** The aliases of the members that did not get the package that they were locked to. */
    final Set<String> moved = new HashSet<>();
    /** Null until all below them is chosen. */
    @Nullable
    PeerNeeds needs;

    /** How many of the edges have got a package, or have failed. */
    int answered;

    private final Map<String, PlacedDependency> byAlias = new HashMap<>();
    private boolean listed;

    Siblings(TopLevel top, @Nullable PlacedDependency parent, @Nullable Siblings above) {
        this.top = top;
        this.parent = parent;
        this.above = above;
    }

    void list(List<LockedEdge> dependencies) {
        edges.addAll(dependencies);
        listed = true;
    }

    boolean isComplete() {
        return listed && answered == edges.size();
    }

    void add(PlacedDependency member) {
        members.add(member);
        byAlias.put(member.alias, member);
    }

    @Nullable
    PlacedDependency named(String alias) {
        return byAlias.get(alias);
    }

    /** The nearest dependency of that name, here or further up. */
    @Nullable
    PlacedDependency inSight(String alias) {
        for (Siblings level = this; level != null; level = level.above) {
            PlacedDependency found = level.named(alias);
            if (found != null) {
                return found;
            }
        }
        return null;
    }
}
