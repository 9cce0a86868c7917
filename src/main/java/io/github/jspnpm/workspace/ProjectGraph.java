package io.github.jspnpm.workspace;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.semver.Range;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which project depends on which, after overrides and catalogs. No project depends on itself here. */
public final class ProjectGraph {
    /** @param dependency the entry behind the edge, with its specifier after overrides */
    public record Edge(Project from, Project to, Dependency dependency) {}

    private final Map<Project, List<Edge>> outgoing = new HashMap<>();
    private final Map<Project, List<Edge>> incoming = new HashMap<>();

    ProjectGraph(Workspace workspace) {
        for (Project project : workspace.projects()) {
            outgoing.put(project, new ArrayList<>());
            incoming.put(project, new ArrayList<>());
        }
        for (Project project : workspace.projects()) {
            for (Dependency dependency : workspace.effective(project).allDependencies()) {
                Project target = target(workspace, project, dependency);
                if (target != null && !target.equals(project) && !isOverruled(workspace, project, dependency, target)) {
                    Edge edge = new Edge(project, target, dependency);
                    requireNonNull(outgoing.get(project)).add(edge);
                    requireNonNull(incoming.get(target)).add(edge);
                }
            }
        }
    }

    /** One edge for each entry, so two fields that name the same project give two. */
    public List<Edge> edgesFrom(Project project) {
        return Collections.unmodifiableList(outgoing.getOrDefault(project, List.of()));
    }

    public List<Edge> edgesTo(Project project) {
        return Collections.unmodifiableList(incoming.getOrDefault(project, List.of()));
    }

    /** The projects that one depends on directly. */
    public Set<Project> dependencies(Project project) {
        Set<Project> targets = new LinkedHashSet<>();
        for (Edge edge : edgesFrom(project)) {
            targets.add(edge.to());
        }
        return targets;
    }

    /** The projects together with all that they depend on, however indirectly. */
    public Set<Project> withDependencies(Collection<Project> projects) {
        Set<Project> reached = new LinkedHashSet<>(projects);
        Deque<Project> open = new ArrayDeque<>(reached);
        while (!open.isEmpty()) {
            for (Edge edge : edgesFrom(open.remove())) {
                if (reached.add(edge.to())) {
                    open.add(edge.to());
                }
            }
        }
        return reached;
    }

    /** Whether the field that is installed gives the same alias another meaning. */
    private static boolean isOverruled(Workspace workspace, Project from, Dependency dependency, Project target) {
        Mapping document = workspace.effective(from).document();
        for (DependencyField field : DependencyField.INSTALLED) {
            String specifier = document.mapping(field.key()).text(dependency.alias());
            if (specifier != null) {
                return field != dependency.field()
                        && !target.equals(
                                target(workspace, from, new Dependency(field, dependency.alias(), specifier)));
            }
        }
        return false;
    }

    private static @Nullable Project target(Workspace workspace, Project from, Dependency dependency) {
        String text = workspace.catalogs().resolve(dependency.alias(), dependency.specifier());
        if (text == null) {
            return null;
        }
        Settings settings = workspace.settings();
        Specifier specifier = Specifier.parse(dependency.alias(), text);
        if (specifier instanceof Specifier.Project project) {
            return workspace.match(project.name(), project.range());
        }
        if (specifier instanceof Specifier.Registry registry) {
            boolean linked =
                    !settings.get(ResolveSettings.LINK_WORKSPACE_PACKAGES).equals("false");
            return linked && Range.parse(registry.range()) != null
                    ? workspace.match(registry.name(), registry.range())
                    : null;
        }
        String path = specifier.localPath();
        if (path == null
                || (text.startsWith("link:") && !settings.dialect().has(PnpmTrait.ORDERS_BY_LINK_DEPENDENCIES))) {
            return null;
        }
        Path base = text.equals(dependency.specifier()) ? from.directory() : workspace.root();
        try {
            return workspace.projectIn(settings.host().resolve(base, path));
        } catch (InvalidPathException e) {
            // No project is in a folder that cannot exist.
            return null;
        }
    }
}
