package io.github.jspnpm.resolve.internal.classic;

import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.resolve.internal.tree.PendingDependency;
import org.jspecify.annotations.Nullable;

/**
 * A dependency that is ready to be resolved.
 *
 * @param pending has a locked key only if the dependency is to keep that package
 * @param before the snapshot that it led to, if that still fits. Its dependencies are favoured even when it is not kept.
 */
record LockedEdge(PendingDependency pending, @Nullable SnapshotKey before) {}
