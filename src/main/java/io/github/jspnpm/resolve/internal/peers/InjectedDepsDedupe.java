package io.github.jspnpm.resolve.internal.peers;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.resolve.internal.sources.Candidate;
import io.github.jspnpm.resolve.internal.tree.ProjectTree;
import io.github.jspnpm.resolve.internal.tree.ResolvedGraph;
import io.github.jspnpm.resolve.internal.tree.ResolvedPackage;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;

/** {@code dedupeInjectedDeps}: a copy of a project becomes a link when the project's own dependencies would do. */
public final class InjectedDepsDedupe {
    private InjectedDepsDedupe() {}

    public static boolean anyIn(ResolvedGraph graph) {
        for (ResolvedPackage chosen : graph.all()) {
            if (chosen.origin.kind() == Candidate.Kind.INJECTED) {
                return true;
            }
        }
        return false;
    }

    public static void apply(Map<ProjectTree, SortedMap<String, PeerVariant>> direct, Path lockfileDirectory) {
        Map<Path, Map<String, PeerVariant>> byFolder = new HashMap<>();
        for (Map.Entry<ProjectTree, SortedMap<String, PeerVariant>> entry : direct.entrySet()) {
            Map<String, PeerVariant> own = new HashMap<>();
            for (Map.Entry<String, PeerVariant> dependency : entry.getValue().entrySet()) {
                // pnpm compares links by their text, which leads from the project here and from the lockfile in a copy.
                ResolvedPackage target = dependency.getValue().target;
                if (!target.isLink() || entry.getKey().linkTo(target).equals(target.id)) {
                    own.put(dependency.getKey(), dependency.getValue());
                }
            }
            byFolder.put(entry.getKey().project.directory(), own);
        }
        for (SortedMap<String, PeerVariant> dependencies : direct.values()) {
            for (Map.Entry<String, PeerVariant> dependency : dependencies.entrySet()) {
                Candidate origin = dependency.getValue().target.origin;
                if (origin.kind() == Candidate.Kind.INJECTED
                        && origin.resolution() instanceof Resolution.Directory copied) {
                    Path folder = FileNames.resolve(lockfileDirectory, copied.directory())
                            .normalize();
                    Map<String, PeerVariant> own = byFolder.get(folder);
                    if (own != null && areAmong(dependency.getValue().edges, own)) {
                        dependency.setValue(link(origin, copied, folder));
                    }
                }
            }
        }
    }

    private static boolean areAmong(Map<String, PeerVariant> needed, Map<String, PeerVariant> present) {
        for (Map.Entry<String, PeerVariant> edge : needed.entrySet()) {
            PeerVariant own = present.get(edge.getKey());
            if (own == null || !PeerDependentsDedupe.covers(own, edge.getValue())) {
                return false;
            }
        }
        return true;
    }

    private static PeerVariant link(Candidate copy, Resolution.Directory resolution, Path folder) {
        String id = SnapshotKey.LINK + resolution.directory();
        Candidate link = Candidate.of(Candidate.Kind.LINK, id, resolution, requireNonNull(copy.manifest()), folder);
        return new PeerVariant(new ResolvedPackage(id, link, LockedPackage.of(resolution)), id);
    }
}
