package io.github.jspnpm.resolve.internal.tree;

import io.github.jspnpm.lockfile.SnapshotKey;
import org.jspecify.annotations.Nullable;

/**
 * A package at one place in the dependency tree, which decides what its peers are. A package without dependencies and
 * peers is the same everywhere, and has a single occurrence.
 */
public final class Occurrence {
    public final ResolvedPackage target;

    /** Whether it was made while versions were chosen, and not just for one walk over the tree. */
    public final boolean lasting;

    public int depth;

    /** Its place in the order in which the graph has made occurrences. */
    public int serial;

    /** The snapshot that this place led to in the previous lockfile, if it still has that package. */
    public @Nullable SnapshotKey lockedKey;

    Occurrence(ResolvedPackage target, int depth, boolean lasting) {
        this.target = target;
        this.depth = depth;
        this.lasting = lasting;
    }

    @Override
    public String toString() {
        return target.id;
    }
}
