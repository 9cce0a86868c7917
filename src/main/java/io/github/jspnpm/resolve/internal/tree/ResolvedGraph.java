package io.github.jspnpm.resolve.internal.tree;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.freshness.Patches;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.lockfile.internal.PackageId;
import io.github.jspnpm.resolve.internal.manifests.PackageManifests;
import io.github.jspnpm.resolve.internal.manifests.PackageRequirements;
import io.github.jspnpm.resolve.internal.manifests.PeerDependency;
import io.github.jspnpm.resolve.internal.sources.Candidate;
import io.github.jspnpm.workspace.Components;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Every package that a resolution has chosen so far. */
public final class ResolvedGraph {
    private final Patches patches;
    private final PreviousLockfile previous;
    private final Map<PackageId, ResolvedPackage> packages = new LinkedHashMap<>();
    private final Map<String, List<ResolvedPackage>> byName = new HashMap<>();
    private final Set<String> peerNames = new HashSet<>();
    private final List<ResolvedPackage> unsorted = new ArrayList<>();
    private final Map<String, Set<String>> optionalPeerRanges = new HashMap<>();
    private int occurrences;
    private int loops;
    private int revisions;

    public ResolvedGraph(Patches patches, PreviousLockfile previous) {
        this.patches = patches;
        this.previous = previous;
    }

    /** A graph that starts from the same lockfile, and has chosen nothing yet. */
    public ResolvedGraph emptyCopy() {
        return new ResolvedGraph(patches, previous);
    }

    /**
     * The package for a candidate, which is added when it is met for the first time.
     *
     * @param lockedKey the snapshot that describes a candidate without a manifest
     */
    public ResolvedPackage packageOf(
            Candidate candidate, @Nullable SnapshotKey lockedKey, int depth, PackageManifests manifests)
            throws IOException {
        ResolvedPackage target = packages.get(candidate.packageId());
        if (target != null) {
            return target;
        }
        boolean leaf = true;
        if (candidate.kind() == Candidate.Kind.LINK) {
            target = add(candidate, LockedPackage.of(candidate.resolution()));
        } else if (candidate.manifest() == null) {
            target = add(candidate, null);
            leaf = previous.dependencies(requireNonNull(lockedKey)).isEmpty();
        } else {
            PackageRequirements requirements = manifests.of(candidate);
            target = add(candidate, requirements.entry());
            leaf = requirements.dependencies().isEmpty();
        }
        if (leaf && target.entry.peerDependencies().isEmpty()) {
            target.leaf = new Occurrence(target, depth, true);
        }
        return target;
    }

    /** @param described what its manifest gives for the lockfile; null to keep the locked entry */
    private ResolvedPackage add(Candidate candidate, @Nullable LockedPackage described) {
        PackageId id = candidate.packageId();
        LockedPackage entry = entryOf(id, described);
        Patches.Patch patch =
                candidate.kind() == Candidate.Kind.LINK ? null : patches.find(candidate.name(), candidate.version());
        ResolvedPackage added = new ResolvedPackage(
                patch == null ? id.toString() : id + "(patch_hash=" + patch.hash() + ")", candidate, entry);
        packages.put(id, added);
        byName.putIfAbsent(candidate.name(), new ArrayList<>());
        requireNonNull(byName.get(candidate.name())).add(added);
        unsorted.add(added);
        return added;
    }

    /** A registry cannot replace the checksum of a version that is locked, nor take back its deprecation. */
    public LockedPackage entryOf(PackageId packageId, @Nullable LockedPackage described) {
        LockedPackage locked = previous.entry(packageId);
        if (described == null || locked == null || packageId.isLocal()) {
            return requireNonNull(described == null ? locked : described);
        }
        boolean sameForm =
                locked.resolution().getClass() == described.resolution().getClass();
        return new LockedPackage(
                sameForm && locked.resolution() instanceof Resolution.Registry
                        ? locked.resolution()
                        : described.resolution(),
                described.version(),
                described.engines(),
                described.platforms().libc().isEmpty()
                                && !locked.platforms().libc().isEmpty()
                        ? locked.platforms()
                        : described.platforms(),
                locked.deprecated() == null ? described.deprecated() : locked.deprecated(),
                described.hasBin(),
                described.peerDependencies(),
                described.optionalPeers(),
                described.bundledDependencies(),
                locked.other());
    }

    /** An occurrence that is numbered after all earlier ones. */
    public Occurrence occurrenceOf(ResolvedPackage target, int depth, boolean lasting) {
        Occurrence occurrence = target.occurrence(depth, lasting);
        occurrence.serial = ++occurrences;
        return occurrence;
    }

    public Collection<ResolvedPackage> all() {
        return packages.values();
    }

    public List<ResolvedPackage> named(String name) {
        return byName.getOrDefault(name, List.of());
    }

    /** Every name that some package asks for as a peer. The set grows with the graph. */
    public Set<String> peerNames() {
        return peerNames;
    }

    /** The ranges in which packages ask for a name as an optional peer. */
    public Set<String> optionalPeerRanges(String name) {
        return optionalPeerRanges.getOrDefault(name, Set.of());
    }

    void notePeers(Map<String, PeerDependency> peers) {
        peerNames.addAll(peers.keySet());
        peers.forEach((name, peer) -> {
            if (peer.optional()) {
                optionalPeerRanges
                        .computeIfAbsent(name, unused -> new HashSet<>())
                        .add(peer.specifier());
            }
        });
    }

    /** Counts the times that a package got other dependencies than it had, which voids what was derived from them. */
    public int revisions() {
        return revisions;
    }

    void revised() {
        revisions++;
        unsorted.clear();
        for (ResolvedPackage each : packages.values()) {
            each.loop = 0;
            unsorted.add(each);
        }
    }

    /** Numbers the loops among new packages. No older package leads to a new one, so older loops stay as they are. */
    void findLoops() {
        for (List<ResolvedPackage> loop : Components.of(unsorted, ResolvedGraph::newChildren)) {
            loops++;
            for (ResolvedPackage member : loop) {
                member.loop = loops;
            }
        }
        unsorted.clear();
    }

    private static Collection<ResolvedPackage> newChildren(ResolvedPackage parent) {
        List<ResolvedPackage> children = new ArrayList<>();
        for (Occurrence child : parent.children.values()) {
            if (child.target.loop == 0) {
                children.add(child.target);
            }
        }
        return children;
    }

    /** All that some occurrences depend on, themselves included. */
    public static Set<ResolvedPackage> below(Collection<Occurrence> tops) {
        Set<ResolvedPackage> reached = new LinkedHashSet<>();
        Deque<Occurrence> pending = new ArrayDeque<>(tops);
        while (!pending.isEmpty()) {
            ResolvedPackage next = pending.remove().target;
            if (reached.add(next)) {
                pending.addAll(next.children.values());
            }
        }
        return reached;
    }
}
