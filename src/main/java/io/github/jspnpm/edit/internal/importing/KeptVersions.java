package io.github.jspnpm.edit.internal.importing;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.edit.internal.oldlockfile.OldGraph;
import io.github.jspnpm.edit.internal.oldlockfile.OldPackage;
import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.resolve.internal.sources.Candidate;
import io.github.jspnpm.resolve.internal.sources.GitAddress;
import io.github.jspnpm.resolve.internal.sources.WantedDependency;
import io.github.jspnpm.resolve.internal.tree.ImportedVersions;
import io.github.jspnpm.resolve.internal.tree.PendingDependency;
import io.github.jspnpm.resolve.internal.tree.PlacedDependency;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells the resolver, for each dependency, which package the old lockfile has there. */
final class KeptVersions implements ImportedVersions {
    private final OldGraph old;
    private final Set<String> widened;

    /** The nearest to a project first. */
    private final Map<String, List<OldPackage>> byName = new HashMap<>();

    private final Map<Path, OldPackage> byFolder = new HashMap<>();
    private Set<String> ownCopies = Set.of();

    /** @param widened the names whose locked versions stay even against an override */
    KeptVersions(OldGraph old, Set<String> widened) {
        this.old = old;
        this.widened = widened;
        for (OldPackage each : old.packages()) {
            byName.computeIfAbsent(each.name, unused -> new ArrayList<>()).add(each);
            if (each.folder != null) {
                byFolder.putIfAbsent(each.folder, each);
            }
        }
    }

    /** @param edges each as {@code name@version>alias} */
    void keepOwnCopies(Set<String> edges) {
        ownCopies = edges;
    }

    @Override
    public boolean keepsOwnCopy(Candidate dependent, String alias) {
        return ownCopies.contains(dependent.name() + "@" + dependent.version() + ">" + alias);
    }

    @Override
    public @Nullable String specifierFor(PendingDependency edge) {
        String alias = edge.wanted().alias();
        String wanted = edge.wanted().specifier();
        PlacedDependency parent = edge.parent();
        OldPackage dependent =
                parent == null ? old.projects().get(edge.project().project.directory()) : counterpart(parent.candidate);
        // The specifier of such a peer is the resolver's own guess.
        boolean installedPeer = parent == null && !edge.project().declared.containsKey(alias);
        OldPackage target = null;
        if (dependent != null) {
            target = installedPeer ? providerOfPeer(dependent, alias) : dependent.child(alias);
        }
        if (!(Specifier.parse(alias, wanted) instanceof Specifier.Registry range)) {
            return dependent == null || target == null
                    ? null
                    : atLockedCommit(wanted, dependent.specifiers.get(alias), target);
        }
        if (target == null || !(installedPeer || target.fits(alias, wanted) || mayLeaveRange(edge))) {
            target = bestLocked(range, alias, wanted);
        }
        if (target == null || !target.isFromRegistry()) {
            return target == null ? null : target.address;
        }
        return target.name.equals(alias) ? target.version : "npm:" + target;
    }

    /** pnpm has one set of dependencies for each version, so the nearest of npm's copies speaks for all. */
    private @Nullable OldPackage counterpart(Candidate candidate) {
        OldPackage inFolder = byFolder.get(candidate.directory());
        if (inFolder != null) {
            return inFolder;
        }
        boolean published = candidate.kind() == Candidate.Kind.REGISTRY;
        return byName.getOrDefault(candidate.name(), List.of()).stream()
                .filter(each -> each.folder == null
                        && (each.version.equals(candidate.version()) || !(published || each.isFromRegistry())))
                .min(Comparator.comparing((OldPackage each) -> each.isFromRegistry() != published)
                        .thenComparing(each -> !each.version.equals(candidate.version())))
                .orElse(null);
    }

    private static @Nullable OldPackage providerOfPeer(OldPackage project, String alias) {
        return OldGraph.below(List.of(project)).stream()
                .map(each -> each.peers.get(alias))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** Below a project, the old tool had a reason to leave the range. Only an override that it did not know wins. */
    private boolean mayLeaveRange(PendingDependency edge) {
        PlacedDependency parent = edge.parent();
        if (parent == null || parent.candidate.isLocalFolder()) {
            return false;
        }
        WantedDependency wanted = edge.wanted();
        Mapping declared = requireNonNullElse(parent.candidate.manifest(), Mapping.EMPTY)
                .mapping(wanted.optional() ? "optionalDependencies" : "dependencies");
        return widened.contains(wanted.alias()) || wanted.specifier().equals(declared.text(wanted.alias()));
    }

    /** For a dependency that the lockfile lacks: a version that it has elsewhere. */
    private @Nullable OldPackage bestLocked(Specifier.Registry range, String alias, String wanted) {
        List<OldPackage> named = byName.getOrDefault(range.name(), List.of());
        boolean linked = named.stream().anyMatch(each -> each.folder != null && each.fits(alias, wanted));
        return linked ? null : OldPackage.newestThatFits(named, alias, wanted);
    }

    /** Null unless it asks for a git repository, and for the same as when it was locked. */
    private static @Nullable String atLockedCommit(String wanted, @Nullable String whenLocked, OldPackage target) {
        GitAddress git = GitAddress.parse(wanted);
        GitAddress before = whenLocked == null ? null : GitAddress.parse(whenLocked);
        if (git == null || target.commit() == null || (before != null && !before.equals(git))) {
            return null;
        }
        return wanted.replaceFirst("#.*", "") + "#" + target.commit()
                + (git.subfolder() == null ? "" : "&path:" + git.subfolder());
    }
}
