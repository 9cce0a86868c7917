package io.github.jspnpm.resolve.internal.classic;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.resolve.internal.sources.Candidate;
import io.github.jspnpm.resolve.internal.sources.WantedDependency;
import io.github.jspnpm.resolve.internal.tree.ProjectTree;
import io.github.jspnpm.resolve.internal.tree.ResolutionContext;
import io.github.jspnpm.resolve.internal.tree.ResolvedGraph;
import io.github.jspnpm.resolve.internal.versions.VersionSelector;
import io.github.jspnpm.resolve.internal.versions.VersionSelectors;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.Overrides;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Says in which version a missing peer is installed: the root project's, or else the highest that is known. */
final class HoistedVersions {
    private final ResolutionContext context;
    private final VersionSelectors selectors;
    private final PnpmDialect dialect;
    private final ResolvedGraph graph;
    private final boolean autoInstall;
    private final Map<String, String> rootSpecifiers = new HashMap<>();

    /** @param root the project whose dependencies serve as peers in all others */
    HoistedVersions(ResolutionContext context, ResolvedGraph graph, @Nullable TopLevel root) {
        this.context = context;
        this.selectors = context.selectors();
        this.dialect = context.settings().dialect();
        this.graph = graph;
        this.autoInstall = context.settings().get(ResolveSettings.AUTO_INSTALL_PEERS);
        if (root != null && dialect.has(PnpmTrait.INSTALLS_PEER_IN_RANGE_OF_ROOT)) {
            Map<String, String> byAlias = new HashMap<>();
            new TreeMap<>(root.occurrences).forEach((alias, occurrence) -> {
                Candidate origin = occurrence.target.origin;
                byAlias.put(alias, specifierOf(requireNonNull(root.project.wanted.get(alias)), origin));
                rootSpecifiers.putIfAbsent(origin.name(), requireNonNull(byAlias.get(alias)));
            });
            rootSpecifiers.putAll(byAlias);
        }
    }

    /** A range starts at the version that the root has. A path would lead elsewhere from another project. */
    private String specifierOf(WantedDependency wanted, Candidate resolved) {
        String specifier = wanted.specifier();
        if (Specifier.parse(wanted.alias(), specifier).localPath() != null) {
            return resolved.version();
        }
        VersionSelector range = selectors.of(specifier);
        if (range.isTag() || range.version() != null || resolved.kind() != Candidate.Kind.REGISTRY) {
            return specifier;
        }
        return (specifier.startsWith("~") ? "~" : "^") + resolved.version();
    }

    /** @param missing by name, the ranges that a peer must fit */
    List<WantedDependency> ofRequired(ProjectTree project, Map<String, Set<String>> missing) {
        List<WantedDependency> peers = new ArrayList<>();
        missing.forEach((name, ranges) -> {
            String specifier = required(project, name, ranges);
            if (specifier != null && !specifier.equals(Overrides.REMOVE)) {
                peers.add(new WantedDependency(name, specifier, false, false));
            }
        });
        return peers;
    }

    private @Nullable String required(ProjectTree project, String name, Set<String> ranges) {
        String exact = ranges.stream()
                .filter(text -> selectors.of(text).version() != null)
                .findAny()
                .orElse(null);
        String range =
                exact != null ? exact : requireNonNullElse(selectors.intersect(ranges), String.join(" || ", ranges));
        String ofRoot = rootSpecifiers.get(name);
        if (dialect.has(PnpmTrait.OVERRIDES_INSTALLED_PEERS) && (autoInstall || ofRoot != null)) {
            String overridden = context.workspace()
                    .rewriter()
                    .overrides()
                    .find(null, project.project.directory(), new Dependency(DependencyField.PEER, name, range));
            if (overridden != null) {
                return overridden;
            }
        }
        if (ofRoot != null) {
            return ofRoot;
        }
        boolean anyVersion = dialect.has(PnpmTrait.INSTALLS_PEER_OUT_OF_RANGE)
                && (exact == null || dialect.has(PnpmTrait.INSTALLS_PEER_OUT_OF_EXACT_RANGE));
        for (Version known : knownVersions(name)) {
            if (anyVersion || selectors.of(range).tolerates(known)) {
                return known.toString();
            }
        }
        return autoInstall ? range : null;
    }

    /** An optional peer is installed only in a version that is known, and that fits all who ask for it. */
    List<WantedDependency> ofOptional(Map<String, Set<String>> missing) {
        List<WantedDependency> peers = new ArrayList<>();
        missing.forEach((name, ranges) -> {
            List<VersionSelector> all = new ArrayList<>();
            ranges.forEach(range -> all.add(selectors.of(range)));
            String ofRoot = rootSpecifiers.get(name);
            if (ofRoot != null
                    && dialect.has(PnpmTrait.KEEPS_OPTIONAL_PEER_IN_RANGE_OF_ROOT)
                    && !selectors.ofPeer(ofRoot).isTag()) {
                all.add(selectors.ofPeer(ofRoot));
            }
            knownVersions(name).stream()
                    .filter(version -> all.stream().allMatch(range -> range.admits(version)))
                    .findFirst()
                    .ifPresent(version -> peers.add(new WantedDependency(name, version.toString(), true, false)));
        });
        return peers;
    }

    /** From the highest down. A version counts even if only the previous lockfile has it. */
    private SortedSet<Version> knownVersions(String name) {
        List<VersionSelector> known = new ArrayList<>();
        if (autoInstall) {
            context.previous().lockedVersions(name).forEach(locked -> known.add(locked.selector()));
        }
        graph.named(name).forEach(chosen -> known.add(selectors.of(chosen.origin.version())));
        SortedSet<Version> versions = new TreeSet<>(Collections.reverseOrder());
        for (VersionSelector selector : known) {
            if (selector.version() != null) {
                versions.add(selector.version());
            }
        }
        return versions;
    }
}
