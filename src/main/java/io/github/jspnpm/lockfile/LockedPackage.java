package io.github.jspnpm.lockfile;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An entry of {@code packages}: what holds for a package whatever its peers are.
 *
 * @param version recorded only where the key holds none, as for tarballs and repositories
 * @param optionalPeers the peers that the package can do without
 * @param bundledDependencies a list of names, or {@code true} for all
 * @param other fields that have no meaning here, kept for the writer; those of the resolution under its key
 */
public record LockedPackage(
        Resolution resolution,
        @Nullable String version,
        Map<String, String> engines,
        Platforms platforms,
        @Nullable String deprecated,
        boolean hasBin,
        Map<String, String> peerDependencies,
        Set<String> optionalPeers,
        @Nullable Node bundledDependencies,
        Mapping other) {
    /** A package that declares nothing. */
    public static LockedPackage of(Resolution resolution) {
        return new LockedPackage(
                resolution, null, Map.of(), Platforms.ANY, null, false, Map.of(), Set.of(), null, Mapping.EMPTY);
    }
}
