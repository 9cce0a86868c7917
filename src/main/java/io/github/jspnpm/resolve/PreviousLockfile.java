package io.github.jspnpm.resolve;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.lockfile.Importer;
import io.github.jspnpm.lockfile.LockedConfig;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.lockfile.Snapshot;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.manifest.NamePattern;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.Overrides;
import io.github.jspnpm.workspace.Project;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The lockfile that a resolution starts from, and what of it can be taken over without asking a registry. */
final class PreviousLockfile {
    private final Lockfile lockfile;
    private final Updates updates;
    private final boolean describesManifests;
    private final boolean intact;
    private final Map<String, List<Preference>> versions = new HashMap<>();
    private final Set<String> unlockedNames = new HashSet<>();
    private final List<NamePattern> released = new ArrayList<>();

    /** The snapshots with a link, a local package or a missing entry at or below them. */
    private final Set<String> incomplete;

    /** The snapshots with a package at or below them that is being updated. */
    private final Set<String> aboveUpdate;

    PreviousLockfile(Lockfile lockfile, LockedConfig config, Updates updates, Selectors selectors) {
        this.lockfile = lockfile;
        this.updates = updates;
        LockedConfig before = lockfile.config();
        describesManifests = rewriteAlike(before, config);
        for (String selector : before.overrides().keySet()) {
            if (!config.overrides().containsKey(selector)) {
                released.add(Overrides.targetOf(selector));
            }
        }
        for (String id : lockfile.packages().keySet()) {
            SnapshotKey key = SnapshotKey.parse(id);
            Selector version = selectors.of(key.version());
            if (version.version() != null) {
                versions.putIfAbsent(key.name(), new ArrayList<>());
                requireNonNull(versions.get(key.name())).add(new Preference(version, Preference.LOCKED));
            }
            if (!updates.projectIds().isEmpty() && updates.names().test(key.name())) {
                unlockedNames.add(key.name());
            }
        }
        Map<String, List<String>> dependents = new HashMap<>();
        boolean sound = !lockfile.isEmpty();
        List<String> broken = new ArrayList<>();
        List<String> updated = new ArrayList<>();
        for (String key : lockfile.snapshots().keySet()) {
            boolean whole = candidate(key) != null;
            sound &= lockfile.packageOf(key) != null;
            for (Map.Entry<String, String> edge : edges(key).entrySet()) {
                String child = SnapshotKey.referredTo(edge.getKey(), edge.getValue());
                whole &= child != null && lockfile.snapshots().containsKey(child);
                sound &= child == null || lockfile.snapshots().containsKey(child);
                dependents.putIfAbsent(child, new ArrayList<>());
                requireNonNull(dependents.get(child)).add(key);
            }
            if (!whole) {
                broken.add(key);
            }
            if (unlockedNames.contains(SnapshotKey.parse(key).name())) {
                updated.add(key);
            }
        }
        intact = sound && describesManifests;
        incomplete = withDependents(broken, dependents);
        aboveUpdate = updates.depth() == 0 ? new HashSet<>(updated) : withDependents(updated, dependents);
    }

    /** Whether a manifest comes to the same dependencies under both. */
    private static boolean rewriteAlike(LockedConfig before, LockedConfig now) {
        return before.overrides().equals(now.overrides())
                && Objects.equals(before.packageExtensionsChecksum(), now.packageExtensionsChecksum())
                && Objects.equals(before.pnpmfileChecksum(), now.pnpmfileChecksum())
                && before.settings().autoInstallPeers() == now.settings().autoInstallPeers()
                && Set.copyOf(before.ignoredOptionalDependencies())
                        .equals(Set.copyOf(now.ignoredOptionalDependencies()));
    }

    private static Set<String> withDependents(List<String> keys, Map<String, List<String>> dependents) {
        Set<String> all = new HashSet<>();
        Deque<String> pending = new ArrayDeque<>(keys);
        while (!pending.isEmpty()) {
            String key = pending.remove();
            if (all.add(key)) {
                pending.addAll(dependents.getOrDefault(key, List.of()));
            }
        }
        return all;
    }

    /** Whether there is one, every reference in it leads somewhere, and it saw manifests as they are seen now. */
    boolean isIntact() {
        return intact;
    }

    Lockfile lockfile() {
        return lockfile;
    }

    Importer importer(String id) {
        return lockfile.importers().getOrDefault(id, Importer.EMPTY);
    }

    @Nullable
    LockedPackage entry(String packageId) {
        return lockfile.packages().get(packageId);
    }

    /** Whether an override that is gone may be what held a package at its locked version. */
    boolean wasOverridden(String name) {
        for (NamePattern pattern : released) {
            if (pattern.matches(name)) {
                return true;
            }
        }
        return false;
    }

    /** The locked versions of a package, unless it is being updated. */
    List<Preference> preferences(String name) {
        return unlockedNames.contains(name) ? List.of() : lockedVersions(name);
    }

    List<Preference> lockedVersions(String name) {
        return versions.getOrDefault(name, List.of());
    }

    /** The references of a snapshot's dependencies and bound peers, by alias. */
    SortedMap<String, String> edges(String key) {
        Snapshot snapshot = snapshot(key);
        SortedMap<String, String> edges = new TreeMap<>(snapshot.dependencies());
        edges.putAll(snapshot.optionalDependencies());
        return edges;
    }

    Snapshot snapshot(String key) {
        return lockfile.snapshots().getOrDefault(key, Snapshot.EMPTY);
    }

    /** Whether the lockfile alone tells all about a snapshot and what is below it, and none of that is to change. */
    boolean isReusable(String key, Project project, int depth) {
        return describesManifests
                && lockfile.snapshots().containsKey(key)
                && !incomplete.contains(key)
                && !(updates.covers(project) && depth <= updates.depth() && aboveUpdate.contains(key));
    }

    /** A locked package, without its manifest. Null for one on disk, which may have changed, and for an unknown one. */
    @Nullable
    Candidate candidate(String snapshotKey) {
        SnapshotKey key = SnapshotKey.parse(snapshotKey);
        LockedPackage entry = entry(key.packageId());
        if (entry == null || key.version().startsWith("file:")) {
            return null;
        }
        String number = key.version().substring(key.version().indexOf(':') + 1);
        boolean published = !(entry.resolution() instanceof Resolution.Other) && Version.parse(number) != null;
        return new Candidate(
                published ? Candidate.Kind.REGISTRY : Candidate.Kind.REMOTE,
                key.name(),
                published ? number : requireNonNullElse(entry.version(), "0.0.0"),
                key.version(),
                entry.resolution(),
                null,
                null,
                Packument.NO_TIME);
    }
}
