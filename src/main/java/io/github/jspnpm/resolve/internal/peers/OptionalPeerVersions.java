package io.github.jspnpm.resolve.internal.peers;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.resolve.internal.manifests.PackageRequirements;
import io.github.jspnpm.resolve.internal.manifests.PeerDependency;
import io.github.jspnpm.resolve.internal.sources.Candidate;
import io.github.jspnpm.resolve.internal.sources.WantedDependency;
import io.github.jspnpm.resolve.internal.tree.DependencyResolver;
import io.github.jspnpm.resolve.internal.tree.Occurrence;
import io.github.jspnpm.resolve.internal.tree.PendingDependency;
import io.github.jspnpm.resolve.internal.tree.ProjectTree;
import io.github.jspnpm.resolve.internal.tree.ResolutionContext;
import io.github.jspnpm.resolve.internal.tree.ResolvedGraph;
import io.github.jspnpm.resolve.internal.tree.ResolvedPackage;
import io.github.jspnpm.resolve.internal.versions.VersionSelector;
import io.github.jspnpm.resolve.internal.versions.VersionSelectors;
import io.github.jspnpm.semver.Range;
import io.github.jspnpm.semver.Version;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Says whether a missing optional peer is supplied, and in which of the versions that the workspace has anyway. */
public final class OptionalPeerVersions {
    private final ResolutionContext context;
    private final VersionSelectors selectors;
    private final ResolvedGraph graph;
    private final KnownVersions known;
    private final MissingPeerVersions required;
    private final DependencyResolver resolver;
    private final boolean projectScoped;
    private final @Nullable ProjectTree root;

    /** @param root the project whose dependencies serve as peers in all others */
    public OptionalPeerVersions(
            ResolutionContext context,
            ResolvedGraph graph,
            KnownVersions known,
            MissingPeerVersions required,
            DependencyResolver resolver,
            @Nullable ProjectTree root) {
        this.context = context;
        this.selectors = context.selectors();
        this.graph = graph;
        this.known = known;
        this.required = required;
        this.resolver = resolver;
        this.root = root;
        this.projectScoped = context.settings().get(ResolveSettings.PROJECT_SCOPED_OPTIONAL_PEERS)
                || !context.settings().get(ResolveSettings.DEDUPE_PEER_DEPENDENTS);
    }

    List<WantedDependency> of(ProjectTree project, Map<String, List<PeerDependency>> missing) throws IOException {
        List<WantedDependency> peers = new ArrayList<>();
        for (Map.Entry<String, List<PeerDependency>> entry : missing.entrySet()) {
            String name = entry.getKey();
            boolean optional = !project.taken.contains(name);
            for (PeerDependency peer : entry.getValue()) {
                optional &= peer.optional();
            }
            String version = optional ? best(project, name, entry.getValue()) : null;
            if (version != null) {
                String ofRoot = requireNonNullElse(required.rootSpecifier(name), "");
                peers.add(new WantedDependency(
                        name,
                        ofRoot.startsWith("workspace:") && context.workspace().match(name, version) != null
                                ? ofRoot
                                : version,
                        false,
                        false));
            }
        }
        return peers;
    }

    private @Nullable String best(ProjectTree project, String name, List<PeerDependency> dependents)
            throws IOException {
        List<String> versions = known.forOptional(project, name);
        if (versions.isEmpty()) {
            return null;
        }
        for (VersionSelector range : rangesToMeet(name, dependents)) {
            versions.removeIf(version ->
                    !range.admits(requireNonNull(selectors.of(version).version())));
        }
        if (projectScoped) {
            versions.retainAll(versionsBelow(project, name));
        }
        for (String version : versions) {
            if (!clashes(project, name, version)) {
                project.refusedPeers.remove(name);
                return version;
            }
            project.refusedPeers.add(name);
        }
        return null;
    }

