package io.github.jspnpm.script;

import java.io.InterruptedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The jobs that run now, and that are cancelled together. */
final class Jobs {
    private final Set<Job> running = new HashSet<>();
    private boolean cancelled;

    synchronized Job open(Runnable whileWaiting) throws InterruptedIOException {
        if (cancelled) {
            throw Job.cancellation();
        }
        Job job = new Job(whileWaiting);
        running.add(job);
        return job;
    }

    synchronized void close(Job job) {
        running.remove(job);
        job.close();
    }

    void cancel() {
        List<Job> doomed;
        synchronized (this) {
            cancelled = true;
            doomed = List.copyOf(running);
        }
        doomed.forEach(Job::cancel);
    }
}
