package io.github.jspnpm.freshness.internal;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.lockfile.LockedConfig;
import org.jspecify.annotations.Nullable;

/**
 * What a lockfile's header says of the pnpmfiles that it was resolved with.
 *
 * @param untracked whether a {@code readPackage} hook ran that the checksum does not cover
 */
public record PnpmfileRecord(@Nullable String checksum, boolean untracked) {
    private static final String UNTRACKED = "untrackedPnpmfileReadPackageHook";

    public static PnpmfileRecord of(LockedConfig config) {
        return new PnpmfileRecord(config.pnpmfileChecksum(), config.other().isTrue(UNTRACKED));
    }

    public LockedConfig putInto(LockedConfig config) {
        Mapping other = config.other().without(UNTRACKED);
        return new LockedConfig(
                config.settings(),
                config.catalogs(),
                config.overrides(),
                config.packageExtensionsChecksum(),
                checksum,
                config.patchedDependencies(),
                config.ignoredOptionalDependencies(),
                config.time(),
                untracked ? other.with(UNTRACKED, Scalar.of(true)) : other);
    }
}
