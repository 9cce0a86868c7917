package io.github.jspnpm.run.internal.schedule;

import io.github.jspnpm.run.internal.graph.Task;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The tasks of one build that run now, and those that have failed. Goals on several threads each walk their own graph
 * and meet here, so that one limit holds for all. A goal that finds its task under way waits for it. It then shares a
 * failure, and after a success asks its own {@link Work}, which knows whether that result will do.
 *
 * <p>A running task never waits for another, which is why graphs that overlap in any way cannot deadlock.
 */
public final class Scheduler {
    /** Does one task. An interrupt must end it soon. */
    @FunctionalInterface
    public interface Work {
        Outcome perform(Task task) throws IOException;
    }

    /** A task that has started. Guarded by the scheduler. */
    private static final class Job implements Runnable {
        private final Scheduler scheduler;
        private final String key;
        private final Task task;
        private final Work work;
        private final Thread thread = new Thread(this, "jspnpm-task");
        private int watchers;
        private boolean cancelled;
        private @Nullable Outcome outcome;

        Job(Scheduler scheduler, String key, Task task, Work work) {
            this.scheduler = scheduler;
            this.key = key;
            this.task = task;
            this.work = work;
        }

        @Override
        public void run() {
            long start = System.nanoTime();
            Outcome result;
            try {
                result = work.perform(task);
            } catch (IOException | RuntimeException | Error e) {
                result = new Outcome(Outcome.Status.FAILED, 0, "", e);
            }
            scheduler.end(this, result.took((System.nanoTime() - start) / 1_000_000));
        }
    }

    private final Map<String, Job> jobs = new HashMap<>();
    private final List<Job> running = new ArrayList<>();

    /**
     * Returns when every task has ended or can no longer start.
     *
     * @param tasks a graph without loops
     * @return the outcomes in the order in which they came; a task that a bail or a deferred one kept from starting has
     *     none
     */
    public synchronized Map<Task, Outcome> run(List<Task> tasks, Policy policy, Work work)
            throws InterruptedIOException {
        Frontier frontier = new Frontier(tasks, policy);
        Map<Task, Job> watched = new LinkedHashMap<>();
        try {
            while ((frontier.hasReady() || !watched.isEmpty()) && !(policy.bails() && frontier.hasFailed())) {
                start(frontier, watched, policy, work);
                if (!collect(watched, frontier, work)) {
                    wait();
                }
            }
            abandon(watched);
            while (!watched.isEmpty()) {
                if (!collect(watched, frontier, work)) {
                    wait();
                }
            }
            return frontier.outcomes();
        } catch (InterruptedException e) {
            abandon(watched);
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while scripts ran");
        }
    }

    private void start(Frontier frontier, Map<Task, Job> watched, Policy policy, Work work) {
        for (Iterator<Task> ready = frontier.ready(); ready.hasNext() && watched.size() < policy.concurrency(); ) {
            Task task = ready.next();
            String key = policy.identityOf(task);
            Job job = jobs.get(key);
            if (job == null && hasRoom(task, policy)) {
                job = new Job(this, key, task, work);
                job.thread.setDaemon(true);
                job.thread.start();
                jobs.put(key, job);
                running.add(job);
            }
            if (job != null && !job.cancelled) {
                job.watchers++;
                watched.put(task, job);
                ready.remove();
            }
        }
    }

    private boolean hasRoom(Task task, Policy policy) {
        if (running.size() >= policy.concurrency()) {
            return false;
        }
        String group = task.definition().group();
        int namesakes = 0;
        int inGroup = 0;
        for (Job job : running) {
            namesakes += job.task.name().equals(task.name()) ? 1 : 0;
            inGroup += group != null && group.equals(job.task.definition().group()) ? 1 : 0;
        }
        return namesakes < task.definition().concurrency()
                && (group == null || inGroup < policy.definitions().limitOf(group));
    }

    private static boolean collect(Map<Task, Job> watched, Frontier frontier, Work work) {
        int before = watched.size();
        for (Iterator<Map.Entry<Task, Job>> entries = watched.entrySet().iterator(); entries.hasNext(); ) {
            Map.Entry<Task, Job> entry = entries.next();
            Outcome outcome = entry.getValue().outcome;
            if (outcome != null) {
                if (entry.getValue().work.equals(work) || outcome.status() == Outcome.Status.FAILED) {
                    frontier.settle(entry.getKey(), outcome);
                } else {
                    frontier.readmit(entry.getKey());
                }
                entries.remove();
            }
        }
        return watched.size() < before;
    }

    /** Cancels the jobs that no other goal waits for, and stops watching the rest. */
    private static void abandon(Map<Task, Job> watched) {
        for (Iterator<Job> all = watched.values().iterator(); all.hasNext(); ) {
            Job job = all.next();
            job.watchers--;
            if (job.outcome == null && job.watchers > 0) {
                all.remove();
            } else if (job.outcome == null) {
                job.cancelled = true;
                job.thread.interrupt();
            }
        }
    }

    private synchronized void end(Job job, Outcome result) {
        running.remove(job);
        job.outcome = result;
        if (job.cancelled && result.status() == Outcome.Status.FAILED) {
            // Under --fail-at-end a later module may still want it.
            job.outcome = Outcome.of(Outcome.Status.CANCELLED, "").took(result.millis());
        }
        if (job.outcome.status() != Outcome.Status.FAILED) {
            jobs.remove(job.key);
        }
        job.cancelled = false;
        notifyAll();
    }
}
