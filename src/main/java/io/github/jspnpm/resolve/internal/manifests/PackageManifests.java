package io.github.jspnpm.resolve.internal.manifests;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.resolve.internal.sources.Candidate;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads each package's manifest once, through the workspace's extensions, hooks and overrides. Thread-safe.
 *
 * <p>The thread that makes it is the one that chooses versions. Any other only guesses, and no hook hears of a guess.
 */
public final class PackageManifests {
    private final Workspace workspace;
    private final CompatibilityExtensions compatibility;
    private final Map<String, PackageRequirements> read = new ConcurrentHashMap<>();
    private final Thread chooser = Thread.currentThread();
    private @Nullable JspnpmException hookFailure;

    public PackageManifests(Workspace workspace, CompatibilityExtensions compatibility) {
        this.compatibility = compatibility;
        this.workspace = workspace;
    }

    public PackageRequirements of(Candidate candidate) throws IOException {
        Mapping document = requireNonNull(candidate.manifest());
        // The abbreviated and the full document may describe one version differently.
        String id = candidate.packageId().toString();
        boolean skipsHooks =
                workspace.appliedHooks() != null && !Thread.currentThread().equals(chooser);
        String key = (document.has("libc") ? id + " libc" : id) + (skipsHooks ? " guessed" : "");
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
                    (skipsHooks
                                    ? workspace.rewriter().rewrite(manifest, candidate.directory())
                                    : rewrite(manifest, candidate))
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

    /** A hook's failure ends the resolution, even where it was met below an optional dependency. */
    public void throwHookFailure() {
        if (hookFailure != null) {
            throw hookFailure;
        }
    }

    private Manifest rewrite(Manifest manifest, Candidate candidate) throws IOException {
        try {
            return workspace.rewrite(manifest, candidate.directory());
        } catch (JspnpmException e) {
            if (workspace.appliedHooks() != null && hookFailure == null) {
                hookFailure = e;
            }
            throw e;
        }
    }
}
