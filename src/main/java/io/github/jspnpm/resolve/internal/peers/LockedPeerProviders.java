package io.github.jspnpm.resolve.internal.peers;

import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.lockfile.internal.PackageId;
import io.github.jspnpm.lockfile.internal.Reference;
import io.github.jspnpm.resolve.internal.manifests.PeerDependency;
import io.github.jspnpm.resolve.internal.tree.Occurrence;
import io.github.jspnpm.resolve.internal.tree.ProjectTree;
import io.github.jspnpm.resolve.internal.tree.ResolutionContext;
import io.github.jspnpm.semver.Version;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Lets a locked package keep the peers that it was locked with, where the nearest providers would give it another key.
 * Only a provider without dependencies or peers is kept, since that is the same package wherever it stands.
 */
public final class LockedPeerProviders {
    private final ResolutionContext context;
    private final @Nullable ProjectTree root;
    private final Map<SnapshotKey, Occurrence> leaves = new HashMap<>();

    /** The locked occurrences to which the nearest providers give another key. */
    private final Set<Occurrence> moved = new HashSet<>();

    /**
     * @param nearest what binding every peer to its nearest provider came to
     * @param root the project whose dependencies serve as peers in all others
     */
    public LockedPeerProviders(ResolutionContext context, PeerVariants nearest, @Nullable ProjectTree root) {
        this.context = context;
        this.root = root;
        for (Occurrence occurrence : nearest.occurrences()) {
            SnapshotKey locked = occurrence.lockedKey;
            if (locked == null) {
                continue;
            }
            if (!locked.toString().equals(nearest.of(occurrence).survivor().key)) {
                moved.add(occurrence);
            } else if (occurrence.target.leaf != null) {
                leaves.put(locked, occurrence);
            }
        }
    }

    /** Whether it is worth binding the peers again. */
    public boolean canKeepAny() {
        for (Occurrence occurrence : moved) {
            for (String name : occurrence.target.peers.keySet()) {
                if (lockedProvider(occurrence, name) != null) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The providers that take the place of the nearest ones, for a package and all below it. */
    Map<String, PeerScope.Provider> keptFor(
            ProjectTree project, Occurrence occurrence, PeerBinder.@Nullable Visit parent, PeerScope scope) {
        if (!moved.contains(occurrence) || !isReachedAsLocked(occurrence, parent)) {
            return Map.of();
        }
        Map<String, PeerScope.Provider> kept = new HashMap<>();
        for (Map.Entry<String, PeerDependency> peer : occurrence.target.peers.entrySet()) {
            String name = peer.getKey();
            Occurrence locked = lockedProvider(occurrence, name);
            PeerScope.Provider nearest = scope.get(name);
            boolean mayStay = nearest == null
                    ? !peer.getValue().optional()
                    : !isAskedFor(project, name, nearest.occurrence())
                            && !(root != null && isAskedFor(root, name, nearest.occurrence()))
                            && !isNewOnTheWay(nearest.occurrence(), parent);
            if (locked != null
                    && mayStay
                    && context.selectors()
                            .ofPeer(peer.getValue().specifier())
                            .tolerates(Version.parse(locked.target.origin.version()))) {
                kept.put(name, new PeerScope.Provider(locked, name, false));
            }
        }
        return kept;
    }

    private @Nullable Occurrence lockedProvider(Occurrence occurrence, String name) {
        SnapshotKey provider = lockedDependency(occurrence, name);
        SnapshotKey key = occurrence.lockedKey;
        if (provider == null || key == null) {
            return null;
        }
        for (PackageId peer : PackageId.peersOf(key)) {
            if (peer.source().isEmpty() || peer.equals(PackageId.of(provider))) {
                return leaves.get(provider);
            }
        }
        return null;
    }

    private @Nullable SnapshotKey lockedDependency(Occurrence occurrence, String alias) {
        SnapshotKey key = occurrence.lockedKey;
        return key != null && context.previous().dependencies(key).get(alias) instanceof Reference.ToSnapshot to
                ? to.key()
                : null;
    }

    private boolean isReachedAsLocked(Occurrence occurrence, PeerBinder.@Nullable Visit parent) {
        Occurrence child = occurrence;
        for (PeerBinder.Visit step = parent; step != null; step = step.parent) {
            if (isNewDependency(step.occurrence, child)) {
                return false;
            }
            child = step.occurrence;
        }
        return true;
    }

    /** Whether a provider is a dependency that some package on the way was not locked with. */
    private boolean isNewOnTheWay(Occurrence provider, PeerBinder.@Nullable Visit parent) {
        for (PeerBinder.Visit step = parent; step != null; step = step.parent) {
            if ((step.occurrence == provider && provider.lockedKey == null)
                    || isNewDependency(step.occurrence, provider)) {
                return true;
            }
        }
        return false;
    }

    private boolean isNewDependency(Occurrence parent, Occurrence child) {
        for (Map.Entry<String, Occurrence> dependency : parent.target.children.entrySet()) {
            if (dependency.getValue() == child) {
                SnapshotKey before = lockedDependency(parent, dependency.getKey());
                if (before == null || !before.equals(child.lockedKey)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether a project has just been given the provider, or has it under an alias. */
    private boolean isAskedFor(ProjectTree project, String name, Occurrence provider) {
        for (Map.Entry<String, Occurrence> top : project.top.entrySet()) {
            if (top.getValue() == provider && !top.getKey().equals(name)) {
                return true;
            }
        }
        return project.top.get(name) == provider
                && project.declared.containsKey(name)
                && (provider.lockedKey == null
                        || context.updates().pin(project.project, name) != null
                        || context.updates().unlocks(project.project, name, 0));
    }
}
