package io.github.jspnpm.resolve.internal.classic;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.resolve.internal.tree.Occurrence;
import io.github.jspnpm.resolve.internal.tree.PlacedDependency;
import io.github.jspnpm.resolve.internal.tree.ResolvedPackage;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The dependency tree. One occurrence of each package, its owner, chooses the dependencies. Any other gets copies of
 * those when it is first asked for them, and a path ends where it would go round a loop of dependencies once more.
 */
final class OccurrenceTree {
    private record Owner(PlacedDependency place, int depth, Siblings dependencies) {
        int projectRank() {
            return dependencies.top.rank;
        }
    }

    /** The packages on the way down to an occurrence, innermost first. */
    private static final class Trail {
        final ResolvedPackage last;
        final @Nullable Trail before;

        Trail(ResolvedPackage last, @Nullable Trail before) {
            this.last = last;
            this.before = before;
        }
    }

    private final boolean prefersShallowOwners;
    private final Map<ResolvedPackage, Owner> owners = new HashMap<>();
    private final Map<Occurrence, @Nullable Trail> trails = new HashMap<>();
    private final Map<Occurrence, Map<String, Occurrence>> children = new HashMap<>();
    private final Map<Occurrence, SnapshotKey> lockedKeys = new LinkedHashMap<>();
    private final Map<Occurrence, Siblings> expansions = new HashMap<>();

    OccurrenceTree(PnpmDialect dialect) {
        this.prefersShallowOwners = dialect.has(PnpmTrait.SHALLOWEST_PLACE_CHOOSES_DEPENDENCIES);
    }

    /** Whether a better place takes a package over. If not, the first place keeps it. */
    boolean prefersShallowOwners() {
        return prefersShallowOwners;
    }

    /**
     * Makes a new member of a group the owner of its package, or lets it follow the owner.
     *
     * @param kept whether it was told to keep its locked package
     */
    void claim(Siblings group, PlacedDependency member, int depth, boolean kept) {
        Occurrence occurrence = member.occurrence;
        Owner owner = owners.get(occurrence.target);
        Owner challenger = new Owner(member, depth, new Siblings(group.top, member, group));
        Trail above = group.parent == null ? null : trails.get(group.parent.occurrence);
        if (owner == null || (prefersShallowOwners && outranks(challenger, owner))) {
            owners.put(occurrence.target, challenger);
            expansions.put(occurrence, challenger.dependencies());
            group.owned.add(challenger.dependencies());
            trails.put(occurrence, new Trail(occurrence.target, above));
            noteLock(occurrence, kept ? member.lockedKey : null);
            return;
        }
        // Below a follower, pnpm leaves the follower itself out of the way down, so a loop goes round once more.
        trails.put(occurrence, above);
        boolean finished = owner.dependencies().needs != null;
        if (occurrence.target.leaf == null || !finished) {
            noteLock(occurrence, member.lockedKey);
        }
        if (owner.depth() >= depth || (!prefersShallowOwners && finished)) {
            group.followed.add(owner.dependencies());
        }
    }

    boolean isClaimed(ResolvedPackage target) {
        return owners.containsKey(target);
    }

    /** The shallower place wins, then the earlier project, then the way down whose ids sort first. */
    private static boolean outranks(Owner challenger, Owner owner) {
        if (challenger.depth() != owner.depth()) {
            return challenger.depth() < owner.depth();
        } else if (challenger.projectRank() != owner.projectRank()) {
            return challenger.projectRank() < owner.projectRank();
        }
        int order = 0;
        PlacedDependency right = owner.place().parent;
        for (PlacedDependency left = challenger.place().parent;
                left != null && right != null;
                left = left.parent, right = right.parent) {
            int step = left.occurrence.target.id.compareTo(right.occurrence.target.id);
            order = step == 0 ? order : step;
        }
        return order < 0;
    }

    private void noteLock(Occurrence occurrence, @Nullable SnapshotKey key) {
        if (key == null) {
            lockedKeys.remove(occurrence);
        } else {
            lockedKeys.put(occurrence, key);
        }
    }

    /** The dependencies that were chosen at this very place; null if it never owned its package. */
    @Nullable
    Siblings chosenAt(Occurrence occurrence) {
        return expansions.get(occurrence);
    }

    /** The snapshots that occurrences had in the previous lockfile. Copies have none. */
    Map<Occurrence, SnapshotKey> lockedKeys() {
        return lockedKeys;
    }

    /** By alias, in the order of the manifest. */
    Map<String, Occurrence> childrenOf(Occurrence parent) {
        return parent.target.leaf != null ? Map.of() : children.computeIfAbsent(parent, this::makeChildren);
    }

    private Map<String, Occurrence> makeChildren(Occurrence parent) {
        Siblings dependencies = requireNonNull(owners.get(parent.target)).dependencies();
        boolean isOwner = requireNonNull(dependencies.parent).occurrence == parent;
        Trail trail = trails.get(parent);
        Map<String, Occurrence> result = new LinkedHashMap<>();
        for (PlacedDependency member : dependencies.members) {
            ResolvedPackage target = member.occurrence.target;
            if (isOwner || target.leaf != null) {
                result.put(member.alias, member.occurrence);
            } else if (!repeats(trail, parent.target, target)) {
                Occurrence copy = target.occurrence(parent.depth + 1, false);
                trails.put(copy, new Trail(target, trail));
                result.put(member.alias, copy);
            }
        }
        return result;
    }

    /** Whether the way down already led from this parent to this child. Its last step does not count. */
    private static boolean repeats(@Nullable Trail trail, ResolvedPackage parent, ResolvedPackage child) {
        if (trail == null || trail.last == child) {
            return false;
        }
        boolean metChild = false;
        for (Trail step = trail.before; step != null; step = step.before) {
            if (metChild && step.last == parent) {
                return true;
            }
            metChild |= step.last == child;
        }
        return false;
    }
}
