package io.github.jspnpm.report.internal;

import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.workspace.Components;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.ProjectGraph;
import io.github.jspnpm.workspace.Workspace;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the projects that {@code link:} dependencies lead to. Before pnpm 12 these are no edges of the task graph. */
public final class ProjectLinks {
    private ProjectLinks() {}

    /** The project in a folder, or the one whose publish directory that is; else null. */
    public static @Nullable Project projectAt(Workspace workspace, Path folder) {
        for (Path above = folder; above != null && above.startsWith(workspace.root()); above = above.getParent()) {
            Project project = workspace.projectIn(above);
            if (project != null && (above.equals(folder) || folder.equals(project.publishDirectory()))) {
                return project;
            }
        }
        return null;
    }

    /** The links that an install makes from a project to other projects. */
    public static List<ProjectGraph.Edge> from(Workspace workspace, Project project) {
        List<ProjectGraph.Edge> links = new ArrayList<>();
        for (Dependency dependency : installed(workspace.effective(project))) {
            String text = workspace.catalogs().resolve(dependency.alias(), dependency.specifier());
            if (text != null && Specifier.parse(dependency.alias(), text) instanceof Specifier.Link link) {
                Path base = text.equals(dependency.specifier()) ? project.directory() : workspace.root();
                Project target = projectAt(workspace, base, link.path());
                if (target != null && !target.equals(project)) {
                    links.add(new ProjectGraph.Edge(project, target, dependency));
                }
            }
        }
        return links;
    }

    /** The projects together with all that they depend on or link to, however indirectly. */
    public static Set<Project> withDependencies(Workspace workspace, Collection<Project> projects) {
        Set<Project> reached = new HashSet<>();
        Components.of(projects, project -> {
                    Set<Project> targets = workspace.graph().dependencies(project);
                    from(workspace, project).forEach(link -> targets.add(link.to()));
                    return targets;
                })
                .forEach(reached::addAll);
        return reached;
    }

    /** For each name in a manifest, the one entry that is installed. */
    public static Collection<Dependency> installed(Manifest manifest) {
        Map<String, Dependency> byAlias = new LinkedHashMap<>();
        for (DependencyField field : DependencyField.INSTALLED) {
            manifest.document()
                    .mapping(field.key())
                    .textEntries()
                    .forEach((alias, text) -> byAlias.putIfAbsent(alias, new Dependency(field, alias, text)));
        }
        return byAlias.values();
    }

    private static @Nullable Project projectAt(Workspace workspace, Path base, String path) {
        try {
            return projectAt(
                    workspace, workspace.settings().host().resolve(base, path).normalize());
        } catch (InvalidPathException e) {
            // No project is in a folder that cannot exist.
            return null;
        }
    }
}
