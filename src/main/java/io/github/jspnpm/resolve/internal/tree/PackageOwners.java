package io.github.jspnpm.resolve.internal.tree;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Which place in the tree decides the dependencies of a package. One in a project that is being updated comes first,
 * then the shallowest, then the one in the first project, then the one whose way there sorts first.
 */
public final class PackageOwners {
    private record Claim(ProjectTree project, boolean updating, PlacedDependency place) {
        boolean beats(Claim other) {
            if (updating != other.updating) {
                return updating;
            } else if (place.depth() != other.place.depth()) {
                return place.depth() < other.place.depth();
            } else if (project != other.project) {
                return project.id.compareTo(other.project.id) < 0;
            }
            int order = 0;
            PlacedDependency theirs = other.place.parent;
            for (PlacedDependency own = place.parent; own != null && theirs != null; own = own.parent) {
                int here = own.occurrence.target.id.compareTo(theirs.occurrence.target.id);
                order = here == 0 ? order : here;
                theirs = theirs.parent;
            }
            return order < 0;
        }
    }

    private final Map<ResolvedPackage, Claim> claims = new HashMap<>();
    private final Map<ProjectTree, List<ResolvedPackage>> newlyClaimed = new HashMap<>();

    /** Returns whether the place now owns its package. */
    boolean claim(PlacedDependency place, ProjectTree project, boolean updating) {
        ResolvedPackage target = place.occurrence.target;
        Claim claim = new Claim(project, updating, place);
        Claim standing = claims.get(target);
        if (standing != null && !claim.beats(standing)) {
            return false;
        }
        claims.put(target, claim);
        newlyClaimed.putIfAbsent(project, new ArrayList<>());
        requireNonNull(newlyClaimed.get(project)).add(target);
        return true;
    }

    /** The project in whose tree the deciding place is. */
    public @Nullable ProjectTree ownerOf(ResolvedPackage target) {
        Claim claim = claims.get(target);
        return claim == null ? null : claim.project();
    }

    /** The packages that a project has claimed since the last call. Another may have taken some over since. */
    public List<ResolvedPackage> takeNewClaims(ProjectTree project) {
        return requireNonNullElse(newlyClaimed.remove(project), List.of());
    }
}
