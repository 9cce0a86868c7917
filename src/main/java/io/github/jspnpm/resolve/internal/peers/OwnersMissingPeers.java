package io.github.jspnpm.resolve.internal.peers;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.resolve.internal.tree.PackageOwners;
import io.github.jspnpm.resolve.internal.tree.ProjectTree;
import io.github.jspnpm.resolve.internal.tree.ResolvedPackage;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The peers that were missing below each package when the project that owns it was walked. They count for that
 * project, and for another project only where the owner missed them too.
 */
final class OwnersMissingPeers {
    private final PackageOwners owners;
    private final Map<ResolvedPackage, Set<String>> missingBelow = new HashMap<>();

    OwnersMissingPeers(PackageOwners owners) {
        this.owners = owners;
    }

    void walked(ProjectTree project, List<PeerBinding> tops) {
        List<ResolvedPackage> claimed = owners.takeNewClaims(project);
        if (claimed.isEmpty()) {
            return;
        }
        Map<ResolvedPackage, Set<String>> missing = new HashMap<>();
        Set<PeerBinding> seen = new HashSet<>();
        Deque<PeerBinding> pending = new ArrayDeque<>(tops);
        while (!pending.isEmpty()) {
            PeerBinding binding = pending.remove();
            if (!seen.add(binding)) {
                continue;
            }
            for (PeerBinding child : binding.incomplete) {
                missing.putIfAbsent(binding.target, new HashSet<>());
                requireNonNull(missing.get(binding.target)).addAll(child.missing.keySet());
                pending.add(child);
            }
        }
        for (ResolvedPackage target : claimed) {
            if (owners.ownerOf(target) == project) {
                missingBelow.put(target, missing.getOrDefault(target, Set.of()));
            }
        }
    }

    /** Whether the gap lies below a package whose owner, another project, has the peer. */
    boolean isFilledElsewhere(PeerBinder.MissingPeer gap, ProjectTree project) {
        if (gap.within() != null && isFilledBy(gap.within(), gap.name(), project)) {
            return true;
        }
        for (PeerBinder.Visit visit = gap.below(); visit != null; visit = visit.parent) {
            if (isFilledBy(visit.occurrence.target, gap.name(), project)) {
                return true;
            }
        }
        return false;
    }

    private boolean isFilledBy(ResolvedPackage above, String name, ProjectTree project) {
        Set<String> missing = missingBelow.get(above);
        return missing != null && owners.ownerOf(above) != project && !missing.contains(name);
    }
}
