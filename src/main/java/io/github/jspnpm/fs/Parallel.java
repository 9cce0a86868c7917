package io.github.jspnpm.fs;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** Spreads blocking work over a few threads. No thread outlives the call. */
public final class Parallel {
    private static final int DISK_THREADS = 8;

    private Parallel() {}

    /** Work on one item. */
    @FunctionalInterface
    public interface Action<T> {
        void accept(T item) throws IOException;
    }

    /** Work on one item that has a result. */
    @FunctionalInterface
    public interface Mapper<T, R> {
        R apply(T item) throws IOException;
    }

    /**
     * A good number of threads for making files and links. It does not fall with the number of processors: on a small
     * machine, so many take the time from the JIT's threads, which cannot speed up a system call.
     */
    public static int diskThreads() {
        return DISK_THREADS;
    }

    /** A good number of threads for work that computes, or starts programs. */
    public static int processorThreads() {
        return Math.min(DISK_THREADS, Runtime.getRuntime().availableProcessors());
    }

    /** The results, in the order of the items. */
    public static <T, R> List<R> map(List<T> items, int threads, Mapper<T, R> mapper) throws IOException {
        AtomicReferenceArray<R> slots = new AtomicReferenceArray<>(items.size());
        run(items.size(), threads, index -> slots.set(index, mapper.apply(items.get(index))));
        List<R> results = new ArrayList<>(items.size());
        for (int i = 0; i < items.size(); i++) {
            results.add(slots.get(i));
        }
        return results;
    }

    /** After a failure no further item starts; the first failure is thrown once the running ones have ended. */
    public static <T> void forEach(List<T> items, int threads, Action<T> action) throws IOException {
        run(items.size(), threads, index -> action.accept(items.get(index)));
    }

    private static void run(int count, int threads, Action<Integer> action) throws IOException {
        AtomicInteger next = new AtomicInteger();
        AtomicReference<Throwable> failure = new AtomicReference<>();
        Runnable worker = () -> {
            for (int i = next.getAndIncrement(); i < count && failure.get() == null; i = next.getAndIncrement()) {
                try {
                    action.accept(i);
                } catch (IOException | RuntimeException | Error e) {
                    failure.compareAndSet(null, e);
                }
            }
        };
        List<Thread> others = new ArrayList<>();
        for (int i = 1; i < Math.min(threads, count); i++) {
            Thread thread = new Thread(worker, "jspnpm-" + i);
            thread.setDaemon(true);
            thread.start();
            others.add(thread);
        }
        worker.run();
        try {
            for (Thread thread : others) {
                thread.join();
            }
        } catch (InterruptedException e) {
            failure.compareAndSet(null, new InterruptedIOException("Interrupted"));
            others.forEach(Thread::interrupt);
            Thread.currentThread().interrupt();
        }
        Throwable first = failure.get();
        if (first != null) {
            throw rethrown(first);
        }
    }

    /** Throws an unchecked failure of another thread as it is, and returns a checked one to be thrown. */
    static IOException rethrown(Throwable failure) {
        if (failure instanceof RuntimeException e) {
            throw e;
        } else if (failure instanceof Error e) {
            throw e;
        }
        return failure instanceof IOException e ? e : new IOException(failure);
    }
}
