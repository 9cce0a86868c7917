package io.github.jspnpm.resolve.internal.tree;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.lockfile.LockedDependency;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.lockfile.internal.Reference;
import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.resolve.internal.sources.Candidate;
import io.github.jspnpm.resolve.internal.sources.RegistryRequest;
import io.github.jspnpm.resolve.internal.sources.WantedDependency;
import io.github.jspnpm.resolve.internal.versions.VersionPreference;
import io.github.jspnpm.resolve.internal.versions.VersionSelector;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.ProjectFilter;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides whether a dependency stays with the package that it is locked to. */
public final class LockedVersionPolicy implements VersionPolicy {
    private final ResolutionContext context;
    private final PreviousLockfile previous;
    private final PreferredVersions preferences;

    public LockedVersionPolicy(ResolutionContext context, PreferredVersions preferences) {
        this.context = context;
        this.previous = context.previous();
        this.preferences = preferences;
    }

    @Override
    public @Nullable Candidate kept(PendingDependency edge, @Nullable RegistryRequest request) {
        Candidate locked = lockedOf(edge);
        PlacedDependency parent = edge.parent();
        if (locked == null || (parent != null && parent.isReused())) {
            return locked;
        }
        WantedDependency wanted = edge.wanted();
        boolean unchanged = parent == null
                ? !edge.project().changed.contains(wanted.alias())
                : !parent.candidate.isLocalFolder() && !previous.isNewOverride(wanted.specifier());
        if (request == null) {
            boolean remote = Specifier.parse(wanted.alias(), wanted.specifier()) instanceof Specifier.Other;
            return unchanged && remote && locked.kind() == Candidate.Kind.REMOTE ? locked : null;
        } else if (!locked.name().equals(request.name())
                || !locked.reference().equals(request.reference(locked.version()))) {
            return null;
        }
        VersionSelector selector = request.selector();
        boolean fits = selector.admits(versionOf(locked))
                || (unchanged && (selector.isTag() || selector.text().equals("*")));
        return fits && !givesWay(edge, request, locked) ? locked : null;
    }

    private @Nullable Candidate lockedOf(PendingDependency edge) {
        Candidate locked = edge.lockedKey() == null ? null : previous.candidate(edge.lockedKey());
        return locked == null || (isUnlocked(edge, locked.name()) && !(locked.resolution() instanceof Resolution.Other))
                ? null
                : locked;
    }

    private boolean givesWay(PendingDependency edge, RegistryRequest request, Candidate locked) {
        String fixed = fixedVersion(edge, request);
        if (fixed != null) {
            return !fixed.equals(locked.version());
        }
        Project project = context.sources().linkable(request, edge.depth());
        if (project != null && context.sources().prefers(project, locked)) {
            return true;
        }
        return edge.parent() == null
                && !isBystander(edge.project())
                && preferences.followsOthers(edge.project(), edge.wanted().alias());
    }

    /** A filtered add, remove or update leaves the other projects as they are locked, which an install does not. */
    private boolean isBystander(ProjectTree project) {
        return context.updates().isEdit()
                && ProjectFilter.isSet(context.settings())
                && project.changed.isEmpty()
                && !context.updates().covers(project.project);
    }

    /** The version that the caller chose, or that of the project's own dependency where it overtook a locked one. */
    @Override
    public @Nullable String fixedVersion(PendingDependency edge, RegistryRequest request) {
        if (edge.parent() == null) {
            return context.updates().pinned(edge, request);
        }
        Occurrence own = edge.project().top.get(request.name());
        Candidate locked = own == null ? null : lockedOf(edge);
        if (own == null || locked == null) {
            return null;
        }
        Candidate direct = own.target.origin;
        boolean overtakes = direct.kind() == Candidate.Kind.REGISTRY
                && locked.kind() == Candidate.Kind.REGISTRY
                && direct.name().equals(request.name())
                && request.selector().admits(versionOf(direct))
                && versionOf(direct).compareTo(versionOf(locked)) > 0;
        return overtakes ? direct.version() : null;
    }

    private Version versionOf(Candidate published) {
        return requireNonNull(context.selectors().of(published.version()).version());
    }

    @Override
    public List<VersionPreference> preferences(PendingDependency edge, RegistryRequest request) {
        return preferences.of(request, edge.project(), edge.parent(), isUnlocked(edge, request.name()));
    }

    private boolean isUnlocked(PendingDependency edge, String name) {
        return context.updates().unlocks(edge.project().project, name, edge.depth()) || previous.wasOverridden(name);
    }

    @Override
    public boolean staysLinked(PendingDependency edge, String name) {
        LockedDependency before =
                edge.parent() == null ? edge.project().locked.get(edge.wanted().alias()) : null;
        return before != null && Reference.folderOf(before.version()) != null && !isUnlocked(edge, name);
    }

    /** A package that depends on one of the project's changed dependencies is read again, to follow it if it can. */
    @Override
    public boolean isReusable(PendingDependency edge) {
        SnapshotKey key = requireNonNull(edge.lockedKey());
        Set<String> changed = edge.project().changed;
        return previous.isReusable(key, edge.project().project, edge.depth())
                && (changed.isEmpty()
                        || Collections.disjoint(
                                changed, previous.dependencies(key).keySet()));
    }

    /**
     * pnpm reads the manifest of every package that has peers at or below it. Its dependencies then follow the
     * project's newer versions, and lose what only an older compatibility list had added.
     */
    @Override
    public boolean needsManifest(PendingDependency edge) {
        return previous.hasPeersAtOrBelow(requireNonNull(edge.lockedKey()));
    }
}
