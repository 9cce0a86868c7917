package io.github.jspnpm.resolve.internal.peers;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.resolve.internal.manifests.PeerDependency;
import io.github.jspnpm.resolve.internal.sources.Candidate;
import io.github.jspnpm.resolve.internal.sources.WantedDependency;
import io.github.jspnpm.resolve.internal.tree.Occurrence;
import io.github.jspnpm.resolve.internal.tree.ProjectTree;
import io.github.jspnpm.resolve.internal.tree.ResolutionContext;
import io.github.jspnpm.resolve.internal.versions.VersionSelector;
import io.github.jspnpm.resolve.internal.versions.VersionSelectors;
import io.github.jspnpm.workspace.Overrides;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Says in which version a required peer is installed. It favours the root project's, then one that is there. */
public final class MissingPeerVersions {
    private final ResolutionContext context;
    private final Settings settings;
    private final VersionSelectors selectors;
    private final KnownVersions known;
    private final Map<String, String> rootSpecifiers = new HashMap<>();
    private final boolean autoInstall;

    /** @param root the project whose dependencies serve as peers in all others */
    public MissingPeerVersions(ResolutionContext context, KnownVersions known, @Nullable ProjectTree root) {
        this.context = context;
        this.settings = context.settings();
        this.selectors = context.selectors();
        this.known = known;
        this.autoInstall = settings.get(ResolveSettings.AUTO_INSTALL_PEERS);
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

    @Nullable
    String rootSpecifier(String name) {
        return rootSpecifiers.get(name);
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
        for (String version : known.forRequired(project, name)) {
            if (selector.tolerates(selectors.of(version).version())) {
                return version;
            }
        }
        return autoInstall ? range : null;
    }
}
