package io.github.jspnpm.install.internal.scripts;

import io.github.jspnpm.workspace.Components;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Orders work on some nodes of a graph, so that each comes after all that it reaches, even through other nodes. */
final class Stages {
    private Stages() {}

    /** The members of one stage may run at once. Those of a cycle run one after another. */
    static <T> List<List<T>> of(Collection<T> chosen, Function<T, Collection<T>> dependencies) {
        Set<T> wanted = new HashSet<>(chosen);
        List<List<T>> stages = new ArrayList<>();
        Map<T, Integer> doneAfter = new HashMap<>();
        for (List<T> component : Components.of(chosen, dependencies)) {
            int stage = 0;
            for (T member : component) {
                for (T dependency : dependencies.apply(member)) {
                    stage = Math.max(stage, doneAfter.getOrDefault(dependency, 0));
                }
            }
            for (T member : component) {
                if (wanted.contains(member)) {
                    if (stage == stages.size()) {
                        stages.add(new ArrayList<>());
                    }
                    stages.get(stage++).add(member);
                }
            }
            for (T member : component) {
                doneAfter.put(member, stage);
            }
        }
        return stages;
    }
}
