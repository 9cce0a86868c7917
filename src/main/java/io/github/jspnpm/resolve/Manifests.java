package io.github.jspnpm.resolve;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.workspace.Workspace;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Reads each package's manifest once, through the workspace's extensions and overrides. Thread-safe. */
final class Manifests {
    private final Workspace workspace;
    private final Map<String, Requirements> read = new ConcurrentHashMap<>();

    Manifests(Workspace workspace) {
        this.workspace = workspace;
    }

    Requirements of(Candidate candidate) {
        Mapping document = requireNonNull(candidate.manifest());
        // The abbreviated and the full document may describe one version differently.
        String key = document.has("libc") ? candidate.packageId() + " libc" : candidate.packageId();
        Requirements requirements = read.get(key);
        if (requirements == null) {
            Manifest manifest = new Manifest(document, candidate.packageId());
            requirements = Requirements.of(
                    candidate,
                    workspace
                            .rewriter()
                            .rewrite(manifest, candidate.directory())
                            .document());
            read.put(key, requirements);
        }
        return requirements;
    }
}
