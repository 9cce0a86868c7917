package io.github.jspnpm.resolve.internal.tree;

import io.github.jspnpm.resolve.internal.sources.Candidate;
import org.jspecify.annotations.Nullable;

/** The choices of another tool's lockfile, which a resolution repeats edge by edge. */
@FunctionalInterface
public interface ImportedVersions {
    ImportedVersions NONE = edge -> null;

    /** The specifier of just the package that a dependency is to get; null to choose as usual. */
    @Nullable
    String specifierFor(PendingDependency edge);

    /** Whether a dependency that is also a peer stays the package's own, although a provider is above it. */
    default boolean keepsOwnCopy(Candidate dependent, String alias) {
        return false;
    }
}
