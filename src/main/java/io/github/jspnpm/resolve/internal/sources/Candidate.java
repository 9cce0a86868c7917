package io.github.jspnpm.resolve.internal.sources;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.lockfile.internal.PackageId;
import io.github.jspnpm.resolve.internal.metadata.Packument;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The package that a source offers for a dependency.
 *
 * @param reference what follows the name in a lockfile key; for a link, the whole key
 * @param manifest null when the lockfile gave the package, and no manifest has been read
 * @param directory the folder of a linked or copied package
 */
public record Candidate(
        Kind kind,
        String name,
        String version,
        String reference,
        Resolution resolution,
        @Nullable Mapping manifest,
        @Nullable Path directory,
        long published) {
    public enum Kind {
        REGISTRY,
        LINK,
        /** A project of the workspace, installed as a copy. */
        INJECTED,
        DIRECTORY,
        ARCHIVE,
        /** A git repository or a tarball's address. */
        REMOTE
    }

    /** A package that is read from its own files. */
    public static Candidate of(
            Kind kind, String reference, Resolution resolution, Mapping manifest, @Nullable Path folder) {
        String name = manifest.text("name");
        String version = manifest.text("version");
        return new Candidate(
                kind,
                name == null ? "" : name,
                version == null ? "0.0.0" : version,
                reference,
                resolution,
                manifest,
                folder,
                Packument.NO_TIME);
    }

    public PackageId packageId() {
        return kind == Kind.LINK ? PackageId.ofLink(reference) : PackageId.of(name, reference);
    }

    public boolean isLocalFolder() {
        return kind == Kind.INJECTED || kind == Kind.DIRECTORY;
    }
}
