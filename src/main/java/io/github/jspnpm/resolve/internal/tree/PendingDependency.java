package io.github.jspnpm.resolve.internal.tree;

import io.github.jspnpm.error.Problem;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.resolve.internal.sources.WantedDependency;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A dependency for which no package has been chosen yet.
 *
 * @param parent null for a dependency of the project itself
 * @param lockedKey the snapshot that it led to in the previous lockfile
 */
public record PendingDependency(
        ProjectTree project,
        @Nullable PlacedDependency parent,
        WantedDependency wanted,
        @Nullable SnapshotKey lockedKey) {
    public int depth() {
        return parent == null ? 0 : parent.depth() + 1;
    }

    /** A problem of this dependency, with who asked for it and where. */
    Problem blame(Problem problem) {
        List<String> way = new ArrayList<>(List.of(project.project.label()));
        List<PlacedDependency> path = parent == null ? List.of() : parent.path();
        for (PlacedDependency step : path) {
            way.add(step.candidate.name() + "@" + step.candidate.version());
        }

        Dependency first = project.declared.get(path.isEmpty() ? wanted.alias() : path.get(0).alias);
        String how = parent == null && first == null ? ", a peer needed in " : ", a dependency of ";
        return new Problem(
                problem.code(),
                problem.message() + " (for " + wanted.alias() + how + describe(way) + ")",
                first == null ? project.manifest.location() : project.manifest.location(first),
                problem.hint());
    }

    /** A chain of dependencies, without the middle of a long one. */
    public static String describe(List<String> way) {
        int size = way.size();
        return size <= 12
                ? String.join(" > ", way)
                : describe(way.subList(0, 6)) + " > ... > " + describe(way.subList(size - 6, size));
    }
}
