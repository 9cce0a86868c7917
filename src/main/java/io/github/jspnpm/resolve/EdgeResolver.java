package io.github.jspnpm.resolve;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.lockfile.LockedDependency;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives one dependency its package: the locked one while that still fits, else the best that its source has. */
final class EdgeResolver {
    private static final long TIME_BASED_MARGIN = 3_600_000;

    private final Settings settings;
    private final Sources sources;
    private final Selectors selectors;
    private final PreviousLockfile previous;
    private final Preferences preferences;
    private final Updates updates;
    private final Path lockfileDirectory;
    private long notAfter = Packument.NO_TIME;

    EdgeResolver(Context context, Preferences preferences) {
        this.settings = context.workspace().settings();
        this.sources = context.sources();
        this.selectors = context.selectors();
        this.previous = context.previous();
        this.updates = context.updates();
        this.lockfileDirectory = context.lockfileDirectory();
        this.preferences = preferences;
    }

    /** {@code resolutionMode: time-based}: keeps out what was published after the newest direct dependency. */
    void limitTo(long newestDirect) {
        notAfter = newestDirect + TIME_BASED_MARGIN;
    }

    /** What a registry will be asked for a dependency; null when none will. */
    @Nullable
    RegistryRequest pendingRequest(Edge edge) {
        RegistryRequest request = sources.request(edge.wanted());
        Candidate locked = request == null ? null : locked(edge, request);
        if (request == null || locked == null) {
            return request;
        }
        return isReusable(edge) && !needsManifest(locked) ? null : request.with(selectors.of(locked.version()));
    }

    Candidate resolve(Edge edge) throws IOException {
        Wanted wanted = edge.wanted();
        RegistryRequest request = sources.request(wanted);
        Candidate locked = locked(edge, request);
        if (locked != null && (isReusable(edge) || locked.resolution() instanceof Resolution.Other)) {
            return request != null && needsManifest(locked) ? withManifest(wanted, request, locked) : locked;
        } else if (request == null) {
            return locked == null
                    ? elsewhere(edge)
                    : sources.remote().fetch(wanted, locked.reference(), locked.resolution());
        }
        boolean declared = edge.parent() == null && edge.project().declared.containsKey(wanted.alias());
        RegistrySource.Taste taste = new RegistrySource.Taste(
                preferences.of(request.name(), edge.project(), edge.parent(), isUnlocked(edge, request.name())),
                declared && !settings.get(ResolveSettings.RESOLUTION_MODE).equals("highest"),
                wanted.optional(),
                declared ? Packument.NO_TIME : notAfter);
        String fixed = locked == null ? fixedVersion(edge, request) : locked.version();
        if (fixed != null && (locked != null || sources.linkable(request, edge.depth()) == null)) {
            return sources.registry().pick(request.with(selectors.of(fixed)), taste);
        }
        Project linked = sources.linkable(request, edge.depth());
        return linked != null && wasLinked(edge) && !isUnlocked(edge, request.name())
                ? sources.project(wanted, linked)
                : sources.pick(wanted, request, taste, edge.depth());
    }

    private boolean wasLinked(Edge edge) {
        LockedDependency before = edge.parent() == null
                ? previous.importer(edge.project().id)
                        .allDependencies()
                        .get(edge.wanted().alias())
                : null;
        return before != null && before.version().startsWith(SnapshotKey.LINK);
    }

    /** The version that the caller chose, or that of the project's own dependency where it overtook a locked one. */
    private @Nullable String fixedVersion(Edge edge, RegistryRequest request) {
        if (edge.parent() == null) {
            String pin = updates.pin(edge.project().project, edge.wanted().alias());
            Version version = pin == null ? null : Version.parse(pin);
            return version != null
                            && (request.selector().isTag() || request.selector().admits(version))
                    ? pin
                    : null;
        }
        Candidate locked = edge.lockedKey() == null ? null : previous.candidate(edge.lockedKey());
        return locked == null || isUnlocked(edge, locked.name()) ? null : overtaking(edge, request, locked);
    }

