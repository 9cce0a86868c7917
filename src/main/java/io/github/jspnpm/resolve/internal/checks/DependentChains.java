package io.github.jspnpm.resolve.internal.checks;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.lockfile.Importer;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.Snapshot;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.lockfile.internal.Reference;
import io.github.jspnpm.resolve.internal.tree.PendingDependency;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** The chains of dependencies by which the projects of a lockfile come to have a snapshot. */
final class DependentChains {
    /** By snapshot, the snapshots that depend on it. */
    private final Map<SnapshotKey, List<SnapshotKey>> dependents = new HashMap<>();

    /** By snapshot, the labels of the projects that depend on it. */
    private final Map<SnapshotKey, List<String>> projects = new HashMap<>();

    /** @param labels gives a project's label for its importer's id */
    DependentChains(Lockfile lockfile, UnaryOperator<String> labels) {
        for (Map.Entry<String, Snapshot> entry : new TreeMap<>(lockfile.snapshots()).entrySet()) {
            SnapshotKey key = SnapshotKey.parse(entry.getKey());
            Snapshot snapshot = entry.getValue();
            for (Map<String, String> edges : List.of(snapshot.dependencies(), snapshot.optionalDependencies())) {
                edges.forEach((alias, reference) -> note(dependents, alias, reference, key));
            }
        }
        for (Map.Entry<String, Importer> entry : new TreeMap<>(lockfile.importers()).entrySet()) {
            String label = labels.apply(entry.getKey());
            entry.getValue()
                    .allDependencies()
                    .forEach((alias, locked) -> note(projects, alias, locked.version(), label));
        }
    }

    private static <T> void note(Map<SnapshotKey, List<T>> users, String alias, String reference, T user) {
        SnapshotKey key = Reference.keyOf(alias, reference);
        if (key != null) {
            users.computeIfAbsent(key, unused -> new ArrayList<>()).add(user);
        }
    }

    /**
     * The shortest chain from each project that has the snapshot, nearest first.
     *
     * @param spelled how many are spelled out; the rest are just the project's label
     */
    List<String> to(SnapshotKey key, int spelled) {
        Map<String, String> chains = new LinkedHashMap<>();
        Map<SnapshotKey, SnapshotKey> towards = new HashMap<>(Map.of(key, key));
        Deque<SnapshotKey> pending = new ArrayDeque<>(List.of(key));
        while (!pending.isEmpty()) {
            SnapshotKey next = pending.remove();
            for (String project : projects.getOrDefault(next, List.of())) {
                if (!chains.containsKey(project)) {
                    chains.put(project, chains.size() < spelled ? project + steps(next, towards) : project);
                }
            }
            for (SnapshotKey dependent : dependents.getOrDefault(next, List.of())) {
                if (towards.putIfAbsent(dependent, next) == null) {
                    pending.add(dependent);
                }
            }
        }
        return new ArrayList<>(chains.values());
    }

    private static String steps(SnapshotKey from, Map<SnapshotKey, SnapshotKey> towards) {
        List<String> steps = new ArrayList<>();
        for (SnapshotKey step = from; !step.equals(towards.get(step)); step = requireNonNull(towards.get(step))) {
            steps.add(step.name());
        }
        return steps.isEmpty() ? "" : " > " + PendingDependency.describe(steps);
    }
}
