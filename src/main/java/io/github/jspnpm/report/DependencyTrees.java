package io.github.jspnpm.report;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.EditSettings;
import io.github.jspnpm.config.ReportSettings;
import io.github.jspnpm.document.internal.JsonRecords;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.report.internal.TreeJson.WithDependencies;
import io.github.jspnpm.report.internal.TreeJson.WithDependents;
import io.github.jspnpm.report.internal.locked.LockedGraph;
import io.github.jspnpm.report.internal.locked.Vertex;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;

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
        Collection<Vertex> roots =
                depth < 0 ? projects.stream().map(Vertex::new).toList() : graph.roots();
        Stream<Branch> trees = roots.stream()
                .map(root -> Branch.unfold(root, vertex -> dependencies(vertex, root, wanted), depth))
                .filter(tree -> patterns.isEmpty() || !tree.children.isEmpty());
        if (!showAndWrite(trees, depth >= 0, DependencyTrees::withDependencies, file) && !patterns.isEmpty()) {
            events.info(search.nothingFound(graph));
        }
        events.info("Wrote " + workspace.label(file));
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
        Stream<Branch> trees = search.in(graph).stream()
                .map(found -> Branch.unfold(
                        found,
                        vertex -> vertex != found && graph.roots().contains(vertex)
                                ? List.of()
                                : dependents(vertex, onlyProjects),
                        depth));
        if (!showAndWrite(trees, true, DependencyTrees::withDependents, file)) {
            events.info(search.nothingFound(graph));
        }
        events.info("Wrote " + workspace.label(file));
    }

    /** A linked project brings its dependencies along, and keeps its dev tools to itself. */
    private static List<Vertex.Arc> dependencies(Vertex vertex, Vertex root, Set<Vertex> wanted) {
        return vertex.dependencies.stream()
                .filter(arc -> wanted.contains(arc.to()) && (vertex == root || arc.field() != DependencyField.DEV))
                .toList();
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

    /** Holds one tree at a time, since each may be as large as the lockfile. False when there was none. */
    private boolean showAndWrite(Stream<Branch> trees, boolean spaced, Function<Branch, Record> toJson, Path file)
            throws IOException {
        AtomicInteger shown = new AtomicInteger();
        Iterator<Record> json = trees.map(tree -> {
                    if (shown.getAndIncrement() > 0 && spaced) {
                        events.info("");
                    }
                    tree.print(events);
                    return toJson.apply(tree);
                })
                .iterator();
        JsonRecords.writeFile(file, json);
        return shown.get() > 0;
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
}
