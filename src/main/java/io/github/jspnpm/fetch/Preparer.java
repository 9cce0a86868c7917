package io.github.jspnpm.fetch;

import java.io.IOException;
import java.nio.file.Path;

/** Builds a package from git, whose repository holds sources where a registry would hold the results. */
@FunctionalInterface
public interface Preparer {
    /**
     * Installs the package's dependencies and runs its scripts, or fails when the user has not allowed that.
     *
     * @param checkout the repository's files
     * @param folder the package's folder, which is the checkout or lies inside it
     * @param resolvedId what follows {@code name@} in the lockfile's key
     */
    void prepare(Path checkout, Path folder, String name, String resolvedId) throws IOException;

    /** Whether the user wants this package as it is in the repository, without its build. */
    default boolean skips(String name, String resolvedId) throws IOException {
        return false;
    }
}
