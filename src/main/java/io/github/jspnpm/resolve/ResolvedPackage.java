package io.github.jspnpm.resolve;

import io.github.jspnpm.lockfile.LockedPackage;
import java.util.Collections;
import java.util.Set;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** One version of a package, with the dependencies chosen for it. They are the same wherever it occurs. */
final class ResolvedPackage {
    /** The snapshot key without peers; for a link, {@code link:} and the way from the lockfile's folder. */
    final String id;

    final Candidate origin;

    /** The peers that are looked for above it, which leaves out those that it depends on itself. */
    SortedMap<String, Peer> peers = Collections.emptySortedMap();

    LockedPackage entry;

    /** By alias, as they occur below {@link #expandedAt}. */
    SortedMap<String, Occurrence> children = Collections.emptySortedMap();

    Set<String> optionalChildren = Set.of();

    @Nullable
    Occurrence expandedAt;

    /** The only occurrence, of a package that needs no more. */
    @Nullable
    Occurrence leaf;

    /** The same number for all packages that depend on each other in a loop; 0 while it is unknown. */
    int loop;

    /** Whether it is a project that some {@code workspace:} range asks for. */
    boolean linkedByName;

    ResolvedPackage(String id, Candidate origin, LockedPackage entry) {
        this.id = id;
        this.origin = origin;
        this.entry = entry;
    }

    boolean isLink() {
        return origin.kind() == Candidate.Kind.LINK;
    }

    /** The name by which it provides a peer, besides its alias. A link has the alias alone. */
    String nameUnder(String alias) {
        return isLink() ? alias : origin.name();
    }

    Occurrence occurrence(int depth, boolean lasting) {
        Occurrence only = leaf;
        if (only == null) {
            return new Occurrence(this, depth, lasting);
        }
        only.depth = Math.min(only.depth, depth);
        return only;
    }

    /**
     * Whether peers are not followed along the edge to a child. Every loop is opened where it leads back to an id that
     * sorts first, so that the result does not depend on where it is entered.
     */
    boolean closesLoop(ResolvedPackage child) {
        return child.loop == loop && child.id.compareTo(id) <= 0;
    }

    @Override
    public String toString() {
        return id;
    }
}
