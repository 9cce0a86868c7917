package io.github.jspnpm.resolve;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.lockfile.LockedDependency;
import io.github.jspnpm.lockfile.Snapshot;
import io.github.jspnpm.lockfile.SnapshotKey;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;

/** Lists the dependencies of a project or a package, each with the snapshot that it is locked to. */
final class ChildEdges {
    private final Context context;
    private final PreviousLockfile previous;

    ChildEdges(Context context) {
        this.context = context;
        this.previous = context.previous();
    }

    List<Edge> of(ProjectTree project, Collection<Wanted> dependencies) {
        Map<String, LockedDependency> locked = previous.importer(project.id).allDependencies();
        List<Edge> edges = new ArrayList<>();
        for (Wanted wanted : dependencies) {
            LockedDependency before = project.declared.containsKey(wanted.alias()) ? locked.get(wanted.alias()) : null;
            edges.add(new Edge(
                    project,
                    null,
                    wanted,
                    before == null ? null : SnapshotKey.referredTo(wanted.alias(), before.version())));
        }
        return edges;
    }

    /** The dependencies that are peers too, and that a provider from above is to serve. */
    Set<String> leftToPeers(ProjectTree project, Placement placement) {
        if (placement.isReused()) {
            return Set.of();
        }
        Requirements requirements = context.manifests().of(placement.candidate);
        Set<String> names = new HashSet<>();
        for (Wanted dependency : requirements.dependencies()) {
            Peer peer = requirements.peers().get(dependency.alias());
            if (peer != null
                    && !dependency.optional()
                    && ((!peer.optional() && context.settings().get(ResolveSettings.AUTO_INSTALL_PEERS))
                            || project.taken.contains(dependency.alias())
                            || (placement.parent != null && placement.parent.hasInSight(dependency.alias())))) {
                names.add(dependency.alias());
            }
        }
        return names;
    }

    List<Edge> of(ProjectTree project, Placement parent, Set<String> leftToPeers) {
        String key = parent.lockedKey;
        Map<String, String> locked = key == null ? Map.of() : previous.edges(key);
        List<Edge> edges = new ArrayList<>();
        for (Wanted wanted : parent.isReused() ? lockedDependencies(parent) : declaredDependencies(parent)) {
            if (!leftToPeers.contains(wanted.alias())) {
                String reference = locked.get(wanted.alias());
                edges.add(new Edge(
                        project,
                        parent,
                        wanted,
                        reference == null ? null : SnapshotKey.referredTo(wanted.alias(), reference)));
            }
        }
        return edges;
    }

    /** The declared peers that none of the package's own dependencies stands in for. */
    SortedMap<String, Peer> peersOf(Placement placement, List<Edge> edges) {
        SortedMap<String, Peer> peers = Requirements.peersOf(placement.occurrence.target.entry);
        for (Edge edge : edges) {
            peers.remove(edge.wanted().alias());
        }
        for (Map.Entry<String, Peer> peer : placement.candidate.isLocalFolder()
                ? peers.entrySet()
                : Map.<String, Peer>of().entrySet()) {
            peer.setValue(new Peer(
                    throughCatalog(peer.getKey(), peer.getValue().specifier()),
                    peer.getValue().optional()));
        }
        return peers;
    }

    private List<Wanted> declaredDependencies(Placement parent) {
        List<Wanted> declared = context.manifests().of(parent.candidate).dependencies();
        if (!parent.candidate.isLocalFolder()) {
            return declared;
        }
        List<Wanted> dependencies = new ArrayList<>();
        for (Wanted wanted : declared) {
            dependencies.add(wanted.withSpecifier(throughCatalog(wanted.alias(), wanted.specifier())));
        }
        return dependencies;
    }

    private String throughCatalog(String alias, String specifier) {
        return requireNonNullElse(context.workspace().catalogs().resolve(alias, specifier), specifier);
    }

    /** A snapshot also lists the peers that it was bound to, which are bound anew. */
    private List<Wanted> lockedDependencies(Placement parent) {
        String key = requireNonNull(parent.lockedKey);
        Snapshot snapshot = previous.snapshot(key);
        List<Wanted> dependencies = new ArrayList<>();
        for (Map.Entry<String, String> edge : previous.edges(key).entrySet()) {
            String alias = edge.getKey();
            String child = SnapshotKey.referredTo(alias, edge.getValue());
            if (child != null
                    && !parent.occurrence.target.entry.peerDependencies().containsKey(alias)) {
                SnapshotKey target = SnapshotKey.parse(child);
                String specifier = target.version().indexOf(':') < 0 ? "npm:" + target.packageId() : target.version();
                dependencies.add(new Wanted(
                        alias, specifier, snapshot.optionalDependencies().containsKey(alias), false));
            }
        }
        return dependencies;
    }
}
