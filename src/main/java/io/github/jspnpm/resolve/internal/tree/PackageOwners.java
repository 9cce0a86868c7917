package io.github.jspnpm.resolve.internal.tree;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which place in the tree decides the dependencies of a package: the shallowest, and of equals the first. */
public final class PackageOwners {
    private record Claim(ProjectTree project, int rank) {}

    private final Map<ResolvedPackage, Claim> claims = new HashMap<>();
    private final Map<ProjectTree, List<ResolvedPackage>> newlyClaimed = new HashMap<>();

    /**
     * Returns whether the place now owns the package.
     *
     * @param rank lower is better
     */
    boolean claim(ResolvedPackage target, ProjectTree project, int rank) {
        Claim standing = claims.get(target);
        if (standing != null && standing.rank() <= rank) {
            return false;
        }
        claims.put(target, new Claim(project, rank));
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
