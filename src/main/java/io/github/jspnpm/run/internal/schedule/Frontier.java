package io.github.jspnpm.run.internal.schedule;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.run.internal.graph.Task;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One goal's way through its graph: which tasks may start, and how the others ended. */
final class Frontier {
    /** What a task still waits for, and who waits for it. */
    private static final class Place {
        private final Task task;
        private final List<Place> dependents = new ArrayList<>();
        private int waitingFor;
        private @Nullable Task blockedBy;

        Place(Task task) {
            this.task = task;
            waitingFor = task.edges().size();
        }
    }

    private final Policy policy;
    private final Map<Task, Place> places = new HashMap<>();
    private final Map<Task, Outcome> outcomes = new LinkedHashMap<>();
    private final Deque<Task> ready = new ArrayDeque<>();
    private boolean sortedByPriority = true;
    private boolean failed;

    Frontier(List<Task> tasks, Policy policy) {
        this.policy = policy;
        for (Task task : tasks) {
            places.put(task, new Place(task));
        }
        Deque<Place> free = new ArrayDeque<>();
        for (Task task : tasks) {
            for (Task.Edge edge : task.edges()) {
                placeOf(edge.target()).dependents.add(placeOf(task));
            }
            if (task.edges().isEmpty()) {
                free.add(placeOf(task));
            }
        }
        admit(free);
    }

    /** The tasks that may start: by priority, then in the order in which they became free. Remove what you start. */
    Iterator<Task> ready() {
        if (!sortedByPriority) {
            List<Task> sorted = new ArrayList<>(ready);
            sorted.sort((a, b) ->
                    Integer.compare(b.definition().priority(), a.definition().priority()));
            ready.clear();
            ready.addAll(sorted);
            sortedByPriority = true;
        }
        return ready.iterator();
    }

    void settle(Task task, Outcome outcome) {
        boolean harms = outcome.status() == Outcome.Status.FAILED && !policy.isHarmless(task);
        failed |= harms;
        outcomes.put(task, outcome);
        if (outcome.status() != Outcome.Status.CANCELLED && outcome.status() != Outcome.Status.DEFERRED) {
            Deque<Place> free = new ArrayDeque<>();
            release(placeOf(task), harms ? task : null, free);
            admit(free);
        }
    }

    /** Takes back a task that was removed from the ready ones and did not start. */
    void readmit(Task task) {
        ready.addFirst(task);
    }

    boolean hasReady() {
        return !ready.isEmpty();
    }

    boolean hasFailed() {
        return failed;
    }

    Map<Task, Outcome> outcomes() {
        return outcomes;
    }

    private void admit(Deque<Place> free) {
        while (!free.isEmpty()) {
            Place place = free.remove();
            Task task = place.task;
            if (task.kind() != Task.Kind.WORK) {
                outcomes.put(task, Outcome.of(Outcome.Status.PASSED_ON, ""));
                release(place, place.blockedBy, free);
            } else if (place.blockedBy != null) {
                outcomes.put(task, Outcome.of(Outcome.Status.BLOCKED, place.blockedBy + " failed"));
                release(place, place.blockedBy, free);
            } else {
                sortedByPriority &= ready.isEmpty()
                        || ready.getLast().definition().priority()
                                >= task.definition().priority();
                ready.add(task);
            }
        }
    }

    private static void release(Place place, @Nullable Task blocker, Deque<Place> free) {
        for (Place dependent : place.dependents) {
            if (blocker != null) {
                dependent.blockedBy = blocker;
            }
            if (--dependent.waitingFor == 0) {
                free.add(dependent);
            }
        }
    }

    private Place placeOf(Task task) {
        return requireNonNull(places.get(task));
    }
}
