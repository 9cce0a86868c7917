package io.github.jspnpm.resolve;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which place decides the dependencies of a package: the shallowest, and of equals the first. The package's missing
 * peers count for the project of that place, and for other projects only where it missed them too.
 */
final class Owners {
    private static final class Claim {
        final ProjectTree project;
        final int rank;

        /** What was missing below the package in its owner's first walk; null before that. */
        @Nullable
        Set<String> missing;

        Claim(ProjectTree project, int rank) {
            this.project = project;
            this.rank = rank;
        }
    }

    private final Map<ResolvedPackage, Claim> claims = new HashMap<>();
    private final Map<ProjectTree, List<ResolvedPackage>> unwalked = new HashMap<>();

    /** @param rank lower is better */
    boolean claim(ResolvedPackage target, ProjectTree project, int rank) {
        Claim standing = claims.get(target);
        if (standing != null && standing.rank <= rank) {
            return false;
        }
        Claim claim = new Claim(project, rank);
        claim.missing = standing == null ? null : standing.missing;
        claims.put(target, claim);
        unwalked.putIfAbsent(project, new ArrayList<>());
        requireNonNull(unwalked.get(project)).add(target);
        return true;
    }

    void walked(ProjectTree project, List<Binding> tops) {
        List<ResolvedPackage> owned = unwalked.remove(project);
        if (owned == null) {
            return;
        }
        Map<ResolvedPackage, Set<String>> missing = new HashMap<>();
        Set<Binding> seen = new HashSet<>();
        Deque<Binding> pending = new ArrayDeque<>(tops);
        while (!pending.isEmpty()) {
            Binding binding = pending.remove();
            if (!seen.add(binding)) {
                continue;
            }
            for (Binding child : binding.incomplete) {
                missing.putIfAbsent(binding.target, new HashSet<>());
                requireNonNull(missing.get(binding.target)).addAll(child.missing.keySet());
                pending.add(child);
            }
        }
        for (ResolvedPackage target : owned) {
            Claim claim = requireNonNull(claims.get(target));
            if (claim.project == project) {
                claim.missing = missing.getOrDefault(target, Set.of());
            }
        }
    }

    /** Whether the gap lies below a package whose owner, another project, has the peer. */
    boolean isFilledElsewhere(PeerWalk.Gap gap, ProjectTree project) {
        if (gap.within() != null && isFilledBy(gap.within(), gap.name(), project)) {
            return true;
        }
        for (PeerWalk.Visit visit = gap.below(); visit != null; visit = visit.parent) {
            if (isFilledBy(visit.occurrence.target, gap.name(), project)) {
                return true;
            }
        }
        return false;
    }

    private boolean isFilledBy(ResolvedPackage above, String name, ProjectTree project) {
        Claim claim = claims.get(above);
        return claim != null && claim.project != project && claim.missing != null && !claim.missing.contains(name);
    }
}
