package io.github.jspnpm.resolve.internal.manifests;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.resolve.internal.sources.Candidate;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Reads each package's manifest once, through the workspace's extensions and overrides. Thread-safe. */
public final class PackageManifests {
    private final Workspace workspace;
    private final CompatibilityExtensions compatibility;
    private final Map<String, PackageRequirements> read = new ConcurrentHashMap<>();

    public PackageManifests(Workspace workspace, CompatibilityExtensions compatibility) {
        this.compatibility = compatibility;
        this.workspace = workspace;
    }

    public PackageRequirements of(Candidate candidate) throws IOException {
        Mapping document = requireNonNull(candidate.manifest());
        // The abbreviated and the full document may describe one version differently.
        String id = candidate.packageId().toString();
        String key = document.has("libc") ? id + " libc" : id;
        PackageRequirements requirements = read.get(key);
        if (requirements == null) {
            if (candidate.kind() != Candidate.Kind.INJECTED) {
                document = compatibility.extend(candidate.name(), candidate.version(), document);
            }
            for (String field : List.of("os", "cpu")) {
                if (document.text(field) != null
                        && workspace.settings().dialect().has(PnpmTrait.NEEDS_PLATFORMS_AS_LISTS)) {
                    document = document.without(field);
                }
            }
            if (document.get("engines") instanceof Sequence list
                    && workspace.settings().dialect().has(PnpmTrait.LOCKS_ENGINES_LIST)) {
                document = document.with("engines", numbered(list));
            }
            Manifest manifest = new Manifest(document, id);
            requirements = PackageRequirements.of(
                    candidate,
                    workspace
                            .rewriter()
                            .rewrite(manifest, candidate.directory())
                            .document());
            read.put(key, requirements);
        }
        return requirements;
    }

    private static Mapping numbered(Sequence list) {
        Mapping numbered = Mapping.EMPTY;
        for (Node item : list.items()) {
            numbered = numbered.with(String.valueOf(numbered.keys().size()), item);
        }
        return numbered;
    }
}
