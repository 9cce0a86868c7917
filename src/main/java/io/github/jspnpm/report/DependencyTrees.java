package io.github.jspnpm.report;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.EditSettings;
import io.github.jspnpm.config.ReportSettings;
import io.github.jspnpm.document.internal.JsonRecords;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.report.internal.TreeJson.WithDependencies;
import io.github.jspnpm.report.internal.TreeJson.WithDependents;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;

/** The trees of {@code list} and {@code why}: printed as events, and written as JSON. */
public final class DependencyTrees {
    private final Workspace workspace;
    private final List<Project> projects;
    private final Events events;
    private final List<String> patterns;

    public DependencyTrees(Workspace workspace, List<Project> projects, Events events) {
        this.workspace = workspace;
        this.projects = projects;
        this.events = events;
        this.patterns = workspace.settings().get(EditSettings.PACKAGES);
    }

    /** What each project depends on; with {@code packages}, only the ways to those. */
    public void list(Path file) throws IOException {
        int depth = ReportSettings.depth(workspace.settings(), patterns.isEmpty() ? 0 : Integer.MAX_VALUE);
        Search search = new Search(patterns);
        LockedGraph graph = new LockedGraph(workspace, depth < 0 ? List.of() : projects);
        graph.staleness().forEach(events::warn);
        Set<Vertex> wanted = patterns.isEmpty() ? new HashSet<>(graph.vertices()) : leadingTo(search.in(graph));
        if (workspace.settings().get(ReportSettings.ONLY_PROJECTS)) {
            wanted.removeIf(vertex -> vertex.project == null);
        }
        List<WithDependencies> json = new ArrayList<>();
        for (Vertex root : depth < 0 ? projects.stream().map(Vertex::new).toList() : graph.roots()) {
            // A linked project brings its dependencies along, and keeps its dev tools to itself.
            Branch tree = Branch.unfold(
                    root,
                    vertex -> vertex.dependencies.stream()
                            .filter(arc ->
                                    wanted.contains(arc.to()) && (vertex == root || arc.field() != DependencyField.DEV))
                            .toList(),
                    depth);
            if (patterns.isEmpty() || !tree.children.isEmpty()) {
                show(tree, json.isEmpty() || depth < 0);
                json.add(withDependencies(tree));
            }
        }
        if (json.isEmpty() && !patterns.isEmpty()) {
            events.info(search.nothingFound(graph));
        }
        write(file, json);
    }

    /** What depends on each of {@code packages}, up to the projects. */
    public void why(Path file) throws IOException {
        if (patterns.isEmpty()) {
            throw Problem.of("ERR_PNPM_MISSING_PACKAGE_NAME", "why needs the package to look for")
                    .hint("Name it, as in -Djspnpm.packages=lodash.")
                    .failure();
        }
        int depth = ReportSettings.depth(workspace.settings(), Integer.MAX_VALUE);
        boolean onlyProjects = workspace.settings().get(ReportSettings.ONLY_PROJECTS);
        Search search = new Search(patterns);
        LockedGraph graph = new LockedGraph(workspace, projects);
        graph.staleness().forEach(events::warn);
        List<WithDependents> json = new ArrayList<>();
        for (Vertex found : search.in(graph)) {
            Branch tree = Branch.unfold(
                    found,
                    vertex -> vertex != found && graph.roots().contains(vertex)
                            ? List.of()
                            : dependents(vertex, onlyProjects),
                    depth);
            show(tree, json.isEmpty());
            json.add(withDependents(tree));
        }
        if (json.isEmpty()) {
            events.info(search.nothingFound(graph));
        }
        write(file, json);
    }

    private static List<Vertex.Arc> dependents(Vertex vertex, boolean onlyProjects) {
        return vertex.dependents.stream()
                .filter(arc -> !onlyProjects || arc.from().project != null)
                .sorted(Comparator.comparing(arc -> arc.from().label()))
                .toList();
    }

    private static Set<Vertex> leadingTo(List<Vertex> found) {
        Set<Vertex> reached = new HashSet<>(found);
        Queue<Vertex> open = new ArrayDeque<>(found);
        for (Vertex vertex = open.poll(); vertex != null; vertex = open.poll()) {
            for (Vertex.Arc arc : vertex.dependents) {
                if (arc.field() != DependencyField.DEV && reached.add(arc.from())) {
                    open.add(arc.from());
                }
            }
        }
        return reached;
    }

    private void show(Branch tree, boolean adjoining) {
        if (!adjoining) {
            events.info("");
        }
        tree.print(events);
    }

    private static WithDependencies withDependencies(Branch branch) {
        Map<String, Map<String, WithDependencies>> fields = new LinkedHashMap<>();
        for (Branch child : branch.children) {
            Vertex.Arc arc = requireNonNull(child.arc);
            fields.computeIfAbsent(arc.field().key(), key -> new LinkedHashMap<>())
                    .put(arc.alias(), withDependencies(child));
        }
        return new WithDependencies(branch.facts(), fields);
    }

    private static WithDependents withDependents(Branch branch) {
        Vertex.Arc arc = branch.arc;
        String field = arc == null ? null : (arc.isPeer() ? DependencyField.PEER : arc.field()).key();
        return new WithDependents(
                branch.facts(),
                field,
                branch.children.stream().map(DependencyTrees::withDependents).toList());
    }

    private void write(Path file, List<? extends Record> trees) throws IOException {
        AtomicFiles.write(file, JsonRecords.fileText(trees));
        events.info("Wrote " + workspace.label(file));
    }
}
