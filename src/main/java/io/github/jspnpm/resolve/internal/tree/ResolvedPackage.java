package io.github.jspnpm.resolve.internal.tree;

import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.resolve.internal.manifests.PeerDependency;
import io.github.jspnpm.resolve.internal.sources.Candidate;
import java.util.Collections;
import java.util.Set;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** One version of a package, with the dependencies chosen for it. They are the same wherever it occurs. */
public final class ResolvedPackage {
    /** The snapshot key without peers; for a link, {@code link:} and the way from the lockfile's folder. */
    public final String id;

    public final Candidate origin;

    /** The peers that are looked for above it, which leaves out those that it depends on itself. */
    public SortedMap<String, PeerDependency> peers = Collections.emptySortedMap();

    public LockedPackage entry;

    /** By alias, as they occur below {@link #expandedAt}. */
    public SortedMap<String, Occurrence> children = Collections.emptySortedMap();

    public Set<String> optionalChildren = Set.of();

    public @Nullable Occurrence expandedAt;

    /** The only occurrence, of a package that needs no more. */
    public @Nullable Occurrence leaf;

    /** The same number for all packages that depend on each other in a loop; 0 while it is unknown. */
    int loop;

    /** Whether it is a project that some {@code workspace:} range asks for. */
    public boolean linkedByName;

    public ResolvedPackage(String id, Candidate origin, LockedPackage entry) {
        this.id = id;
        this.origin = origin;
        this.entry = entry;
    }

    public boolean isLink() {
        return origin.kind() == Candidate.Kind.LINK;
    }

    /** The name by which it provides a peer, besides its alias. A link has the alias alone. */
    public String nameUnder(String alias) {
        return isLink() ? alias : origin.name();
    }

    public Occurrence occurrence(int depth, boolean lasting) {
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
    public boolean closesLoop(ResolvedPackage child) {
        return child.loop == loop && child.id.compareTo(id) <= 0;
    }

    @Override
    public String toString() {
        return id;
    }
}
