package io.github.jspnpm.resolve.internal.tree;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.lockfile.Importer;
import io.github.jspnpm.lockfile.LockedConfig;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.lockfile.Snapshot;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.lockfile.internal.LockfileIndex;
import io.github.jspnpm.lockfile.internal.PackageId;
import io.github.jspnpm.lockfile.internal.Reference;
import io.github.jspnpm.manifest.NamePattern;
import io.github.jspnpm.resolve.internal.metadata.Packument;
import io.github.jspnpm.resolve.internal.sources.Candidate;
import io.github.jspnpm.resolve.internal.versions.VersionPreference;
import io.github.jspnpm.resolve.internal.versions.VersionSelector;
import io.github.jspnpm.resolve.internal.versions.VersionSelectors;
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
import org.jspecify.annotations.Nullable;

/** The lockfile that a resolution starts from, and what of it can be taken over without asking a registry. */
public final class PreviousLockfile {
    private final Lockfile lockfile;
    private final LockfileIndex index;
    private final UpdateScope updates;
    private final boolean describesManifests;
    private final boolean intact;
    private final Map<String, List<VersionPreference>> versions = new HashMap<>();
    private final Map<SnapshotKey, SortedMap<String, Reference>> dependenciesByKey = new HashMap<>();
    private final Set<String> unlockedNames = new HashSet<>();
    private final Set<String> newOverrides;
    private final List<NamePattern> released = new ArrayList<>();

    /** The snapshots with a link, a local package or a missing entry at or below them. */
    private final Set<SnapshotKey> incomplete;

    /** The snapshots with a package at or below them that is being updated. */
    private final Set<SnapshotKey> aboveUpdate;

    /** The snapshots with a package at or below them that has peers. */
    private final Set<SnapshotKey> abovePeers;

    public PreviousLockfile(Lockfile lockfile, LockedConfig config, UpdateScope updates, VersionSelectors selectors) {
        this.lockfile = lockfile;
        this.index = new LockfileIndex(lockfile);
        this.updates = updates;
        LockedConfig before = lockfile.config();
        describesManifests = rewriteAlike(before, config);
        newOverrides = new HashSet<>(config.overrides().values());
        newOverrides.removeAll(before.overrides().values());
        for (String selector : before.overrides().keySet()) {
            if (!config.overrides().containsKey(selector)) {
                released.add(Overrides.targetOf(selector));
            }
        }
        for (PackageId id : index.ids()) {
            VersionSelector version = selectors.of(id.source());
            if (version.version() != null) {
                versions.putIfAbsent(id.name(), new ArrayList<>());
                requireNonNull(versions.get(id.name())).add(new VersionPreference(version, VersionPreference.LOCKED));
            }
            if (!updates.isEmpty() && updates.names(id.name())) {
                unlockedNames.add(id.name());
            }
        }
        Map<SnapshotKey, List<SnapshotKey>> dependents = new HashMap<>();
        boolean sound = !lockfile.isEmpty();
        List<SnapshotKey> broken = new ArrayList<>();
        List<SnapshotKey> updated = new ArrayList<>();
        List<SnapshotKey> withPeers = new ArrayList<>();
        for (SnapshotKey key : index.keys()) {
            boolean whole = candidate(key) != null;
            LockedPackage entry = index.entry(key);
            sound &= entry != null;
            if (entry != null
                    && !(entry.peerDependencies().isEmpty()
                            && entry.optionalPeers().isEmpty())) {
                withPeers.add(key);
            }
            for (Reference dependency : dependencies(key).values()) {
                if (dependency instanceof Reference.ToSnapshot child) {
                    boolean present = index.snapshot(child.key()) != null;
                    whole &= present;
                    sound &= present;
                    dependents.putIfAbsent(child.key(), new ArrayList<>());
                    requireNonNull(dependents.get(child.key())).add(key);
                } else {
                    whole = false;
                }
            }
            if (!whole) {
                broken.add(key);
            }
            if (unlockedNames.contains(key.name())) {
                updated.add(key);
            }
        }
        intact = sound && describesManifests;
        abovePeers = withDependents(withPeers, dependents);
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

    private static Set<SnapshotKey> withDependents(
            List<SnapshotKey> keys, Map<SnapshotKey, List<SnapshotKey>> dependents) {
        Set<SnapshotKey> all = new HashSet<>();
        Deque<SnapshotKey> pending = new ArrayDeque<>(keys);
        while (!pending.isEmpty()) {
            SnapshotKey key = pending.remove();
            if (all.add(key)) {
                pending.addAll(dependents.getOrDefault(key, List.of()));
            }
        }
        return all;
    }

    /** Whether there is one, every reference in it leads somewhere, and it saw manifests as they are seen now. */
    public boolean isIntact() {
        return intact;
    }

    public Lockfile lockfile() {
        return lockfile;
    }

    Importer importer(String id) {
        return lockfile.importers().getOrDefault(id, Importer.EMPTY);
    }

    public @Nullable LockedPackage entry(PackageId id) {
        return index.entry(id);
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

    /** Whether an override has put this specifier in, and did not when the lockfile was written. */
    public boolean isNewOverride(String specifier) {
        return newOverrides.contains(specifier);
    }

    /** The locked versions of a package, unless it is being updated. */
    public List<VersionPreference> preferences(String name) {
        return unlockedNames.contains(name) ? List.of() : lockedVersions(name);
    }

    public List<VersionPreference> lockedVersions(String name) {
        return versions.getOrDefault(name, List.of());
    }

    /** A snapshot's dependencies and bound peers, by alias. */
    public SortedMap<String, Reference> dependencies(SnapshotKey key) {
        SortedMap<String, Reference> known = dependenciesByKey.get(key);
        if (known == null) {
            known = index.dependencies(key);
            dependenciesByKey.put(key, known);
        }
        return known;
    }

    public Snapshot snapshot(SnapshotKey key) {
        return requireNonNullElse(index.snapshot(key), Snapshot.EMPTY);
    }

    boolean hasPeersAtOrBelow(SnapshotKey key) {
        return abovePeers.contains(key);
    }

    /** Whether the lockfile alone tells all about a snapshot and what is below it, and none of that is to change. */
    public boolean isReusable(SnapshotKey key, Project project, int depth) {
        return describesManifests
                && index.snapshot(key) != null
                && !incomplete.contains(key)
                && !(updates.covers(project) && depth <= updates.depth() && aboveUpdate.contains(key));
    }

    /** A locked package, without its manifest. Null for one on disk, which may have changed, and for an unknown one. */
    public @Nullable Candidate candidate(SnapshotKey key) {
        PackageId id = PackageId.of(key);
        LockedPackage entry = entry(id);
        if (entry == null || id.isLocal()) {
            return null;
        }
        boolean published = !(entry.resolution() instanceof Resolution.Other) && Version.parse(id.version()) != null;
        return new Candidate(
                published ? Candidate.Kind.REGISTRY : Candidate.Kind.REMOTE,
                id.name(),
                published ? id.version() : requireNonNullElse(entry.version(), "0.0.0"),
                id.source(),
                entry.resolution(),
                null,
                null,
                Packument.NO_TIME);
    }
}
