package io.github.jspnpm.resolve.internal.tree;

import io.github.jspnpm.resolve.internal.sources.Candidate;
import io.github.jspnpm.resolve.internal.sources.RegistryRequest;
import io.github.jspnpm.resolve.internal.versions.VersionPreference;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rules by which a dependency keeps its locked package, or favours some versions when it does not. */
public interface VersionPolicy {
    /**
     * The locked package, if the dependency stays with it.
     *
     * @param request null for a dependency that is not on a registry
     */
    @Nullable
    Candidate kept(PendingDependency edge, @Nullable RegistryRequest request);

    /** Whether the kept package's own dependencies can be taken from the lockfile, without its manifest. */
    boolean isReusable(PendingDependency edge);

    /** Whether a package that could be taken from the lockfile needs its manifest all the same. */
    boolean needsManifest(PendingDependency edge);

    /** The version that a dependency must get although it is not the locked one; null to choose by its range. */
    @Nullable
    String fixedVersion(PendingDependency edge, RegistryRequest request);

    /** Whether a project's dependency was a link, and nothing asks for it to be looked up again. */
    boolean staysLinked(PendingDependency edge, String name);

    /** The reasons to favour some of the versions in a dependency's range. */
    List<VersionPreference> preferences(PendingDependency edge, RegistryRequest request);
}
