package io.github.jspnpm.resolve.internal.tree;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.resolve.internal.sources.RegistryRequest;
import io.github.jspnpm.resolve.internal.sources.WantedDependency;
import io.github.jspnpm.resolve.internal.versions.VersionPreference;
import io.github.jspnpm.resolve.internal.versions.VersionSelector;
import io.github.jspnpm.resolve.internal.versions.VersionSelectors;
import io.github.jspnpm.semver.Range;
import io.github.jspnpm.semver.Version;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Gathers the reasons to favour some versions of a package: the lockfile, the manifests, and what is nearby. */
public final class PreferredVersions {
    private final PreviousLockfile previous;
    private final ResolvedGraph graph;
    private final VersionSelectors selectors;
    private final boolean workspaceWide;
    private final Map<String, Set<String>> declaredAnywhere = new HashMap<>();

    public PreferredVersions(
            Settings settings,
            List<ProjectTree> projects,
            PreviousLockfile previous,
            ResolvedGraph graph,
            VersionSelectors selectors) {
        this.previous = previous;
        this.graph = graph;
        this.selectors = selectors;
        this.workspaceWide = settings.get(ResolveSettings.AUTO_DEDUPE);
        for (ProjectTree project : projects) {
            for (String alias : project.wanted.keySet()) {
                String range = declaredBy(project, alias);
                if (range != null) {
                    declaredAnywhere.putIfAbsent(alias, new TreeSet<>());
                    requireNonNull(declaredAnywhere.get(alias)).add(range);
                }
            }
        }
    }

    private static @Nullable String declaredBy(ProjectTree project, String name) {
        WantedDependency wanted = project.wanted.get(name);
        boolean plain = wanted != null
                && requireNonNull(project.declared.get(name)).field() != DependencyField.PEER
                && wanted.specifier().indexOf(':') < 0
                && wanted.specifier().indexOf('/') < 0;
        return wanted != null && plain ? wanted.specifier() : null;
    }

    /** The ranges, versions and tags by which projects depend on a package. */
    public Set<String> declaredAnywhere(String name) {
        return declaredAnywhere.getOrDefault(name, Set.of());
    }

    /** @param parent null for a dependency of the project itself */
    List<VersionPreference> of(
            RegistryRequest request, ProjectTree project, @Nullable PlacedDependency parent, boolean unlocked) {
        String name = request.name();
        List<VersionPreference> nearby = nearby(request, parent);
        List<VersionPreference> preferences =
                new ArrayList<>(unlocked || !nearby.isEmpty() ? List.of() : previous.lockedVersions(name));
        Set<String> declared = declaredAnywhere(name);
        if (parent == null && followsOthers(project, name)) {
            preferences.removeIf(
                    locked -> !isDeclared(requireNonNull(locked.selector().version()), name));
        }
        if (!workspaceWide && !declared.isEmpty() && !isOnlyPeer(project, name)) {
            String own = declaredBy(project, name);
            declared = own == null ? Set.of() : Set.of(own);
        }
        for (String range : declared) {
            preferences.add(new VersionPreference(selectors.of(range), VersionPreference.DECLARED));
        }
        preferences.addAll(nearby);
        return preferences;
    }

    /** The versions in range that were chosen beside a parent, or beside one of its ancestors. */
    private List<VersionPreference> nearby(RegistryRequest request, @Nullable PlacedDependency parent) {
        List<VersionPreference> nearby = new ArrayList<>();
        if (parent != null && !graph.named(request.name()).isEmpty()) {
            for (String text : parent.versionsInSight(request.name())) {
                VersionSelector version = selectors.of(text);
                if (request.selector().admits(requireNonNull(version.version()))) {
                    nearby.add(new VersionPreference(version, VersionPreference.NEARBY));
                }
            }
        }
        return nearby;
    }

    private static boolean isOnlyPeer(ProjectTree project, String name) {
        Dependency declared = project.declared.get(name);
        return declared != null && declared.field() == DependencyField.PEER;
    }

    /** Whether a project has the package only as its peer, in a range that other projects depend on. */
    boolean followsOthers(ProjectTree project, String name) {
        if (!isOnlyPeer(project, name)) {
            return false;
        }
        Range own = selectors
                .of(requireNonNull(project.wanted.get(name)).specifier())
                .range();
        for (String text : declaredAnywhere(name)) {
            Range other = selectors.of(text).range();
            if (own != null && other != null && own.intersects(other)) {
                return true;
            }
        }
        return false;
    }

    private boolean isDeclared(Version version, String name) {
        for (String range : declaredAnywhere(name)) {
            if (selectors.of(range).admits(version)) {
                return true;
            }
        }
        return false;
    }
}
