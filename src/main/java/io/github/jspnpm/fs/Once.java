package io.github.jspnpm.fs;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Does each piece of work for the first thread that asks. All others wait for it, and get its result or its failure. */
public final class Once<T> {
    private final Map<String, FutureTask<T>> results = new ConcurrentHashMap<>();

    /** @param work throws no checked exception but {@link IOException} */
    public T get(String key, Callable<T> work) throws IOException {
        FutureTask<T> task = results.get(key);
        if (task == null) {
            FutureTask<T> mine = new FutureTask<>(work);
            task = requireNonNullElse(results.putIfAbsent(key, mine), mine);
            task.run();
        }
        try {
            return task.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("The build was interrupted");
        } catch (ExecutionException e) {
            throw Parallel.rethrown(requireNonNull(e.getCause()));
        }
    }
}
