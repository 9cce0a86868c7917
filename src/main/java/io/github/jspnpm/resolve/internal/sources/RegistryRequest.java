package io.github.jspnpm.resolve.internal.sources;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.manifest.PackageSelector;
import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.registry.RegistryClient;
import io.github.jspnpm.resolve.internal.versions.VersionSelector;
import io.github.jspnpm.resolve.internal.versions.VersionSelectors;
import org.jspecify.annotations.Nullable;

/**
 * A dependency on a package of a registry.
 *
 * @param prefix the named registry, or null for the one that serves the name
 */
public record RegistryRequest(
        String name, VersionSelector selector, @Nullable String prefix) {
    private static final String JSR = "jsr";

    /** Null for a dependency on anything else. */
    public static @Nullable RegistryRequest of(String alias, String specifier, RegistryClient client) {
        return of(new WantedDependency(alias, specifier, false, false), new VersionSelectors(), client);
    }

    static @Nullable RegistryRequest of(WantedDependency wanted, VersionSelectors selectors, RegistryClient client) {
        Specifier specifier = Specifier.parse(wanted.alias(), wanted.specifier());
        if (specifier instanceof Specifier.Registry registry) {
            return new RegistryRequest(registry.name(), selectors.of(registry.range()), null);
        }
        String text = wanted.specifier();
        int colon = text.indexOf(':');
        if (!(specifier instanceof Specifier.Other) || colon < 1 || text.startsWith("//", colon + 1)) {
            return null;
        }
        String prefix = text.substring(0, colon);
        if (!prefix.equals(JSR) && !client.hasNamedRegistry(prefix)) {
            return null;
        }
        String rest = text.substring(colon + 1);
        PackageSelector target = PackageSelector.parse(rest);
        if (target.range() == null) {
            target = rest.startsWith("@")
                    ? new PackageSelector(rest, "latest")
                    : new PackageSelector(wanted.alias(), rest);
        }
        VersionSelector selector = selectors.of(requireNonNull(target.range()));
        return prefix.equals(JSR)
                ? new RegistryRequest("@jsr/" + target.name().replace("@", "").replace("/", "__"), selector, null)
                : new RegistryRequest(target.name(), selector, prefix);
    }

    public RegistryRequest with(VersionSelector other) {
        return new RegistryRequest(name, other, prefix);
    }

    /** What follows the name in the lockfile key of a version. */
    public String reference(String version) {
        return prefix == null ? version : prefix + ':' + version;
    }
}
