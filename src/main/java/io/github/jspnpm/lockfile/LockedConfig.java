package io.github.jspnpm.lockfile;

import io.github.jspnpm.document.Mapping;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The configuration that a lockfile was resolved with.
 *
 * @param catalogs by catalog name, then by dependency
 * @param overrides written in this order
 * @param time when each direct dependency was published, under {@code resolutionMode: time-based}
 * @param other top-level fields that have no meaning here, kept for the writer
 */
public record LockedConfig(
        LockedSettings settings,
        Map<String, Map<String, LockedDependency>> catalogs,
        Map<String, String> overrides,
        @Nullable String packageExtensionsChecksum,
        @Nullable String pnpmfileChecksum,
        Map<String, LockedPatch> patchedDependencies,
        List<String> ignoredOptionalDependencies,
        Map<String, String> time,
        Mapping other) {
    public static final LockedConfig EMPTY = new LockedConfig(
            new LockedSettings(Mapping.EMPTY),
            Map.of(),
            Map.of(),
            null,
            null,
            Map.of(),
            List.of(),
            Map.of(),
            Mapping.EMPTY);
}
