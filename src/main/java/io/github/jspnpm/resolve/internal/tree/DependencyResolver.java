package io.github.jspnpm.resolve.internal.tree;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.manifest.PackageName;
import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.resolve.internal.metadata.Packument;
import io.github.jspnpm.resolve.internal.sources.Candidate;
import io.github.jspnpm.resolve.internal.sources.LocalSource;
import io.github.jspnpm.resolve.internal.sources.RegistryRequest;
import io.github.jspnpm.resolve.internal.sources.RegistrySource;
import io.github.jspnpm.resolve.internal.sources.RemoteSource;
import io.github.jspnpm.resolve.internal.sources.Sources;
import io.github.jspnpm.resolve.internal.sources.WantedDependency;
import io.github.jspnpm.resolve.internal.versions.VersionSelectors;
import io.github.jspnpm.workspace.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives one dependency its package: the locked one while that still fits, else the best that its source has. */
public final class DependencyResolver {
    private static final long TIME_BASED_MARGIN = 3_600_000;

    private final Settings settings;
    private final Sources sources;
    private final VersionSelectors selectors;
    private final VersionPolicy policy;
    private final ImportedVersions imported;

    private final Path lockfileDirectory;
    private long notAfter = Packument.NO_TIME;

    public DependencyResolver(ResolutionContext context, VersionPolicy policy) {
        this.settings = context.workspace().settings();
        this.sources = context.sources();
        this.selectors = context.selectors();
        this.policy = policy;
        this.imported = context.imported();
        this.lockfileDirectory = context.lockfileDirectory();
    }

    /** {@code resolutionMode: time-based}: keeps out what was published after the newest direct dependency. */
    public void limitTo(long newestDirect) {
        notAfter = newestDirect + TIME_BASED_MARGIN;
    }

    /** What a registry will be asked for a dependency; null when none will. */
    public @Nullable RegistryRequest pendingRequest(PendingDependency edge) {
        RegistryRequest request =
                sources.request(requireNonNullElse(asImported(edge), edge).wanted());
        Candidate locked = request == null ? null : policy.kept(edge, request);
        if (request == null || locked == null) {
            return request;
        }
        return policy.isReusable(edge) && !policy.needsManifest(edge)
                ? null
                : request.with(selectors.of(locked.version()));
    }

    public Candidate resolve(PendingDependency edge) throws IOException {
        PendingDependency exact = asImported(edge);
        try {
            return choose(requireNonNullElse(exact, edge));
        } catch (JspnpmException e) {
            if (exact == null || !RegistrySource.isAbsence(e.problems().get(0))) {
                throw e;
            }
            // The import reports the version that takes the place of one that is gone.
            return choose(edge);
        }
    }

    private @Nullable PendingDependency asImported(PendingDependency edge) {
        String specifier = imported.specifierFor(edge);
        return specifier == null
                ? null
                : new PendingDependency(
                        edge.project(), edge.parent(), edge.wanted().withSpecifier(specifier), null);
    }

    private Candidate choose(PendingDependency edge) throws IOException {
        String alias = edge.wanted().alias();
        if (!PackageName.isValid(alias)) {
            throw Problem.of("ERR_PNPM_INVALID_DEPENDENCY_NAME", "\"" + alias + "\" cannot be the name of a dependency")
                    .hint("Rename it, or remove it with \"-\" in overrides.")
                    .failure();
        }
        WantedDependency wanted = edge.wanted();
        RegistryRequest request = sources.request(wanted);
        Candidate locked = policy.kept(edge, request);
        if (locked != null && (policy.isReusable(edge) || locked.resolution() instanceof Resolution.Other)) {
            return request != null && policy.needsManifest(edge) ? withManifest(wanted, request, locked) : locked;
        } else if (request == null) {
            return locked == null
                    ? elsewhere(edge)
                    : sources.remote().fetch(wanted, locked.reference(), locked.resolution());
        }
        boolean declared = edge.parent() == null && edge.project().declared.containsKey(wanted.alias());
        RegistrySource.Criteria criteria = new RegistrySource.Criteria(
                policy.preferences(edge, request),
                declared && !settings.get(ResolveSettings.RESOLUTION_MODE).equals("highest"),
                wanted.optional(),
                declared ? Packument.NO_TIME : notAfter);
        String fixed = locked == null ? policy.fixedVersion(edge, request) : locked.version();
        if (fixed != null && (locked != null || sources.linkable(request, edge.depth()) == null)) {
            return sources.registry().pick(request.with(selectors.of(fixed)), criteria);
        }
        Project linked = sources.linkable(request, edge.depth());
        return linked != null && policy.staysLinked(edge, request.name())
                ? sources.project(wanted, linked)
                : sources.pick(wanted, request, criteria, edge.depth());
    }

    private Candidate elsewhere(PendingDependency edge) throws IOException {
        PlacedDependency parent = edge.parent();
        WantedDependency wanted = edge.wanted();
        if (parent == null) {
            return withStablePath(
                    edge, sources.elsewhere(wanted, edge.project().project.directory()));
        }
        if (settings.get(ResolveSettings.BLOCK_EXOTIC_SUBDEPS)
                && parent.candidate.kind() != Candidate.Kind.INJECTED
                && RemoteSource.claims(wanted.specifier())) {
            throw Problem.of(
                            "ERR_PNPM_EXOTIC_SUBDEP",
                            wanted.alias() + " would come from a git repository or an address, not from a registry")
                    .hint("Override it with a version from a registry, or set blockExoticSubdeps to false.")
                    .failure();
        }
        String path = Specifier.parse(wanted.alias(), wanted.specifier()).localPath();
        if (path != null && parent.candidate.directory() == null && isItsOwn(parent.candidate, wanted)) {
            return LocalSource.inside(wanted, path);
        }
        return sources.elsewhere(wanted, requireNonNullElse(parent.candidate.directory(), lockfileDirectory));
    }

    /** Whether the package's author wrote the dependency, and not the workspace in an override or an extension. */
    private static boolean isItsOwn(Candidate parent, WantedDependency wanted) {
        Mapping manifest = requireNonNullElse(parent.manifest(), Mapping.EMPTY);
        return parent.kind() != Candidate.Kind.ARCHIVE
                && wanted.specifier()
                        .equals(manifest.mapping(wanted.optional() ? "optionalDependencies" : "dependencies")
                                .text(wanted.alias()));
    }

    /** A link that is kept out of the lockfile may still be a peer, and is then named by its place in the project. */
    private Candidate withStablePath(PendingDependency edge, Candidate candidate) {
        if (!settings.get(ResolveSettings.EXCLUDE_LINKS_FROM_LOCKFILE)
                || !candidate.reference().startsWith(SnapshotKey.LINK + "..")) {
            return candidate;
        }
        String place = (edge.project().isRoot() ? "" : edge.project().id + "/") + "node_modules/"
                + edge.wanted().alias();
        return Candidate.of(
                Candidate.Kind.LINK,
                SnapshotKey.LINK + place,
                candidate.resolution(),
                requireNonNull(candidate.manifest()),
                candidate.directory());
    }

    private Candidate withManifest(WantedDependency wanted, RegistryRequest request, Candidate locked)
            throws IOException {
        try {
            return sources.registry()
                    .pick(
                            request.with(selectors.of(locked.version())),
                            new RegistrySource.Criteria(List.of(), false, wanted.optional(), Packument.NO_TIME));
        } catch (JspnpmException e) {
            // The version is settled, so a registry that no longer lists it is no reason to fail.
            return locked;
        }
    }
}
