package io.github.jspnpm.resolve.internal.tree;

import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.resolve.internal.sources.Candidate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A dependency that has been given a package, with what the choices below it depend on. */
public final class PlacedDependency {
    public final @Nullable PlacedDependency parent;
    public final String alias;
    public final Occurrence occurrence;
    public final Candidate candidate;

    /** The snapshot that it led to before, if that is still its package. */
    public final @Nullable SnapshotKey lockedKey;

    /** The dependencies of the same parent, this one among them. */
    public final List<PlacedDependency> siblings;

    public PlacedDependency(
            @Nullable PlacedDependency parent,
            String alias,
            Occurrence occurrence,
            Candidate candidate,
            @Nullable SnapshotKey lockedKey,
            List<PlacedDependency> siblings) {
        this.parent = parent;
        this.alias = alias;
        this.occurrence = occurrence;
        this.candidate = candidate;
        this.lockedKey = lockedKey;
        this.siblings = siblings;
    }

    /** Whether its dependencies come from the lockfile, and not from a manifest. */
    public boolean isReused() {
        return candidate.manifest() == null;
    }

    public int depth() {
        return parent == null ? 0 : occurrence.depth;
    }

    /** The versions of a package that stand beside this one or beside an ancestor. */
    public Set<String> versionsInSight(String name) {
        Set<String> versions = new HashSet<>();
        for (PlacedDependency level = this; level != null; level = level.parent) {
            for (PlacedDependency sibling : level.siblings) {
                if (sibling.candidate.kind() == Candidate.Kind.REGISTRY
                        && sibling.candidate.name().equals(name)) {
                    versions.add(sibling.candidate.version());
                }
            }
        }
        return versions;
    }

    public boolean hasInSight(String name) {
        for (PlacedDependency level = this; level != null; level = level.parent) {
            for (PlacedDependency sibling : level.siblings) {
                if (sibling.alias.equals(name)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** From the project's own dependency down to this one. */
    List<PlacedDependency> path() {
        List<PlacedDependency> path = new ArrayList<>();
        for (PlacedDependency step = this; step != null; step = step.parent) {
            path.add(step);
        }
        Collections.reverse(path);
        return path;
    }
}
