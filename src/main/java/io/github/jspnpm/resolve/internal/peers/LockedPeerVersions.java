package io.github.jspnpm.resolve.internal.peers;

import io.github.jspnpm.lockfile.LockedDependency;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.lockfile.internal.LockfileIndex;
import io.github.jspnpm.lockfile.internal.PackageId;
import io.github.jspnpm.lockfile.internal.Reference;
import io.github.jspnpm.resolve.internal.tree.PreviousLockfile;
import io.github.jspnpm.resolve.internal.tree.ProjectTree;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The versions of the peers that each project's dependencies were locked with. */
final class LockedPeerVersions {
    private final PreviousLockfile previous;
    private final Map<ProjectTree, Map<String, Set<String>>> byProject = new HashMap<>();
    private final Map<SnapshotKey, Map<String, Set<String>>> byKey = new HashMap<>();
    private @Nullable Map<String, Set<String>> anywhere;

    LockedPeerVersions(PreviousLockfile previous) {
        this.previous = previous;
    }

    /** A project that is new to the lockfile goes by all the others. */
    Set<String> of(ProjectTree project, String name) {
        Map<String, Set<String>> versions = previous.lockfile().importers().containsKey(project.id)
                ? byProject.computeIfAbsent(project, this::ofUnchangedDependencies)
                : anywhere();
        return versions.getOrDefault(name, Set.of());
    }

    private Map<String, Set<String>> anywhere() {
        if (anywhere == null) {
            anywhere = new HashMap<>();
            for (SnapshotKey key : new LockfileIndex(previous.lockfile()).keys()) {
                for (PackageId peer : PackageId.peersOf(key)) {
                    add(anywhere, peer.name(), peer);
                }
            }
        }
        return anywhere;
    }

    private Map<String, Set<String>> ofUnchangedDependencies(ProjectTree project) {
        Map<String, Set<String>> versions = new HashMap<>();
        for (Map.Entry<String, LockedDependency> dependency : project.locked.entrySet()) {
            String alias = dependency.getKey();
            if (project.wanted.containsKey(alias)
                    && !project.changed.contains(alias)
                    && Reference.of(alias, dependency.getValue().version()) instanceof Reference.ToSnapshot to) {
                byKey.computeIfAbsent(to.key(), this::of)
                        .forEach((name, found) -> versions.computeIfAbsent(name, unused -> new HashSet<>())
                                .addAll(found));
            }
        }
        return versions;
    }

    /** A key leaves out the peers of a peer in a loop, and a long key all of them. The snapshots tell those. */
    private Map<String, Set<String>> of(SnapshotKey top) {
        Map<String, Set<String>> versions = new HashMap<>();
        for (PackageId peer : PackageId.peersOf(top)) {
            add(versions, peer.name(), peer);
        }
        Set<String> spelled = new HashSet<>(versions.keySet());
        Set<SnapshotKey> seen = new HashSet<>();
        Deque<SnapshotKey> pending = new ArrayDeque<>(List.of(top));
        while (!pending.isEmpty()) {
            SnapshotKey key = pending.remove();
            if (key.peers().isEmpty() || !seen.add(key)) {
                continue;
            }
            List<PackageId> named = PackageId.peersOf(key);
            boolean hashed = named.stream().anyMatch(peer -> peer.source().isEmpty());
            for (String name : peerNames(key)) {
                for (SnapshotKey provider : providers(key, name)) {
                    if (hashed || named.contains(PackageId.of(provider))) {
                        pending.add(provider);
                        if (!spelled.contains(name)) {
                            add(versions, name, PackageId.of(provider));
                        }
                    }
                }
            }
        }
        return versions;
    }

    private Set<String> peerNames(SnapshotKey key) {
        Set<String> names = new HashSet<>(previous.snapshot(key).transitivePeerDependencies());
        names.addAll(ownPeers(key));
        return names;
    }

    private Set<String> ownPeers(SnapshotKey key) {
        LockedPackage entry = previous.entry(PackageId.of(key));
        return entry == null ? Set.of() : entry.peerDependencies().keySet();
    }

    /** What a peer is bound to, in a snapshot or in those below that pass the peer up to it. */
    private List<SnapshotKey> providers(SnapshotKey top, String name) {
        List<SnapshotKey> providers = new ArrayList<>();
        Set<SnapshotKey> seen = new HashSet<>();
        Deque<SnapshotKey> pending = new ArrayDeque<>(List.of(top));
        while (!pending.isEmpty()) {
            SnapshotKey key = pending.remove();
            Map<String, Reference> dependencies = previous.dependencies(key);
            if (ownPeers(key).contains(name)) {
                if (dependencies.get(name) instanceof Reference.ToSnapshot provider) {
                    providers.add(provider.key());
                }
            } else if (previous.snapshot(key).transitivePeerDependencies().contains(name) && seen.add(key)) {
                for (Reference dependency : dependencies.values()) {
                    if (dependency instanceof Reference.ToSnapshot child) {
                        pending.add(child.key());
                    }
                }
            }
        }
        return providers;
    }

    private static void add(Map<String, Set<String>> versions, String name, PackageId provider) {
        if (!provider.source().isEmpty()) {
            versions.computeIfAbsent(name, unused -> new HashSet<>()).add(provider.source());
        }
    }
}
