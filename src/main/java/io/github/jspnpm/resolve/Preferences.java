package io.github.jspnpm.resolve;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.manifest.DependencyField;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Gathers the reasons to favour some versions of a package: the lockfile, the manifests, and what is nearby. */
final class Preferences {
    private final PreviousLockfile previous;
    private final PackageGraph graph;
    private final Selectors selectors;
    private final boolean workspaceWide;
    private final Map<String, Set<String>> declaredAnywhere = new HashMap<>();

    Preferences(
            Settings settings,
            List<ProjectTree> projects,
            PreviousLockfile previous,
            PackageGraph graph,
            Selectors selectors) {
        this.previous = previous;
        this.graph = graph;
        this.selectors = selectors;
        this.workspaceWide = settings.pnpmMajor() < 12 || settings.get(ResolveSettings.AUTO_DEDUPE);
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
        Wanted wanted = project.wanted.get(name);
        boolean plain = wanted != null
                && requireNonNull(project.declared.get(name)).field() != DependencyField.PEER
                && wanted.specifier().indexOf(':') < 0
                && wanted.specifier().indexOf('/') < 0;
        return wanted != null && plain ? wanted.specifier() : null;
    }

    /** The ranges, versions and tags by which projects depend on a package. */
    Set<String> declaredAnywhere(String name) {
        return declaredAnywhere.getOrDefault(name, Set.of());
    }

    /** @param parent null for a dependency of the project itself */
    List<Preference> of(String name, ProjectTree project, @Nullable Placement parent, boolean unlocked) {
        List<Preference> preferences = new ArrayList<>(unlocked ? List.of() : previous.lockedVersions(name));
        Set<String> declared = declaredAnywhere(name);
        if (!workspaceWide
                && !declared.isEmpty()
                && !project.manifest.document().mapping("peerDependencies").has(name)) {
            String own = declaredBy(project, name);
            declared = own == null ? Set.of() : Set.of(own);
        }
        for (String range : declared) {
            preferences.add(new Preference(selectors.of(range), Preference.DECLARED));
        }
        if (parent != null && !graph.named(name).isEmpty()) {
            for (String version : parent.versionsInSight(name)) {
                preferences.add(new Preference(selectors.of(version), Preference.NEARBY));
            }
        }
        return preferences;
    }
}
