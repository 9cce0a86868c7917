package io.github.jspnpm.workspace;

import io.github.jspnpm.config.internal.syntax.DependencySelector;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.manifest.NamePattern;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Collects, selector by selector, the direct dependencies to which filters such as {@code app>eslint} limit projects. */
final class SelectedDependencies {
    private final Workspace workspace;
    private final Map<Project, Set<String>> aliases = new HashMap<>();
    private final Set<Project> whole = new HashSet<>();

    SelectedDependencies(Workspace workspace) {
        this.workspace = workspace;
    }

    /** @param selector null when the projects are selected with all of their dependencies */
    void add(Collection<Project> projects, @Nullable DependencySelector selector) {
        if (selector == null) {
            whole.addAll(projects);
            return;
        }
        NamePattern pattern = NamePattern.of(selector.name().isEmpty() ? "*" : selector.name());
        boolean matched = false;
        for (Project project : projects) {
            Set<String> chosen = aliases.computeIfAbsent(project, unused -> new TreeSet<>());
            for (Map.Entry<String, String> declared : groupsByAlias(project).entrySet()) {
                if (pattern.matches(declared.getKey())
                        && (selector.group().isEmpty() || selector.group().equals(declared.getValue()))) {
                    chosen.add(declared.getKey());
                    matched = true;
                }
            }
        }
        if (!matched && !projects.isEmpty() && !selector.name().isEmpty()) {
            throw Problem.of(
                            "ERR_PNPM_NO_MATCHING_DEPENDENCY",
                            "No direct dependency fits the selector \"" + selector + "\"")
                    .hint("Name a dependency that the selected projects declare.")
                    .failure();
        }
    }

    /** By project id. The root, which every install takes along, gets nothing unless it is selected. */
    Map<String, Set<String>> among(Set<Project> selected) {
        Map<String, Set<String>> limited = new TreeMap<>();
        for (Project project : workspace.projects()) {
            if (selected.contains(project)
                    ? aliases.containsKey(project) && !whole.contains(project)
                    : project.isRoot()) {
                limited.put(
                        project.id(), selected.contains(project) ? aliases.getOrDefault(project, Set.of()) : Set.of());
            }
        }
        return limited;
    }

    /** A name in several fields is in the group under which the lockfile has it, which is the last one here. */
    private Map<String, String> groupsByAlias(Project project) {
        Manifest manifest = workspace.effective(project);
        Map<String, String> groups = new HashMap<>();
        manifest.dependencies(DependencyField.PEER).keySet().forEach(alias -> groups.put(alias, ":prod"));
        manifest.dependencies(DependencyField.DEV).keySet().forEach(alias -> groups.put(alias, ":dev"));
        manifest.dependencies(DependencyField.DEPENDENCIES).keySet().forEach(alias -> groups.put(alias, ":prod"));
        manifest.dependencies(DependencyField.OPTIONAL).keySet().forEach(alias -> groups.put(alias, ":optional"));
        return groups;
    }
}
