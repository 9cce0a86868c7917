package io.github.jspnpm.publish;

import java.util.List;

/** The content of {@code pnpm-publish-summary.json}. The components are its keys. */
record PublishSummary(List<Published> publishedPackages) {
    /** One tarball that a registry took. */
    record Published(
            String id,
            String name,
            String version,
            long size,
            long unpackedSize,
            String shasum,
            String integrity,
            String filename,
            List<PackedFile> files,
            int entryCount,
            List<String> bundled) {}

    record PackedFile(String path) {}
}
