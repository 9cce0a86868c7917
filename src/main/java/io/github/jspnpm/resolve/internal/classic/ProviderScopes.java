package io.github.jspnpm.resolve.internal.classic;

import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.resolve.internal.peers.PeerScope;
import io.github.jspnpm.resolve.internal.sources.Candidate;
import io.github.jspnpm.resolve.internal.tree.Occurrence;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Says which providers of peers each place in one project sees. */
final class ProviderScopes {
    private final Set<String> peerNames;
    private final PnpmDialect dialect;
    private final Map<Occurrence, PeerScope> offeredIn = new HashMap<>();

    ProviderScopes(Set<String> peerNames, PnpmDialect dialect) {
        this.peerNames = peerNames;
        this.dialect = dialect;
    }

    /** Notes the scope in which the peers of some siblings are bound. */
    void offer(Collection<Occurrence> siblings, PeerScope scope) {
        siblings.forEach(sibling -> offeredIn.put(sibling, scope));
    }

    /** Null for an occurrence that the walk through this project has not come to. */
    @Nullable
    PeerScope of(Occurrence occurrence) {
        return offeredIn.get(occurrence);
    }

    /** The scope for a package and its dependencies. The same version from further up stays, which spares a copy. */
    PeerScope below(Map<String, Occurrence> children, PeerScope outer) {
        Map<String, Occurrence> offering = new LinkedHashMap<>(children);
        if (!dialect.has(PnpmTrait.INNER_ALIAS_PROVIDES_REAL_NAME)) {
            offering.keySet().retainAll(peerNames);
        }
        PeerScope own = PeerScope.of(offering, peerNames);
        Map<String, PeerScope.Provider> nearer = new HashMap<>();
        own.providers().forEach((name, provider) -> {
            PeerScope.Provider inherited = outer.get(name);
            if (inherited == null) {
                nearer.put(name, provider);
            } else if (!isSameVersion(inherited, provider)
                    || splitsAPeer(inherited, children.values(), outer.with(own.providers()))) {
                nearer.put(name, new PeerScope.Provider(provider.occurrence(), provider.alias(), true));
            }
        });
        return outer.with(nearer);
    }

    private static boolean isSameVersion(PeerScope.Provider inherited, PeerScope.Provider own) {
        Candidate left = inherited.target().origin;
        Candidate right = own.target().origin;
        return left.name().equals(right.name())
                && left.version().equals(right.version())
                && Objects.equals(inherited.alias(), own.alias());
    }

    /** Whether a dependency would see one version of a peer itself, and another through the inherited provider. */
    private boolean splitsAPeer(PeerScope.Provider inherited, Collection<Occurrence> children, PeerScope here) {
        PeerScope there = of(inherited.occurrence());
        if (there == null || !dialect.has(PnpmTrait.KEEPS_SHARED_PEER_IN_ONE_VERSION)) {
            return false;
        }
        String provided = inherited.target().origin.name();
        for (String name : inherited.target().peers.keySet()) {
            PeerScope.Provider before = there.get(name);
            PeerScope.Provider now = here.get(name);
            if (before != null
                    && now != null
                    && before.target() != now.target()
                    && children.stream()
                            .anyMatch(child ->
                                    child.target.peers.containsKey(provided) && child.target.peers.containsKey(name))) {
                return true;
            }
        }
        return false;
    }
}
