package io.github.jspnpm.lockfile;

import io.github.jspnpm.document.Mapping;
import org.jspecify.annotations.Nullable;

/** Where a package's files come from. */
public sealed interface Resolution {
    /** A tarball at the address that follows from the package's registry, name and version. */
    record Registry(String integrity) implements Resolution {}

    /**
     * A tarball at a recorded address.
     *
     * @param url an HTTP address, or {@code file:} and a path relative to the lockfile
     * @param path the package's folder inside a repository's archive
     * @param gitHosted whether the lockfile marks it as a repository's archive, which older pnpm versions never do
     */
    record Tarball(
            String url,
            @Nullable String integrity,
            @Nullable String path,
            boolean gitHosted) implements Resolution {}

    /** @param directory relative to the lockfile */
    record Directory(String directory) implements Resolution {}

    /** @param path the package's folder inside the repository */
    record Git(String repo, String commit, @Nullable String path) implements Resolution {}

    /** A kind that is only passed through, such as the {@code variations} of a runtime. */
    record Other(String type, Mapping fields) implements Resolution {}
}
