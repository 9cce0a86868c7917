package io.github.jspnpm.resolve.internal.classic;

import io.github.jspnpm.resolve.internal.tree.PlacedDependency;
import io.github.jspnpm.resolve.internal.tree.ResolvedPackage;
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

    final List<LockedEdge> edges;
    final List<PlacedDependency> members = new ArrayList<>();
    /** The members whose own dependencies are chosen here. Elsewhere the same package gets the same ones. */
    final List<PlacedDependency> owners = new ArrayList<>();
    /** The other members, as far as the peers that are missing below their owner count here too. */
    final List<ResolvedPackage> followers = new ArrayList<>();
    /** The aliases of the members that did not get the package that they were locked to. */
    final Set<String> moved = new HashSet<>();
    /** Null until all below them is chosen. */
    @Nullable
    PeerNeeds needs;

    private final Map<String, PlacedDependency> byAlias = new HashMap<>();

    Siblings(TopLevel top, @Nullable PlacedDependency parent, @Nullable Siblings above, List<LockedEdge> edges) {
        this.top = top;
        this.parent = parent;
        this.above = above;
        this.edges = edges;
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
