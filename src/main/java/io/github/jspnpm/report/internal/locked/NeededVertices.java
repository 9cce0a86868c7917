package io.github.jspnpm.report.internal.locked;

import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.manifest.Dependency;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.report.internal.ProjectLinks;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.SelectedFields;
import io.github.jspnpm.workspace.Workspace;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The part of a locked graph that an install brings in. Under {@code prod}, newer pnpms leave out a dev dependency
 * even where a package would take it as an optional peer.
 */
public final class NeededVertices {
    private NeededVertices() {}

    /** @param takesOptional whether an optional dependency counts */
    public static Set<Vertex> of(Workspace workspace, LockedGraph graph, Predicate<Vertex> takesOptional) {
        Set<String> optionalPeers = new HashSet<>();
        for (Vertex vertex : graph.vertices()) {
            if (vertex.locked != null) {
                optionalPeers.addAll(vertex.locked.optionalPeers());
            }
        }
        // Projects that leave out the same peers share one walk.
        Map<Set<String>, List<Vertex>> starts = new HashMap<>();
        for (Vertex vertex : graph.vertices()) {
            if (vertex.project != null) {
                Set<String> omitted = omittedBy(workspace, vertex, vertex.project);
                omitted.retainAll(optionalPeers);
                starts.computeIfAbsent(omitted, key -> new ArrayList<>()).add(vertex);
            }
        }
        Set<Vertex> needed = new HashSet<>();
        starts.forEach((omitted, projects) -> needed.addAll(walk(projects, omitted, takesOptional)));
        return needed;
    }

    /** The names that a project declares in the fields that {@code prod} or {@code dev} leave out. */
    private static Set<String> omittedBy(Workspace workspace, Vertex vertex, Project project) {
        Set<String> names = new HashSet<>();
        if (workspace.settings().dialect().has(PnpmTrait.WITHHOLDS_OMITTED_OPTIONAL_PEERS)) {
            Set<DependencyField> selected = SelectedFields.of(workspace.settings());
            for (Dependency dependency : ProjectLinks.installed(workspace.effective(project))) {
                if (!selected.contains(dependency.field())) {
                    names.add(dependency.alias());
                }
            }
            vertex.dependencies.forEach(arc -> names.remove(arc.alias()));
        }
        return names;
    }

    private static Set<Vertex> walk(List<Vertex> projects, Set<String> omitted, Predicate<Vertex> takesOptional) {
        Set<Vertex> reached = new HashSet<>(projects);
        Queue<Vertex> open = new ArrayDeque<>(projects);
        for (Vertex vertex = open.poll(); vertex != null; vertex = open.poll()) {
            for (Vertex.Arc arc : vertex.dependencies) {
                boolean skipped = arc.field() == DependencyField.OPTIONAL
                        && ((arc.isPeer() && omitted.contains(arc.alias())) || !takesOptional.test(arc.to()));
                // Each project is the start of a walk under its own omissions.
                if (!skipped && arc.to().project == null && reached.add(arc.to())) {
                    open.add(arc.to());
                }
            }
        }
        return reached;
    }
}
