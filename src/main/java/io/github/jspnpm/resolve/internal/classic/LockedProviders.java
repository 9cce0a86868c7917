package io.github.jspnpm.resolve.internal.classic;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.lockfile.internal.Reference;
import io.github.jspnpm.resolve.internal.peers.PeerScope;
import io.github.jspnpm.resolve.internal.tree.Occurrence;
import io.github.jspnpm.resolve.internal.tree.ProjectTree;
import io.github.jspnpm.resolve.internal.tree.ResolutionContext;
import io.github.jspnpm.semver.Version;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives a package back the peers that the previous lockfile had for it, as long as the provider is still somewhere in
 * the tree, has no peers of its own, and the nearest provider is not one that the user has just brought in.
 */
final class LockedProviders {
    private final ResolutionContext context;
    private final OccurrenceTree tree;
    private final @Nullable TopLevel root;
    private final Map<SnapshotKey, Occurrence> unchanged = new HashMap<>();

    /** @param firstNames the keys that a binding without regard to the lockfile gave */
    LockedProviders(ResolutionContext context, OccurrenceTree tree, @Nullable TopLevel root, SnapshotNames firstNames) {
        this.context = context;
        this.tree = tree;
        this.root = root;
        tree.lockedKeys().forEach((occurrence, key) -> {
            if (key.toString().equals(occurrence.target.id)
                    && occurrence.target.id.equals(firstNames.keyOf(occurrence))) {
                unchanged.putIfAbsent(key, occurrence);
            }
        });
    }

    /** The scope of an occurrence, with its locked providers in the place of the nearest ones. */
    PeerScope restore(TopLevel top, Visit parent, Occurrence occurrence, PeerScope scope, SnapshotNames names) {
        SnapshotKey key = tree.lockedKeys().get(occurrence);
        if (key == null) {
            return scope;
        }
        Map<String, PeerScope.Provider> restored = new HashMap<>();
        occurrence.target.peers.forEach((name, peer) -> {
            Occurrence provider = context.previous().dependencies(key).get(name) instanceof Reference.ToSnapshot locked
                    ? unchanged.get(locked.key())
                    : null;
            if (provider != null
                    && provider.target.id.equals(requireNonNullElse(names.keyOf(provider), provider.target.id))
                    && context.selectors()
                            .ofPeer(peer.specifier())
                            .tolerates(Version.parse(provider.target.origin.version()))
                    && !isNewlyChosen(name, scope.get(name), top, parent)) {
                names.assign(provider, provider.target.id);
                restored.put(
                        name,
                        new PeerScope.Provider(
                                provider, provider.target.origin.name().equals(name) ? null : name, false));
            }
        });
        return scope.with(restored);
    }

    private boolean isNewlyChosen(String name, PeerScope.@Nullable Provider nearest, TopLevel top, Visit parent) {
        if (nearest == null) {
            return false;
        }
        Occurrence provider = nearest.occurrence();
        if (isNewAtTop(name, provider, top) || (root != null && isNewAtTop(name, provider, root))) {
            return true;
        }
        for (Visit visit = parent; visit != null; visit = visit.parent) {
            Siblings chosen = visit.occurrence == null ? null : tree.chosenAt(visit.occurrence);
            for (LockedEdge edge : chosen == null ? List.<LockedEdge>of() : chosen.edges) {
                if (edge.pending().lockedKey() == null
                        && visit.children.get(edge.pending().wanted().alias()) == provider) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean isNewAtTop(String name, Occurrence provider, TopLevel top) {
        ProjectTree project = top.project;
        for (Map.Entry<String, Occurrence> direct : top.occurrences.entrySet()) {
            String alias = direct.getKey();
            if (direct.getValue() == provider
                    && !provider.target.isLink()
                    && (!alias.equals(name)
                            || project.changed.contains(alias)
                            || context.updates().pin(project.project, alias) != null
                            || (project.declared.containsKey(alias)
                                    && !tree.lockedKeys().containsKey(provider)))) {
                return true;
            }
        }
        return false;
    }
}
