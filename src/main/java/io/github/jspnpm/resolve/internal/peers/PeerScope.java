package io.github.jspnpm.resolve.internal.peers;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.resolve.internal.tree.Occurrence;
import io.github.jspnpm.resolve.internal.tree.ResolvedPackage;
import io.github.jspnpm.semver.Version;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The packages that can serve as peers at one place in the tree, by the names under which they do. Immutable. */
public final class PeerScope {
    /**
     * @param alias null when it is installed under its own name
     * @param shadows whether it hides another provider from further up
     */
    public record Provider(Occurrence occurrence, @Nullable String alias, boolean shadows) {
        public ResolvedPackage target() {
            return occurrence.target;
        }

        boolean isAliasedAwayFrom(String name) {
            return alias != null && !alias.equals(name);
        }
    }

    public static final PeerScope EMPTY = new PeerScope(Map.of());

    private final Map<String, Provider> providers;

    private PeerScope(Map<String, Provider> providers) {
        this.providers = providers;
    }

    /** What a set of siblings offers. Only names that some package asks for as a peer are kept. */
    public static PeerScope of(Map<String, Occurrence> siblings, Set<String> peerNames) {
        Map<String, Provider> providers = new HashMap<>();
        for (Map.Entry<String, Occurrence> sibling : siblings.entrySet()) {
            String alias = sibling.getKey();
            String name = sibling.getValue().target.nameUnder(alias);
            if (peerNames.contains(alias) || peerNames.contains(name)) {
                Provider provider = new Provider(sibling.getValue(), name.equals(alias) ? null : alias, false);
                offer(providers, alias, provider);
                offer(providers, name, provider);
            }
        }
        return providers.isEmpty() ? EMPTY : new PeerScope(providers);
    }

    /** A package installed under the name beats aliases of it, among which the highest version wins. */
    private static void offer(Map<String, Provider> providers, String name, Provider provider) {
        Provider present = providers.get(name);
        if (present == null
                || (present.isAliasedAwayFrom(name)
                        && (!provider.isAliasedAwayFrom(name) || isNewer(provider, present)))) {
            providers.put(name, provider);
        }
    }

    private static boolean isNewer(Provider provider, Provider than) {
        Version left = Version.parse(provider.target().origin.version());
        Version right = Version.parse(than.target().origin.version());
        return left != null && right != null && left.compareTo(right) > 0;
    }

    public @Nullable Provider get(String name) {
        return providers.get(name);
    }

    public boolean has(String name) {
        return providers.containsKey(name);
    }

    public Map<String, Provider> providers() {
        return providers;
    }

    public PeerScope with(Map<String, Provider> nearer) {
        if (nearer.isEmpty()) {
            return this;
        }
        Map<String, Provider> all = new HashMap<>(providers);
        all.putAll(nearer);
        return new PeerScope(all);
    }

    /**
     * Whether a package would get the same peers here as in an earlier scope. Where a provider hides another, only the
     * deepest and those without peers are sure to be bound alike.
     *
     * @param selfContained the packages that need nothing from above
     */
    public boolean offersTheSameAs(PeerScope earlier, Set<String> peerNames, Set<ResolvedPackage> selfContained) {
        Set<String> names = new HashSet<>(earlier.providers.keySet());
        names.addAll(providers.keySet());
        names.retainAll(peerNames);
        boolean shadowed = false;
        int deepest = 0;
        for (String name : names) {
            Provider left = earlier.get(name);
            Provider right = get(name);
            if (left == null || right == null || left.target() != right.target()) {
                return false;
            }
            shadowed |= left.shadows() || right.shadows();
            deepest = Math.max(deepest, right.occurrence().depth);
        }
        if (!shadowed) {
            return true;
        }
        for (String name : names) {
            Occurrence provider = requireNonNull(get(name)).occurrence();
            if (provider.depth != deepest && !selfContained.contains(provider.target)) {
                return false;
            }
        }
        return true;
    }
}
