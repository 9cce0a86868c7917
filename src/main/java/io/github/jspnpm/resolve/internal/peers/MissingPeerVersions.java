package io.github.jspnpm.resolve.internal.peers;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.resolve.internal.manifests.PeerDependency;
import io.github.jspnpm.resolve.internal.sources.Candidate;
import io.github.jspnpm.resolve.internal.sources.WantedDependency;
import io.github.jspnpm.resolve.internal.tree.Occurrence;
import io.github.jspnpm.resolve.internal.tree.PreferredVersions;
import io.github.jspnpm.resolve.internal.tree.ProjectTree;
import io.github.jspnpm.resolve.internal.tree.ResolutionContext;
import io.github.jspnpm.resolve.internal.tree.ResolvedGraph;
import io.github.jspnpm.resolve.internal.tree.ResolvedPackage;
import io.github.jspnpm.resolve.internal.versions.VersionPreference;
import io.github.jspnpm.resolve.internal.versions.VersionSelector;
import io.github.jspnpm.resolve.internal.versions.VersionSelectors;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.Overrides;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Says in which version a missing peer is installed. It favours the root project's, then one that is there already. */
public final class MissingPeerVersions {
    private final ResolutionContext context;
    private final Settings settings;
    private final VersionSelectors selectors;
    private final ResolvedGraph graph;
    private final PreferredVersions preferences;
    private final Map<String, String> rootSpecifiers = new HashMap<>();
    private final boolean autoInstall;
    private final boolean projectScoped;
    private final @Nullable ProjectTree root;

    public MissingPeerVersions(
            ResolutionContext context, ResolvedGraph graph, PreferredVersions preferences, @Nullable ProjectTree root) {
        this.context = context;
        this.settings = context.settings();
        this.selectors = context.selectors();
        this.graph = graph;
        this.preferences = preferences;
        this.autoInstall = settings.get(ResolveSettings.AUTO_INSTALL_PEERS);
        this.root = root;
        this.projectScoped = settings.get(ResolveSettings.PROJECT_SCOPED_OPTIONAL_PEERS)
                || (settings.dialect().has(PnpmTrait.SCOPES_OPTIONAL_PEERS_WITHOUT_DEDUPE)
                        && !settings.get(ResolveSettings.DEDUPE_PEER_DEPENDENTS));
        if (root != null) {
            Map<String, String> byAlias = new HashMap<>();
            for (WantedDependency wanted : new TreeMap<>(root.wanted).values()) {
                Occurrence resolved = root.top.get(wanted.alias());
                if (resolved != null) {
                    Candidate origin = resolved.target.origin;
                    // A path would lead elsewhere from another project.
                    boolean path =
                            Specifier.parse(wanted.alias(), wanted.specifier()).localPath() != null;
                    String specifier = path ? origin.version() : wanted.specifier();
                    byAlias.put(wanted.alias(), specifier);
                    rootSpecifiers.putIfAbsent(origin.name(), specifier);
                }
            }
            rootSpecifiers.putAll(byAlias);
        }
    }

    /** One specifier for each required peer, except those on which the dependents cannot agree. */
    SortedMap<String, String> requiredRanges(Map<String, List<PeerDependency>> missing) {
        SortedMap<String, String> ranges = new TreeMap<>();
        for (Map.Entry<String, List<PeerDependency>> entry : missing.entrySet()) {
            Set<String> specifiers = new LinkedHashSet<>();
            boolean allRanges = true;
            for (PeerDependency peer : entry.getValue()) {
                if (!peer.optional() && specifiers.add(peer.specifier())) {
                    allRanges &= !selectors.of(peer.specifier()).isTag();
                }
            }
            String range = specifiers.size() > 1 ? selectors.intersect(specifiers) : null;
            if (range == null
                    && !specifiers.isEmpty()
                    && (specifiers.size() == 1
                            || (allRanges && settings.get(ResolveSettings.AUTO_INSTALL_PEERS_FROM_HIGHEST_MATCH)))) {
                range = String.join(" || ", specifiers);
            }
            if (range != null) {
                ranges.put(entry.getKey(), range);
            }
        }
        return ranges;
    }

    List<WantedDependency> forRequired(ProjectTree project, Map<String, String> ranges) {
        List<WantedDependency> peers = new ArrayList<>();
        for (Map.Entry<String, String> entry : ranges.entrySet()) {
            String specifier = required(project, entry.getKey(), entry.getValue());
            if (specifier != null && !specifier.equals(Overrides.REMOVE)) {
                peers.add(new WantedDependency(entry.getKey(), specifier, false, false));
            }
        }
        return peers;
    }

