package io.github.jspnpm.run.internal;

import io.github.jspnpm.run.internal.graph.Task;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Has the remote cache asked about the tasks that only wait for a free slot, so that their answers are there in time. A
 * task's key is known as soon as those that it waits for are done. Thread-safe.
 */
final class EarlyLookups {
    private final Consumer<Task> lookUp;
    private final Map<Task, List<Task>> followers = new HashMap<>();
    private final Map<Task, Integer> awaited = new HashMap<>();
    private final Set<Task> ready = new LinkedHashSet<>();
    private boolean wanted;
    private @Nullable Thread worker;

    /** @param isDone whether an earlier goal has done a task */
    EarlyLookups(List<Task> tasks, Predicate<Task> isDone, Consumer<Task> lookUp) {
        this.lookUp = lookUp;
        List<Task> done = new ArrayList<>();
        for (Task task : tasks) {
            awaited.put(task, task.edges().size());
            for (Task.Edge edge : task.edges()) {
                followers
                        .computeIfAbsent(edge.target(), any -> new ArrayList<>())
                        .add(task);
            }
            if (task.kind() == Task.Kind.WORK ? isDone.test(task) : task.edges().isEmpty()) {
                done.add(task);
            } else if (task.edges().isEmpty()) {
                ready.add(task);
            }
        }
        done.forEach(this::ended);
    }

    /** To be called once a task needs the server. A build that finds all results at hand does no work twice. */
    synchronized void begin() {
        wanted = true;
        if (worker == null && !ready.isEmpty()) {
            worker = new Thread(this::work, "jspnpm-early-lookups");
            worker.setDaemon(true);
            worker.start();
        }
    }

    synchronized void started(Task task) {
        ready.remove(task);
    }

    synchronized void ended(Task task) {
        ready.remove(task);
        for (Deque<Task> open = new ArrayDeque<>(List.of(task)); !open.isEmpty(); ) {
            Task over = open.remove();
            for (Task next : awaited.remove(over) == null ? List.<Task>of() : followers.getOrDefault(over, List.of())) {
                Integer left = awaited.computeIfPresent(next, (any, count) -> count - 1);
                if (left != null && left == 0) {
                    (next.kind() == Task.Kind.WORK ? ready : open).add(next);
                }
            }
        }
        if (wanted) {
            begin();
        }
    }

    /** Returns when no more files are read for it. */
    synchronized void close() {
        ready.clear();
        try {
            while (worker != null) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void work() {
        for (Task task = next(); task != null; task = next()) {
            try {
                lookUp.accept(task);
            } catch (RuntimeException toldLater) {
                // The task meets the same fault in its turn.
            }
        }
    }

    private synchronized @Nullable Task next() {
        if (ready.isEmpty()) {
            worker = null;
            notifyAll();
            return null;
        }
        Task task = ready.iterator().next();
        ready.remove(task);
        return task;
    }
}
