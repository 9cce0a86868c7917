package io.github.jspnpm.resolve.internal.tree;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.lockfile.LockedDependency;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Snapshot;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.lockfile.internal.PackageId;
import io.github.jspnpm.lockfile.internal.Reference;
import io.github.jspnpm.resolve.internal.manifests.PackageRequirements;
import io.github.jspnpm.resolve.internal.manifests.PeerDependency;
import io.github.jspnpm.resolve.internal.sources.WantedDependency;
import io.github.jspnpm.semver.Version;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Lists the dependencies of a project or a package, each with the snapshot that it is locked to. */
public final class DependencyLister {
    private final ResolutionContext context;
    private final PreviousLockfile previous;

    public DependencyLister(ResolutionContext context) {
        this.context = context;
        this.previous = context.previous();
    }

    public List<PendingDependency> of(ProjectTree project, Collection<WantedDependency> dependencies) {

        List<PendingDependency> edges = new ArrayList<>();
        for (WantedDependency wanted : dependencies) {
            LockedDependency before =
                    project.declared.containsKey(wanted.alias()) ? project.locked.get(wanted.alias()) : null;
            edges.add(new PendingDependency(
                    project, null, wanted, before == null ? null : Reference.keyOf(wanted.alias(), before.version())));
        }
        return edges;
    }

    /** The dependencies that are peers too, and that a provider from above is to serve. */
    public Set<String> leftToPeers(ProjectTree project, PlacedDependency placement) throws IOException {
        if (placement.isReused()) {
            return Set.of();
        }
        PackageRequirements requirements = context.manifests().of(placement.candidate);
        Set<String> names = new HashSet<>();
        for (WantedDependency dependency : requirements.dependencies()) {
            PeerDependency peer = requirements.peers().get(dependency.alias());
            if (peer == null
                    || peer.implied()
                    || context.imported().keepsOwnCopy(placement.candidate, dependency.alias())) {
                continue;
            }
            String alias = dependency.alias();
            boolean installed = context.settings().get(ResolveSettings.AUTO_INSTALL_PEERS)
                    && (!peer.optional()
                            || context.settings().dialect().has(PnpmTrait.TREATS_OPTIONAL_PEER_DEPENDENCY_AS_PEER));
            if (installed
                    || project.taken.contains(alias)
                    || (placement.parent != null && placement.parent.hasInSight(alias))) {
                names.add(alias);
            }
        }
        return names;
    }

    public List<PendingDependency> of(ProjectTree project, PlacedDependency parent, Set<String> leftToPeers)
            throws IOException {
        SnapshotKey key = parent.lockedKey;
        Map<String, Reference> locked = key == null ? Map.of() : previous.dependencies(key);
        List<PendingDependency> edges = new ArrayList<>();
        for (WantedDependency wanted : parent.isReused() ? lockedDependencies(parent) : declaredDependencies(parent)) {
            if (!leftToPeers.contains(wanted.alias())) {
                SnapshotKey before = locked.get(wanted.alias()) instanceof Reference.ToSnapshot to ? to.key() : null;
                edges.add(new PendingDependency(project, parent, wanted, before));
            }
        }
        return edges;
    }

    /** The declared peers that none of the package's own dependencies stands in for. */
    public SortedMap<String, PeerDependency> peersOf(PlacedDependency placement, List<PendingDependency> edges)
            throws IOException {
        SortedMap<String, PeerDependency> peers = placement.isReused()
                ? PackageRequirements.peersOf(placement.occurrence.target.entry)
                : new TreeMap<>(context.manifests().of(placement.candidate).peers());
        for (PendingDependency edge : edges) {
            peers.remove(edge.wanted().alias());
        }
        if (placement.candidate.isLocalFolder()) {
            peers.replaceAll((name, peer) ->
                    new PeerDependency(throughCatalog(name, peer.specifier()), peer.optional(), peer.implied()));
        }
        return peers;
    }

    private List<WantedDependency> declaredDependencies(PlacedDependency parent) throws IOException {
        List<WantedDependency> declared =
                context.manifests().of(parent.candidate).dependencies();
        if (!parent.candidate.isLocalFolder()) {
            return declared;
        }
        List<WantedDependency> dependencies = new ArrayList<>();
        for (WantedDependency wanted : declared) {
            dependencies.add(wanted.withSpecifier(throughCatalog(wanted.alias(), wanted.specifier())));
        }
        return dependencies;
    }

    private String throughCatalog(String alias, String specifier) {
        return requireNonNullElse(context.workspace().catalogs().resolve(alias, specifier), specifier);
    }

    /** A snapshot also lists the peers that it was bound to, which are bound anew. */
    private List<WantedDependency> lockedDependencies(PlacedDependency parent) {
        SnapshotKey key = requireNonNull(parent.lockedKey);
        Snapshot snapshot = previous.snapshot(key);
        List<WantedDependency> dependencies = new ArrayList<>();
        for (Map.Entry<String, Reference> edge : previous.dependencies(key).entrySet()) {
            String alias = edge.getKey();
            LockedPackage entry = parent.occurrence.target.entry;
            boolean bound = entry.optionalPeers().contains(alias)
                    ? snapshot.optionalDependencies().containsKey(alias)
                    : entry.peerDependencies().containsKey(alias);
            if (edge.getValue() instanceof Reference.ToSnapshot child && !bound) {
                String specifier = exactSpecifier(PackageId.of(child.key()));
                dependencies.add(new WantedDependency(
                        alias, specifier, snapshot.optionalDependencies().containsKey(alias), false));
            }
        }
        return dependencies;
    }

    /** The specifier that asks for just this package, whatever its alias. */
    private static String exactSpecifier(PackageId id) {
        return Version.parse(id.version()) == null
                ? id.source()
                : requireNonNullElse(id.registry(), "npm") + ':' + id.name() + '@' + id.version();
    }
}
