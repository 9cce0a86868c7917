package io.github.jspnpm.report;

import io.github.jspnpm.event.Events;
import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.report.internal.PlainText;
import io.github.jspnpm.report.internal.TreeJson;
import io.github.jspnpm.report.internal.locked.Vertex;
import io.github.jspnpm.workspace.Project;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A graph unfolded into a tree, in which each vertex has its children only at its place nearest to the root. */
final class Branch {
    /** Deeper trees cannot be read, and their indentation grows with the square of their depth. */
    private static final int MAX_DEPTH = 100;

    final Vertex vertex;
    /** What led here; null at the root. */
    final Vertex.@Nullable Arc arc;

    final List<Branch> children = new ArrayList<>(0);
    private final int level;
    private boolean repeated;
    private boolean cut;

    private Branch(Vertex vertex, Vertex.@Nullable Arc arc, int level) {
        this.vertex = vertex;
        this.arc = arc;
        this.level = level;
    }

    /**
     * @param arcs those to follow from a vertex, in either direction
     * @param depth 0 for the root's own arcs, as pnpm counts
     */
    static Branch unfold(Vertex root, Function<Vertex, List<Vertex.Arc>> arcs, int depth) {
        Branch tree = new Branch(root, null, 0);
        Set<Vertex> expanded = new HashSet<>();
        Queue<Branch> open = new ArrayDeque<>(List.of(tree));
        for (Branch branch = open.poll(); branch != null && branch.level <= depth; branch = open.poll()) {
            List<Vertex.Arc> next = arcs.apply(branch.vertex);
            if (!expanded.add(branch.vertex)) {
                branch.repeated = !next.isEmpty();
            } else if (branch.level == MAX_DEPTH) {
                branch.cut = !next.isEmpty();
            } else {
                for (Vertex.Arc arc : next) {
                    branch.children.add(
                            new Branch(arc.from() == branch.vertex ? arc.to() : arc.from(), arc, branch.level + 1));
                }
                open.addAll(branch.children);
            }
        }
        return tree;
    }

    /** Prints in the manner of Maven's own dependency tree, which any console can show. */
    void print(Events events) {
        print("", "", events);
    }

    /** The facts that every tree's JSON has for a vertex. */
    TreeJson.Facts facts() {
        Project project = vertex.project;
        return new TreeJson.Facts(
                vertex.name,
                vertex.version,
                project == null ? null : project.id(),
                project == null ? null : project.manifest().isPrivate(),
                repeated,
                cut);
    }

    private void print(String start, String indent, Events events) {
        events.info(start + PlainText.oneLine(line()));
        for (int i = 0; i < children.size(); i++) {
            boolean last = i == children.size() - 1;
            children.get(i).print(indent + (last ? "\\- " : "+- "), indent + (last ? "   " : "|  "), events);
        }
    }

    private String line() {
        List<String> notes = new ArrayList<>();
        if (vertex.project != null) {
            notes.add(vertex.project.isRoot() ? "workspace root" : vertex.project.id());
        }
        if (arc != null && arc.isPeer()) {
            notes.add("peer");
        } else if (arc != null && arc.field() != DependencyField.DEPENDENCIES) {
            notes.add(arc.field() == DependencyField.DEV ? "dev" : "optional");
        }
        if (arc != null && !arc.alias().equals(arc.to().name)) {
            notes.add("as " + arc.alias());
        }
        if (!vertex.key.patchHash().isEmpty()) {
            notes.add("patched");
        }
        if (arc == null && !vertex.key.peers().isEmpty()) {
            notes.add("with peers " + PlainText.withoutSecrets(vertex.key.peers()));
        }
        if (repeated || cut) {
            notes.add(repeated ? "deduped" : "more below level " + MAX_DEPTH);
        }
        return vertex.label() + (notes.isEmpty() ? "" : " (" + String.join(", ", notes) + ")");
    }
}
