package io.github.jspnpm.resolve.internal.peers;

import io.github.jspnpm.resolve.internal.manifests.PeerDependency;
import io.github.jspnpm.resolve.internal.tree.ProjectTree;
import io.github.jspnpm.resolve.internal.tree.ResolvedGraph;
import io.github.jspnpm.resolve.internal.versions.VersionSelectors;
import io.github.jspnpm.semver.Version;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * The providers that a project does not depend on, but has borrowed from inside its tree. Such a provider serves an
 * optional peer only within that peer's range.
 */
final class BorrowedProviders {
    private final ResolvedGraph graph;
    private final VersionSelectors selectors;

    /** Those that are outside the range of some optional peer. The others are as good as any provider. */
    private final Set<PeerScope.Provider> disputed = Collections.newSetFromMap(new IdentityHashMap<>());

    BorrowedProviders(ResolvedGraph graph, VersionSelectors selectors) {
        this.graph = graph;
        this.selectors = selectors;
    }

    void note(ProjectTree project, PeerScope top) {
        top.providers().forEach((name, provider) -> {
            if (project.isBorrowed(provider.occurrence()) && !project.declared.containsKey(name)) {
                for (String range : graph.optionalPeerRanges(name)) {
                    if (!isIn(range, provider)) {
                        disputed.add(provider);
                    }
                }
            }
        });
    }

    boolean isDisputed(PeerScope.Provider provider) {
        return disputed.contains(provider);
    }

    boolean declines(PeerDependency peer, PeerScope.Provider provider) {
        return peer.optional() && isDisputed(provider) && !isIn(peer.specifier(), provider);
    }

    /** A binding that met a disputed provider holds only where that one is on offer. */
    void noteDisputes(PeerBinding binding, PeerScope scope) {
        if (disputed.isEmpty()) {
            return;
        }
        for (Set<String> names : List.of(binding.bound.keySet(), binding.missing.keySet())) {
            for (String name : names) {
                PeerScope.Provider provider = scope.get(name);
                if (provider != null && isDisputed(provider)) {
                    binding.disputed.put(name, provider.target());
                }
            }
        }
    }

    private boolean isIn(String range, PeerScope.Provider provider) {
        return selectors
                .ofPeer(range)
                .tolerates(Version.parse(provider.target().origin.version()));
    }
}