    private @Nullable String required(ProjectTree project, String name, String range) {
        String ofRoot = rootSpecifiers.get(name);
        String overridden = autoInstall || ofRoot != null
                ? context.workspace()
                        .rewriter()
                        .overrides()
                        .find(null, project.project.directory(), new Dependency(DependencyField.PEER, name, range))
                : null;
        if (overridden != null || ofRoot != null) {
            return overridden == null ? ofRoot : overridden;
        }
        VersionSelector selector = selectors.of(range);
        boolean anyRange = settings.dialect().has(PnpmTrait.INSTALLS_PEER_OUT_OF_RANGE)
                && selector.version() == null
                && !selector.isTag();
        for (Map.Entry<Version, String> known : knownVersions(name).entrySet()) {
            if (anyRange || selector.tolerates(known.getKey())) {
                return known.getValue();
            }
        }
        return autoInstall ? range : null;
    }

    List<WantedDependency> forOptional(ProjectTree project, Map<String, List<PeerDependency>> missing) {
        List<WantedDependency> peers = new ArrayList<>();
        for (Map.Entry<String, List<PeerDependency>> entry : missing.entrySet()) {
            String name = entry.getKey();
            boolean optional = !project.taken.contains(name);
            for (PeerDependency peer : entry.getValue()) {
                optional &= peer.optional();
            }
            String version = optional ? optional(project, name, entry.getValue()) : null;
            if (version != null) {
                String ofRoot = rootSpecifiers.getOrDefault(name, "");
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

    private @Nullable String optional(ProjectTree project, String name, List<PeerDependency> dependents) {
        VersionSelector ofRoot = selectors.ofPeer(rootSpecifiers.getOrDefault(name, "*"));
        Set<String> locked = project.lockedPeers.get(name);
        Set<String> own = projectScoped ? versionsBelow(project, name) : null;
        String best = null;
        int bestRank = 0;
        for (Map.Entry<Version, String> known : knownVersions(name).entrySet()) {
            boolean fits = own == null || own.contains(known.getValue());
            for (PeerDependency peer : dependents) {
                fits &= selectors.ofPeer(peer.specifier()).admits(known.getKey());
            }
            int rank = 1
                    + (ofRoot.admits(known.getKey()) ? 2 : 0)
                    + (locked != null && locked.contains(known.getValue()) ? 1 : 0);
            if (fits && clashes(project, name, known.getValue())) {
                graph.refusedPeers().add(name);
            } else if (fits && rank > bestRank) {
                best = known.getValue();
                bestRank = rank;
            }
        }
        return best;
    }

    /** Whether a package is in the range of all who miss it. */
    boolean suits(ResolvedPackage provider, List<PeerDependency> dependents) {
        for (PeerDependency peer : dependents) {
            if (peer.optional()
                    && !selectors.ofPeer(peer.specifier()).tolerates(Version.parse(provider.origin.version()))) {
                return false;
            }
        }
        return true;
    }

    /** From the highest down. */
    private SortedMap<Version, String> knownVersions(String name) {
        List<String> texts = new ArrayList<>(preferences.declaredAnywhere(name));
        if (settings.dialect().has(PnpmTrait.INSTALLS_PEER_FROM_OLD_LOCKFILE)) {
            for (VersionPreference locked : context.previous().preferences(name)) {
                texts.add(locked.selector().text());
            }
        }
        for (ResolvedPackage chosen : graph.named(name)) {
            if (chosen.origin.kind() == Candidate.Kind.REGISTRY || chosen.linkedByName) {
                texts.add(chosen.origin.version());
            }
        }
        SortedMap<Version, String> versions = new TreeMap<>(Collections.reverseOrder());
        for (String text : texts) {
            Version version = selectors.of(text).version();
            if (version != null) {
                versions.put(version, text);
            }
        }
        return versions;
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
    private boolean clashes(ProjectTree project, String name, String version) {
        if (!settings.dialect().has(PnpmTrait.SKIPS_CLASHING_OPTIONAL_PEERS)) {
            return false;
        }
        Deque<ResolvedPackage> pending = new ArrayDeque<>();
        for (ResolvedPackage chosen : graph.named(name)) {
            if (chosen.origin.version().equals(version)) {
                pending.add(chosen);
            }
        }
        Set<String> seen = new HashSet<>(Set.of(name));
        while (!pending.isEmpty()) {
            for (Map.Entry<String, PeerDependency> peer : pending.remove().peers.entrySet()) {
                VersionSelector range = selectors.ofPeer(peer.getValue().specifier());
                Occurrence provided = providerIn(project, peer.getKey());
                if (provided != null && !range.tolerates(Version.parse(provided.target.origin.version()))) {
                    return true;
                }
                if (provided == null && !peer.getValue().optional() && seen.add(peer.getKey())) {
                    for (ResolvedPackage brought : graph.named(peer.getKey())) {
                        if (range.tolerates(Version.parse(brought.origin.version()))) {
                            pending.add(brought);
                        }
                    }
                }
            }
        }
        return false;
    }

    private @Nullable Occurrence providerIn(ProjectTree project, String name) {
        PeerScope.Provider provider = PeerScope.of(project.top, Set.of(name)).get(name);
        if (provider != null) {
            return provider.occurrence();
        }
        return root == null ? null : root.top.get(name);
    }
}
