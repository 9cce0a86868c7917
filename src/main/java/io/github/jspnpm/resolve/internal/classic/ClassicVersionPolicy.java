package io.github.jspnpm.resolve.internal.classic;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.lockfile.internal.PackageId;
import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.resolve.internal.sources.Candidate;
import io.github.jspnpm.resolve.internal.sources.RegistryRequest;
import io.github.jspnpm.resolve.internal.sources.WantedDependency;
import io.github.jspnpm.resolve.internal.tree.PendingDependency;
import io.github.jspnpm.resolve.internal.tree.PlacedDependency;
import io.github.jspnpm.resolve.internal.tree.PreviousLockfile;
import io.github.jspnpm.resolve.internal.tree.ProjectTree;
import io.github.jspnpm.resolve.internal.tree.ResolutionContext;
import io.github.jspnpm.resolve.internal.tree.VersionPolicy;
import io.github.jspnpm.resolve.internal.versions.VersionPreference;
import io.github.jspnpm.resolve.internal.versions.VersionSelector;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides which dependencies keep their locked package. It does so when they are listed, before they are resolved. */
final class ClassicVersionPolicy implements VersionPolicy {
    private final ResolutionContext context;
    private final PreviousLockfile previous;
    private final ClassicPreferences preferences;
    /** Once one dependency has moved, every later one of that name is chosen anew, in all projects. */
    private final Set<String> movedNames = new HashSet<>();
    /** The aliases and specifiers that projects had when the lockfile was written. */
    private final Set<List<String>> lockedSpecifiers = new HashSet<>();

    ClassicVersionPolicy(ResolutionContext context, List<ProjectTree> projects) {
        this.context = context;
        this.previous = context.previous();
        this.preferences = new ClassicPreferences(context, projects);
        for (ProjectTree project : projects) {
            project.locked.forEach((alias, locked) -> lockedSpecifiers.add(List.of(alias, locked.specifier())));
        }
    }

    void moved(Set<String> aliases) {
        movedNames.addAll(aliases);
    }

    /** @param edge with the snapshot that it led to in the previous lockfile, whether that fits or not */
    LockedEdge judge(PendingDependency edge) {
        SnapshotKey key = edge.lockedKey();
        Candidate locked = key == null ? null : previous.candidate(key);
        PlacedDependency parent = edge.parent();
        if (locked != null && parent != null && parent.isReused()) {
            return new LockedEdge(edge, key);
        }
        RegistryRequest request = context.sources().request(edge.wanted());
        if (locked == null || !(request == null ? isSameAddress(edge, locked) : fits(edge, request, locked))) {
            boolean localCopy = key != null && PackageId.of(key).isLocal();
            return new LockedEdge(unlocked(edge, edge.wanted()), localCopy ? key : null);
        }
        String higher = request == null ? null : preferences.overtaking(edge, request, locked);
        if (higher != null) {
            return new LockedEdge(unlocked(edge, edge.wanted().withSpecifier(higher)), null);
        }
        boolean released = preferences.isUpdated(edge, locked.name())
                || (request != null
                        && (movedNames.contains(locked.name())
                                || context.sources().linkable(request, edge.depth()) != null));
        return new LockedEdge(
                released && !(locked.resolution() instanceof Resolution.Other) ? unlocked(edge, edge.wanted()) : edge,
                key);
    }

    private static PendingDependency unlocked(PendingDependency edge, WantedDependency wanted) {
        return new PendingDependency(edge.project(), edge.parent(), wanted, null);
    }

    /** For a git repository or a tarball's address, which the lockfile records only for a project's dependency. */
    private boolean isSameAddress(PendingDependency edge, Candidate locked) {
        WantedDependency wanted = edge.wanted();
        PlacedDependency parent = edge.parent();
        boolean unchanged = parent == null
                ? !edge.project().changed.contains(wanted.alias())
                : !parent.candidate.isLocalFolder()
                        && parent.lockedKey != null
                        && PackageId.of(parent.lockedKey).equals(parent.candidate.packageId())
                        && !previous.isNewOverride(wanted.specifier());
        return unchanged
                && locked.kind() == Candidate.Kind.REMOTE
                && Specifier.parse(wanted.alias(), wanted.specifier()) instanceof Specifier.Other;
    }

    /** Below a project, an alias or a tag stays locked only if some project asks for the same. */
    private boolean fits(PendingDependency edge, RegistryRequest request, Candidate locked) {
        WantedDependency wanted = edge.wanted();
        String pin = fixedVersion(edge, request);
        if (!locked.name().equals(request.name())
                || !locked.reference().equals(request.reference(locked.version()))
                || (pin != null && !pin.equals(locked.version()))) {
            return false;
        }
        VersionSelector selector = request.selector();
        boolean inRange = selector.admits(
                requireNonNull(context.selectors().of(locked.version()).version()));
        if (!context.selectors().of(wanted.specifier()).isTag() || request.prefix() != null) {
            return inRange;
        }
        boolean asBefore = lockedSpecifiers.contains(List.of(wanted.alias(), wanted.specifier()))
                || (edge.parent() == null && !edge.project().changed.contains(wanted.alias()));
        return asBefore && (inRange || selector.isTag());
    }

    @Override
    public @Nullable Candidate kept(PendingDependency edge, @Nullable RegistryRequest request) {
        SnapshotKey key = edge.lockedKey();
        return key == null ? null : previous.candidate(key);
    }

    /** It is read from the registry like any other, and the lockfile serves when the registry no longer has it. */
    @Override
    public boolean isReusable(PendingDependency edge) {
        return context.sources().request(edge.wanted()) == null
                ? previous.isReusable(requireNonNull(edge.lockedKey()), edge.project().project, edge.depth())
                : previous.isIntact();
    }

    @Override
    public boolean needsManifest(PendingDependency edge) {
        return true;
    }

    @Override
    public @Nullable String fixedVersion(PendingDependency edge, RegistryRequest request) {
        return context.updates().pinned(edge, request);
    }

    @Override
    public boolean staysLinked(PendingDependency edge, String name) {
        return false;
    }

    @Override
    public List<VersionPreference> preferences(PendingDependency edge, RegistryRequest request) {
        return preferences.of(edge, request.name());
    }
}
