package io.github.jspnpm.resolve.internal.tree;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.lockfile.LockedDependency;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.lockfile.internal.Reference;
import io.github.jspnpm.resolve.internal.manifests.PeerDependency;
import io.github.jspnpm.resolve.internal.sources.WantedDependency;
import io.github.jspnpm.resolve.internal.versions.VersionSelector;
import io.github.jspnpm.semver.Version;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Moves a project's locked dependency up within its range, when a new or changed dependency needs a newer version of
 * it as a peer. That is found out on a trial graph, so that the real one is built around the new version.
 */
public final class DirectPeerUpgrades {
    private final ResolutionContext context;
    private final DependencyResolver resolver;
    private final TreeBuilder trial;

    /** @param graph an empty graph for the trial alone */
    public DirectPeerUpgrades(
            ResolutionContext context, List<ProjectTree> projects, ResolvedGraph graph, MetadataPrefetcher prefetcher) {
        PreferredVersions preferences =
                new PreferredVersions(context.settings(), projects, context.previous(), graph, context.selectors());
        this.context = context;
        this.resolver = new DependencyResolver(context, new LockedVersionPolicy(context, preferences));
        this.trial = new TreeBuilder(context, graph, new PackageOwners(), resolver, prefetcher);
    }

    /** What a project asks for, with an exact version for each dependency that has to move. */
    public Collection<WantedDependency> wantedBy(ProjectTree project) throws IOException {
        Map<String, Version> locked = lockedInRange(project);
        if (project.changed.isEmpty() || locked.isEmpty()) {
            return project.wanted.values();
        }
        Map<String, WantedDependency> wanted = new LinkedHashMap<>(project.wanted);
        Map<Boolean, List<WantedDependency>> byChange = wanted.values().stream()
                .collect(Collectors.partitioningBy(dependency -> project.changed.contains(dependency.alias())));
        trial.add(project, requireNonNull(byChange.get(true)));
        locked.entrySet()
                .removeIf(dependency -> peerRanges(project, dependency.getKey()).stream()
                        .allMatch(range -> context.selectors().of(range).tolerates(dependency.getValue())));
        if (!locked.isEmpty()) {
            trial.add(project, requireNonNull(byChange.get(false)));
        }
        for (Map.Entry<String, Version> dependency : locked.entrySet()) {
            WantedDependency declared = requireNonNull(wanted.get(dependency.getKey()));
            Version better = bestForAll(project, declared);
            if (better != null && better.compareTo(dependency.getValue()) > 0) {
                wanted.put(declared.alias(), declared.withSpecifier(better.toString()));
            }
        }
        project.top.clear();
        return wanted.values();
    }

    /** The locked versions of the unchanged dependencies that are declared by a range. */
    private Map<String, Version> lockedInRange(ProjectTree project) {
        Map<String, Version> versions = new TreeMap<>();
        for (WantedDependency wanted : project.wanted.values()) {
            LockedDependency locked =
                    project.changed.contains(wanted.alias()) ? null : project.locked.get(wanted.alias());
            SnapshotKey key = locked == null ? null : Reference.keyOf(wanted.alias(), locked.version());
            Version version = key == null ? null : Version.parse(key.version());
            VersionSelector declared = context.selectors().of(wanted.specifier());
            if (version != null && declared.version() == null && declared.admits(version)) {
                versions.put(wanted.alias(), version);
            }
        }
        return versions;
    }

    /** The ranges in which the packages below a project need one of its own dependencies. */
    private Set<String> peerRanges(ProjectTree project, String name) {
        Set<String> ranges = new TreeSet<>();
        Set<ResolvedPackage> seen = new HashSet<>();
        Deque<Occurrence> pending = new ArrayDeque<>(project.top.values());
        while (!pending.isEmpty()) {
            ResolvedPackage next = pending.remove().target;
            if (seen.add(next) && !next.children.containsKey(name)) {
                PeerDependency peer = next.peers.get(name);
                if (peer != null) {
                    ranges.add(context.selectors().ofPeer(peer.specifier()).text());
                }
                pending.addAll(next.children.values());
            }
        }
        return ranges;
    }

    /** Null when no version suits both the project and all who need it. */
    private @Nullable Version bestForAll(ProjectTree project, WantedDependency declared) throws IOException {
        Set<String> ranges = peerRanges(project, declared.alias());
        ranges.add(declared.specifier());
        String common = context.selectors().intersect(ranges);
        try {
            return common == null
                    ? null
                    : Version.parse(
                            resolver.resolve(new PendingDependency(project, null, declared.withSpecifier(common), null))
                                    .version());
        } catch (JspnpmException e) {
            // The locked version stays, and the peer is reported as unmet.
            return null;
        }
    }
}
