package io.github.jspnpm.script.internal.process;

import java.io.InterruptedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The jobs that run now, and that are cancelled together. */
public final class Jobs {
    private final Set<Job> running = new HashSet<>();
    private final @Nullable ProcessGuard guard;
    private boolean cancelled;

    /** @param guard for scripts that are meant to run until they are stopped; else null */
    public Jobs(@Nullable ProcessGuard guard) {
        this.guard = guard;
    }

    public synchronized Job open(Runnable whileWaiting) throws InterruptedIOException {
        if (cancelled) {
            throw Job.cancellation();
        }
        Job job = new Job(whileWaiting, guard);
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
