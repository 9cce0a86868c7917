package io.github.jspnpm.link;

import io.github.jspnpm.fetch.PackageSource;
import io.github.jspnpm.link.internal.packages.PackageOrigins;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.SnapshotKey;
import java.nio.file.Path;

/**
 * Says where the fetcher gets a locked package.
 *
 * @deprecated Install through {@link io.github.jspnpm.api.Jspnpm#install}.
 */
@Deprecated
public final class PackageSources {
    private PackageSources() {}

    /** Fails for a folder, which is not fetched, and for a kind of resolution that is not implemented. */
    public static PackageSource of(SnapshotKey key, LockedPackage locked, Path lockfileFolder) {
        return PackageOrigins.of(key, locked, lockfileFolder);
    }
}