    private @Nullable String overtaking(Edge edge, RegistryRequest request, Candidate locked) {
        Occurrence own = edge.project().top.get(request.name());
        if (own == null
                || own.target.origin.kind() != Candidate.Kind.REGISTRY
                || locked.kind() != Candidate.Kind.REGISTRY) {
            return null;
        }
        Version version =
                requireNonNull(selectors.of(own.target.origin.version()).version());
        boolean overtakes = own.target.origin.name().equals(request.name())
                && request.selector().admits(version)
                && version.compareTo(
                                requireNonNull(selectors.of(locked.version()).version()))
                        > 0;
        return overtakes ? own.target.origin.version() : null;
    }

    /** The locked package, if the dependency is to stay with it. */
    private @Nullable Candidate locked(Edge edge, @Nullable RegistryRequest request) {
        Candidate locked = edge.lockedKey() == null ? null : previous.candidate(edge.lockedKey());
        if (locked == null || isUnlocked(edge, locked.name())) {
            return null;
        }
        Placement parent = edge.parent();
        String alias = edge.wanted().alias();
        if (parent != null && parent.isReused()) {
            return locked;
        }
        boolean unchanged =
                parent == null ? !edge.project().changed.contains(alias) : !parent.candidate.isLocalFolder();
        if (request == null) {
            boolean remote = Specifier.parse(alias, edge.wanted().specifier()) instanceof Specifier.Other;
            return unchanged && remote && locked.kind() == Candidate.Kind.REMOTE ? locked : null;
        } else if (!locked.name().equals(request.name())
                || !locked.reference().equals(request.reference(locked.version()))) {
            return null;
        }
        Selector selector = request.selector();
        boolean fits =
                selector.admits(requireNonNull(selectors.of(locked.version()).version()))
                        || (unchanged && (selector.isTag() || selector.text().equals("*")));
        String fixed = fixedVersion(edge, request);
        return fits && (fixed == null || fixed.equals(locked.version())) && !losesToProject(edge, request, locked)
                ? locked
                : null;
    }

    private boolean losesToProject(Edge edge, RegistryRequest request, Candidate locked) {
        Project project = sources.linkable(request, edge.depth());
        Version own = project == null ? null : Version.parse(requireNonNullElse(project.version(), "0.0.0"));
        return own != null
                && (sources.prefersProjects() || own.compareTo(requireNonNull(Version.parse(locked.version()))) >= 0);
    }

    private boolean isUnlocked(Edge edge, String name) {
        return updates.unlocks(edge.project().project, name, edge.depth());
    }

    /** A package that depends on one of the project's changed dependencies is read again, to follow it if it can. */
    private boolean isReusable(Edge edge) {
        String key = requireNonNull(edge.lockedKey());
        return previous.isReusable(key, edge.project().project, edge.depth())
                && (edge.project().changed.isEmpty()
                        || Collections.disjoint(
                                edge.project().changed, previous.edges(key).keySet()));
    }

    private Candidate elsewhere(Edge edge) throws IOException {
        Placement parent = edge.parent();
        Wanted wanted = edge.wanted();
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
    private static boolean isItsOwn(Candidate parent, Wanted wanted) {
        Mapping manifest = requireNonNullElse(parent.manifest(), Mapping.EMPTY);
        return parent.kind() != Candidate.Kind.ARCHIVE
                && wanted.specifier()
                        .equals(manifest.mapping(wanted.optional() ? "optionalDependencies" : "dependencies")
                                .text(wanted.alias()));
    }

    /** A link that is kept out of the lockfile may still be a peer, and is then named by its place in the project. */
    private Candidate withStablePath(Edge edge, Candidate candidate) {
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

    /** The lockfile does not tell whether a package that can do without a peer has a dependency to fall back on. */
    private boolean needsManifest(Candidate locked) {
        LockedPackage entry = requireNonNull(previous.entry(locked.packageId()));
        return !entry.optionalPeers().isEmpty()
                || (!entry.peerDependencies().isEmpty() && !settings.get(ResolveSettings.AUTO_INSTALL_PEERS));
    }

    private Candidate withManifest(Wanted wanted, RegistryRequest request, Candidate locked) throws IOException {
        try {
            return sources.registry()
                    .pick(
                            request.with(selectors.of(locked.version())),
                            new RegistrySource.Taste(List.of(), false, wanted.optional(), Packument.NO_TIME));
        } catch (JspnpmException e) {
            // The version is settled, so a registry that no longer lists it is no reason to fail.
            return locked;
        }
    }
}
