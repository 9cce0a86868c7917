package io.github.jspnpm.script.internal.process;

import java.io.InterruptedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The jobs that run now, and that are cancelled together. */
public final class Jobs {
    private final Set<Job> running = new HashSet<>();
    private boolean cancelled;

    public synchronized Job open(Runnable whileWaiting) throws InterruptedIOException {
        if (cancelled) {
            throw Job.cancellation();
        }
        Job job = new Job(whileWaiting);
        running.add(job);
        return job;
    }

    public synchronized void close(Job job) {
        running.remove(job);
        job.close();
    }

    public void cancel() {
        List<Job> doomed;
        synchronized (this) {
            cancelled = true;
            doomed = List.copyOf(running);
        }
        doomed.forEach(Job::cancel);
    }
}
