package io.github.jspnpm.resolve.internal.assembly;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.freshness.Freshness;
import io.github.jspnpm.lockfile.Importer;
import io.github.jspnpm.lockfile.LockedDependency;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.Snapshot;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.lockfile.internal.LockfileIndex;
import io.github.jspnpm.lockfile.internal.PackageId;
import io.github.jspnpm.lockfile.internal.Reference;
import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.resolve.internal.sources.WantedDependency;
import io.github.jspnpm.resolve.internal.tree.ProjectTree;
import io.github.jspnpm.resolve.internal.tree.ResolutionContext;
import io.github.jspnpm.resolve.internal.versions.VersionPreference;
import io.github.jspnpm.resolve.internal.versions.VersionSelector;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.Project;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Changes that touch only the projects' own entries: a dependency that is removed, moved to another field, or given a
 * range that a locked version fits. They are made in place, so that nothing else in the lockfile can move.
 */
public final class ImporterEdits {
    private final ResolutionContext context;
    private final Lockfile lockfile;
    private final Set<String> peerNames = new HashSet<>();

    /** The packages that some project no longer depends on. */
    private final Set<PackageId> dropped = new HashSet<>();

    /** The aliases of the links that some project no longer has. */
    private final Set<String> droppedLinks = new HashSet<>();

    public ImporterEdits(ResolutionContext context) {
        this.context = context;
        this.lockfile = context.previous().lockfile();
        for (LockedPackage entry : lockfile.packages().values()) {
            peerNames.addAll(entry.peerDependencies().keySet());
        }
    }

    /** Null when there is more to do than that. */
    public @Nullable Lockfile apply(List<ProjectTree> trees, List<Project> projects) throws IOException {
        Map<String, Importer> importers = new TreeMap<>();
        for (ProjectTree tree : trees) {
            Importer importer = edit(tree);
            if (importer == null) {
                return null;
            }
            importers.put(tree.id, importer);
        }
        for (Map.Entry<String, Importer> gone : lockfile.importers().entrySet()) {
            if (!importers.containsKey(gone.getKey())) {
                gone.getValue().allDependencies().forEach(this::drop);
            }
        }
        Lockfile edited = lockfile.withImporters(importers);
        edited = LockfilePruner.prune(edited, context, lockfile.config().time());
        boolean changed = !importers.equals(lockfile.importers())
                || !edited.config().catalogs().equals(lockfile.config().catalogs());
        return changed
                        && !bindsDropped(edited)
                        && Freshness.check(context.workspace(), context.lockfileDirectory(), edited, projects)
                                .upToDate()
                ? edited
                : null;
    }

    private @Nullable Importer edit(ProjectTree project) {
        Map<String, LockedDependency> before = new HashMap<>(project.locked);
        for (Dependency dependency : project.declared.values()) {
            // An installed peer follows what other projects depend on, which any edit may change.
            if (dependency.field() == DependencyField.PEER) {
                return null;
            }
        }
        Map<String, String> references = new HashMap<>();
        for (WantedDependency wanted : project.wanted.values()) {
            if (isAddedPeer(project, wanted.alias())) {
                return null;
            }
            LockedDependency locked = before.remove(wanted.alias());
            String reference = locked != null && !project.changed.contains(wanted.alias())
                    ? locked.version()
                    : retarget(project, wanted, locked);
            if (reference == null) {
                return null;
            }
            references.put(wanted.alias(), reference);
        }
        before.forEach(this::drop);
        return LockfileAssembly.importer(context.settings(), project, references);
    }

    private boolean isAddedPeer(ProjectTree project, String alias) {
        return context.settings().dialect().has(PnpmTrait.RESOLVES_AFTER_ADDING_A_PEER)
                && context.updates().isEdit()
                && project.changed.contains(alias)
                && peerNames.contains(alias);
    }

    /** The highest locked version in a new range, where peers have no say in it. */
    private @Nullable String retarget(ProjectTree project, WantedDependency wanted, @Nullable LockedDependency locked) {
        String alias = wanted.alias();
        VersionSelector range = context.selectors().of(wanted.specifier());
        Version best = null;
        for (VersionPreference known : context.previous().lockedVersions(alias)) {
            Version version = requireNonNull(known.selector().version());
            best = range.admits(version) && (best == null || version.compareTo(best) > 0) ? version : best;
        }
        if (best == null
                || !context.workspace().named(alias).isEmpty()
                || !context.settings().get(ResolveSettings.RESOLUTION_MODE).equals("highest")) {
            return null;
        }
        String pin = context.updates().pin(project.project, alias);
        boolean byKeys = context.settings().dialect().has(PnpmTrait.EDITS_IN_PLACE_BY_KEYS_ALONE);
        if ((pin != null && !pin.equals(best.toString())) || (byKeys && hasSuffixedSnapshot(alias))) {
            return null;
        } else if (locked != null
                && PackageId.parse(alias + '@' + locked.version()).source().equals(best.toString())) {
            return locked.version();
        } else if (!byKeys
                && (peerNames.contains(alias)
                        || !isLockedWithoutPeers(new SnapshotKey(alias, best.toString(), "", "")))) {
            return null;
        }
        if (locked != null) {
            drop(alias, locked);
        }
        return best.toString();
    }

    private boolean hasSuffixedSnapshot(String name) {
        for (SnapshotKey key : new LockfileIndex(lockfile).keys()) {
            if (key.name().equals(name) && !key.toString().equals(key.packageId())) {
                return true;
            }
        }
        return false;
    }

    private boolean isLockedWithoutPeers(SnapshotKey key) {
        LockfileIndex index = new LockfileIndex(lockfile);
        Snapshot snapshot = index.snapshot(key);
        return snapshot != null
                && snapshot.transitivePeerDependencies().isEmpty()
                && requireNonNull(index.entry(key)).peerDependencies().isEmpty();
    }

    private void drop(String alias, LockedDependency locked) {
        if (Reference.of(alias, locked.version()) instanceof Reference.ToSnapshot snapshot) {
            dropped.add(PackageId.of(snapshot.key()));
        } else {
            droppedLinks.add(alias);
        }
    }

    /** Whether something that is gone may have been a peer, directly or by bringing one along. */
    private boolean bindsDropped(Lockfile edited) {
        if (dropped.isEmpty() && droppedLinks.isEmpty()) {
            return false;
        }
        if (context.settings().dialect().has(PnpmTrait.RESOLVES_REMOVAL_BESIDE_OPTIONAL_PEERS)
                && bindsOptionalPeer(edited)) {
            return true;
        }
        for (SnapshotKey key : new LockfileIndex(edited).keys()) {
            for (PackageId peer : PackageId.peersOf(key)) {
                boolean isHash = peer.source().isEmpty();
                if (isHash || dropped.contains(peer) || droppedLinks.contains(peer.name())) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Such a peer is supplied from anywhere in the workspace, so any package that goes may have brought it. */
    private static boolean bindsOptionalPeer(Lockfile edited) {
        LockfileIndex index = new LockfileIndex(edited);
        for (SnapshotKey key : index.keys()) {
            for (String peer : requireNonNull(index.entry(key)).optionalPeers()) {
                if (requireNonNull(index.snapshot(key)).optionalDependencies().containsKey(peer)) {
                    return true;
                }
            }
        }
        return false;
    }
}
