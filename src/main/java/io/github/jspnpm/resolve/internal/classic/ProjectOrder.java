package io.github.jspnpm.resolve.internal.classic;

import io.github.jspnpm.resolve.internal.tree.ProjectTree;
import io.github.jspnpm.resolve.internal.tree.ResolutionContext;
import io.github.jspnpm.resolve.internal.tree.UpdateScope;
import io.github.jspnpm.workspace.Components;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.ProjectGraph;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The order in which projects are resolved. Where two need the same package, the earlier one's choices count. */
final class ProjectOrder {
    private ProjectOrder() {}

    /** Each project after those that it depends on. An edit puts the projects that it changes first, then the root. */
    static List<ProjectTree> of(ResolutionContext context, List<ProjectTree> projects) {
        Map<Project, Integer> layers = layers(context.workspace().graph(), projects);
        Comparator<ProjectTree> order = Comparator.comparing(project -> layers.getOrDefault(project.project, 0));
        UpdateScope updates = context.updates();
        if (updates.isEdit()) {
            order = Comparator.comparing(
                            (ProjectTree project) -> isEdited(project, updates) ? 0 : project.isRoot() ? 1 : 2)
                    .thenComparing(order);
        }
        return projects.stream().sorted(order).toList();
    }

    private static boolean isEdited(ProjectTree project, UpdateScope updates) {
        return updates.covers(project.project)
                || !project.changed.isEmpty()
                || project.wanted.keySet().stream().anyMatch(alias -> updates.pin(project.project, alias) != null)
                || !project.declared.keySet().containsAll(project.locked.keySet());
    }

    /** A layer holds the projects that wait for no other. Only when there is none, it holds all that are in cycles. */
    private static Map<Project, Integer> layers(ProjectGraph graph, List<ProjectTree> projects) {
        Map<Project, Collection<Project>> waitingFor = new LinkedHashMap<>();
        projects.forEach(tree -> waitingFor.put(tree.project, new HashSet<>(graph.dependencies(tree.project))));
        Map<Project, Integer> layers = new HashMap<>();
        for (int layer = 0; !waitingFor.isEmpty(); layer++) {
            waitingFor.forEach((project, others) ->
                    others.removeIf(other -> other.equals(project) || !waitingFor.containsKey(other)));
            List<Project> ready = waitingFor.keySet().stream()
                    .filter(project ->
                            waitingFor.getOrDefault(project, Set.of()).isEmpty())
                    .toList();
            if (ready.isEmpty()) {
                ready =
                        Components.of(waitingFor.keySet(), project -> waitingFor.getOrDefault(project, Set.of()))
                                .stream()
                                .filter(cycle -> cycle.size() > 1)
                                .flatMap(List::stream)
                                .toList();
            }
            for (Project project : ready) {
                layers.put(project, layer);
                waitingFor.remove(project);
            }
        }
        return layers;
    }
}
