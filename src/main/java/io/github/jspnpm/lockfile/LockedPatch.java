package io.github.jspnpm.lockfile;

import org.jspecify.annotations.Nullable;

/**
 * An entry of {@code patchedDependencies}.
 *
 * @param path the patch file, which pnpm 9 and 10 record and later versions leave out
 */
public record LockedPatch(String hash, @Nullable String path) {}
