package io.github.jspnpm.report.internal.locked;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.lockfile.Importer;
import io.github.jspnpm.lockfile.LockedDependency;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Snapshot;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.lockfile.internal.LockfileIndex;
import io.github.jspnpm.lockfile.internal.Reference;
import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.report.internal.ProjectLinks;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.ProjectGraph;
import io.github.jspnpm.workspace.SelectedFields;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/** What some projects depend on according to the lockfiles, across links to other projects. */
public final class LockedGraph {
    private final Workspace workspace;
    private final Set<DependencyField> fields;
    private final Lockfiles lockfiles;
    private final Map<String, Vertex> vertices = new LinkedHashMap<>();
    private final Set<Vertex> roots = new LinkedHashSet<>();
    private final Queue<Vertex> open = new ArrayDeque<>();

    /** Dev dependencies count for the selected projects only: nothing that uses a project gets its dev tools. */
    public LockedGraph(Workspace workspace, List<Project> selected) throws IOException {
        this.workspace = workspace;
        this.lockfiles = new Lockfiles(workspace);
        this.fields = SelectedFields.of(workspace.settings());
        for (Project project : selected) {
            roots.add(vertexOf(project));
        }
        for (Vertex vertex = open.poll(); vertex != null; vertex = open.poll()) {
            if (vertex.project != null) {
                expand(vertex, vertex.project);
            } else if (vertex.locked != null) {
                Snapshot snapshot =
                        requireNonNull(lockfiles.in(vertex.base).snapshots().get(vertex.key.toString()));
                connect(vertex, DependencyField.DEPENDENCIES, snapshot.dependencies(), vertex.base);
                if (workspace.settings().get(LinkSettings.OPTIONAL)) {
                    connect(vertex, DependencyField.OPTIONAL, snapshot.optionalDependencies(), vertex.base);
                }
            }
        }
    }

    public Collection<Vertex> roots() {
        return roots;
    }

    public Collection<Vertex> vertices() {
        return vertices.values();
    }

    /** Where the lockfiles no longer say what the manifests ask for. */
    public List<Problem> staleness() throws IOException {
        return lockfiles.staleness(vertices.values().stream()
                .map(vertex -> vertex.project)
                .filter(Objects::nonNull)
                .toList());
    }

    /** For a report that others rely on, and that must not describe other versions than the build uses. */
    public LockedGraph requireFresh() throws IOException {
        List<Problem> stale = staleness();
        if (!stale.isEmpty()) {
            throw new JspnpmException(stale);
        }
        return this;
    }

    private void expand(Vertex vertex, Project project) throws IOException {
        Path base = workspace.lockfileFolder(project);
        Importer importer = lockfiles.importerOf(project);
        if (importer == null) {
            expandUnlocked(vertex, project);
            return;
        }
        Map<DependencyField, Map<String, LockedDependency>> groups = new EnumMap<>(Map.of(
                DependencyField.DEPENDENCIES, importer.dependencies(),
                DependencyField.DEV, importer.devDependencies(),
                DependencyField.OPTIONAL, importer.optionalDependencies()));
        for (Map.Entry<DependencyField, Map<String, LockedDependency>> group : groups.entrySet()) {
            if (follows(vertex, group.getKey())) {
                Map<String, String> references = new HashMap<>();
                group.getValue().forEach((alias, locked) -> references.put(alias, locked.version()));
                connect(vertex, group.getKey(), references, base);
            }
        }
    }

    /** A project that depends on other projects alone needs no lockfile. */
    private void expandUnlocked(Vertex vertex, Project project) {
        Set<Dependency> linked = new HashSet<>();
        for (ProjectGraph.Edge edge : workspace.graph().edgesFrom(project)) {
            linked.add(edge.dependency());
            if (follows(vertex, edge.dependency().field())) {
                vertex.dependOn(
                        vertexOf(edge.to()),
                        edge.dependency().alias(),
                        edge.dependency().field());
            }
        }
        for (Dependency dependency : workspace.effective(project).allDependencies()) {
            if (dependency.field() != DependencyField.PEER && !linked.contains(dependency)) {
                throw Problem.of("ERR_PNPM_NO_LOCKFILE", "No lockfile has the dependencies of " + project.label())
                        .at(project.manifest().location(dependency))
                        .hint("Run jspnpm:install first; with -Djspnpm.lockfileOnly it downloads no package.")
                        .failure();
            }
        }
    }

    private boolean follows(Vertex project, DependencyField field) {
        if (roots.contains(project)) {
            return fields.contains(field);
        }
        return field == DependencyField.DEPENDENCIES
                || (field == DependencyField.OPTIONAL && workspace.settings().get(LinkSettings.OPTIONAL));
    }

    private void connect(Vertex from, DependencyField field, Map<String, String> references, Path base)
            throws IOException {
        for (Map.Entry<String, String> entry : new TreeMap<>(references).entrySet()) {
            Reference reference = Reference.of(entry.getKey(), entry.getValue());
            Vertex target = reference instanceof Reference.ToFolder folder
                    ? linked(entry.getKey(), FileNames.resolve(from.base, folder.path()))
                    : locked(((Reference.ToSnapshot) reference).key(), base);
            from.dependOn(target, entry.getKey(), field);
        }
    }

    private Vertex linked(String alias, Path target) {
        Path folder = target.normalize();
        Project project = ProjectLinks.projectAt(workspace, folder);
        if (project != null) {
            return vertexOf(project);
        }
        SnapshotKey key = new SnapshotKey(alias, SnapshotKey.LINK + workspace.label(folder), "", "");
        return intern(key.toString(), () -> new Vertex(key, null, folder));
    }

    private Vertex locked(SnapshotKey key, Path base) throws IOException {
        LockfileIndex index = new LockfileIndex(lockfiles.in(base));
        LockedPackage locked = index.entry(key);
        if (locked == null || index.snapshot(key) == null) {
            throw Problem.of("ERR_PNPM_LOCKFILE_MISSING_DEPENDENCY", "The lockfile has no entry for " + key)
                    .at(new Location(workspace.label(workspace.lockfileOf(base)), 0))
                    .hint("A merge may have gone wrong. Run jspnpm:install with -Djspnpm.frozenLockfile=false.")
                    .failure();
        }
        return intern(base + "\n" + key, () -> new Vertex(key, locked, base));
    }

    private Vertex vertexOf(Project project) {
        return intern("\n" + project.id(), () -> new Vertex(project));
    }

    private Vertex intern(String id, Supplier<Vertex> maker) {
        return vertices.computeIfAbsent(id, unused -> {
            Vertex vertex = maker.get();
            open.add(vertex);
            return vertex;
        });
    }
}
