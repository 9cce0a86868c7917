package io.github.jspnpm.resolve.internal.classic;

import io.github.jspnpm.resolve.internal.tree.Occurrence;
import io.github.jspnpm.resolve.internal.tree.PlacedDependency;
import io.github.jspnpm.resolve.internal.tree.ProjectTree;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** What stands at the top of one project: its own dependencies, and the peers that were put there for them. */
final class TopLevel {
    final ProjectTree project;
    /** Its place among the projects. The earlier one wins a tie. */
    final int rank;

    final Map<String, Occurrence> occurrences = new LinkedHashMap<>();
    /** The names for which no peer is to be installed. */
    final Set<String> taken;
    /** The providers from deeper in the tree that serve the whole project. */
    final Set<Occurrence> promoted = new HashSet<>();

    TopLevel(ProjectTree project, int rank) {
        this.project = project;
        this.rank = rank;
        this.taken = new HashSet<>(project.declared.keySet());
    }

    /** An earlier package of the same name stays. */
    void add(PlacedDependency dependency) {
        occurrences.putIfAbsent(dependency.alias, dependency.occurrence);
    }
}
