package io.github.jspnpm.resolve.internal.tree;

import org.jspecify.annotations.Nullable;

/** The choices of another tool's lockfile, which a resolution repeats edge by edge. */
@FunctionalInterface
public interface ImportedVersions {
    ImportedVersions NONE = edge -> null;

    /** The specifier of just the package that a dependency is to get; null to choose as usual. */
    @Nullable
    String specifierFor(PendingDependency edge);
}