    /** Those of the dependents, and that of the root project unless it is at odds with one of them. */
    private List<VersionSelector> rangesToMeet(String name, List<PeerDependency> dependents) {
        List<VersionSelector> ranges = new ArrayList<>();
        dependents.forEach(peer -> ranges.add(selectors.ofPeer(peer.specifier())));
        String ofRoot = required.rootSpecifier(name);
        Range bound = ofRoot == null ? null : selectors.ofPeer(ofRoot).range();
        if (ofRoot != null
                && bound != null
                && ranges.stream()
                        .map(VersionSelector::range)
                        .allMatch(range -> range != null && range.intersects(bound))) {
            ranges.add(selectors.ofPeer(ofRoot));
        }
        return ranges;
    }

    private Set<String> versionsBelow(ProjectTree project, String name) {
        List<Occurrence> tops = new ArrayList<>(project.top.values());
        tops.addAll(root == null ? List.of() : root.top.values());
        Set<ResolvedPackage> reached = graph.named(name).isEmpty() ? Set.of() : ResolvedGraph.below(tops);
        Set<String> versions = new HashSet<>();
        for (ResolvedPackage chosen : graph.named(name)) {
            if (reached.contains(chosen)) {
                versions.add(chosen.origin.version());
            }
        }
        return versions;
    }

    /** Whether a package, or a peer that it would bring along, rejects a version that the project provides. */
    private boolean clashes(ProjectTree project, String name, String version) throws IOException {
        Map<String, String> brought = new HashMap<>(Map.of(name, version));
        List<Map.Entry<String, PeerDependency>> asked = new ArrayList<>();
        Map<String, String> step = Map.of(name, version);
        while (!step.isEmpty()) {
            Map<String, List<PeerDependency>> missing = new TreeMap<>();
            for (Map.Entry<String, String> added : step.entrySet()) {
                for (Map.Entry<String, PeerDependency> peer :
                        peersOf(project, added.getKey(), added.getValue()).entrySet()) {
                    asked.add(peer);
                    if (!peer.getValue().optional()
                            && !brought.containsKey(peer.getKey())
                            && providerIn(project, peer.getKey()) == null) {
                        missing.computeIfAbsent(peer.getKey(), unused -> new ArrayList<>())
                                .add(peer.getValue());
                    }
                }
            }
            Map<String, String> ranges = required.requiredRanges(missing);
            if (ranges.size() < missing.size()) {
                return true;
            }
            step = new TreeMap<>();
            for (WantedDependency peer : required.forRequired(project, ranges)) {
                Candidate candidate = lookUp(project, peer);
                if (candidate == null) {
                    return true;
                }
                step.put(peer.alias(), candidate.version());
            }
            brought.putAll(step);
        }
        return anyRejects(project, asked, brought);
    }

    /** @param brought by name, the versions that would be added to the project */
    private boolean anyRejects(
            ProjectTree project, List<Map.Entry<String, PeerDependency>> asked, Map<String, String> brought) {
        for (Map.Entry<String, PeerDependency> peer : asked) {
            Occurrence provider = providerIn(project, peer.getKey());
            String provided =
                    brought.getOrDefault(peer.getKey(), provider == null ? null : provider.target.origin.version());
            if (provided != null
                    && !selectors.ofPeer(peer.getValue().specifier()).tolerates(Version.parse(provided))) {
                return true;
            }
        }
        return false;
    }

    private Map<String, PeerDependency> peersOf(ProjectTree project, String name, String version) throws IOException {
        for (ResolvedPackage chosen : graph.named(name)) {
            if (chosen.origin.version().equals(version)) {
                return PackageRequirements.peersOf(chosen.entry);
            }
        }
        Candidate candidate = lookUp(project, new WantedDependency(name, version, false, false));
        return candidate == null ? Map.of() : context.manifests().of(candidate).peers();
    }

    /** Null when there is no such package. That is no failure, since it may never be installed. */
    private @Nullable Candidate lookUp(ProjectTree project, WantedDependency peer) throws IOException {
        try {
            return resolver.resolve(new PendingDependency(project, null, peer, null));
        } catch (JspnpmException e) {
            return null;
        }
    }

    private @Nullable Occurrence providerIn(ProjectTree project, String name) {
        PeerScope.Provider provider = PeerScope.of(project.top, Set.of(name)).get(name);
        if (provider != null) {
            return provider.occurrence();
        }
        return root == null ? null : root.top.get(name);
    }
}
