package io.github.jspnpm.resolve;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.lockfile.SnapshotKey;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;

/** {@code dedupeInjectedDeps}: a copy of a project becomes a link when the project's own dependencies would do. */
final class InjectedLinks {
    private InjectedLinks() {}

    static boolean anyIn(PackageGraph graph) {
        for (ResolvedPackage chosen : graph.all()) {
            if (chosen.origin.kind() == Candidate.Kind.INJECTED) {
                return true;
            }
        }
        return false;
    }

    static void apply(Map<ProjectTree, SortedMap<String, Variant>> direct, Path lockfileDirectory) {
        Map<Path, Map<String, Variant>> byFolder = new HashMap<>();
        for (Map.Entry<ProjectTree, SortedMap<String, Variant>> entry : direct.entrySet()) {
            Map<String, Variant> own = new HashMap<>();
            for (Map.Entry<String, Variant> dependency : entry.getValue().entrySet()) {
                // pnpm compares links by their text, which leads from the project here and from the lockfile in a copy.
                ResolvedPackage target = dependency.getValue().target;
                if (!target.isLink() || entry.getKey().linkTo(target).equals(target.id)) {
                    own.put(dependency.getKey(), dependency.getValue());
                }
            }
            byFolder.put(entry.getKey().project.directory(), own);
        }
        for (SortedMap<String, Variant> dependencies : direct.values()) {
            for (Map.Entry<String, Variant> dependency : dependencies.entrySet()) {
                Candidate origin = dependency.getValue().target.origin;
                if (origin.kind() == Candidate.Kind.INJECTED
                        && origin.resolution() instanceof Resolution.Directory copied) {
                    Path folder = FileNames.resolve(lockfileDirectory, copied.directory())
                            .normalize();
                    Map<String, Variant> own = byFolder.get(folder);
                    if (own != null && areAmong(dependency.getValue().edges, own)) {
                        dependency.setValue(link(origin, copied, folder));
                    }
                }
            }
        }
    }

    private static boolean areAmong(Map<String, Variant> needed, Map<String, Variant> present) {
        for (Map.Entry<String, Variant> edge : needed.entrySet()) {
            Variant own = present.get(edge.getKey());
            if (own == null || !VariantMerging.covers(own, edge.getValue())) {
                return false;
            }
        }
        return true;
    }

    private static Variant link(Candidate copy, Resolution.Directory resolution, Path folder) {
        String id = SnapshotKey.LINK + resolution.directory();
        Candidate link = Candidate.of(Candidate.Kind.LINK, id, resolution, requireNonNull(copy.manifest()), folder);
        return new Variant(new ResolvedPackage(id, link, LockedPackage.of(resolution)), id);
    }
}
