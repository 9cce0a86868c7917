package io.github.jspnpm.run.internal.sharing;

/**
 * The time that a slow server may still cost a build. A request is due after a short while, and later for each byte that
 * it moves. Waiting beyond that uses up the time, and counts once however many tasks wait. Thread-safe.
 */
final class Patience {
    private static final long NANOS_PER_REQUEST = 100_000_000;

    /** 200 KB a second. */
    private static final long NANOS_PER_BYTE = 5_000;

    private final long whole;
    private long left;
    private long countedUntil = System.nanoTime();

    Patience(long millis) {
        whole = millis * 1_000_000;
        left = whole;
    }

    /** How many nanoseconds a server may take for these at no cost. */
    static long allowance(long requests, long bytes) {
        return requests * NANOS_PER_REQUEST + bytes * NANOS_PER_BYTE;
    }

    /**
     * Counts the wait until now, and returns whether there is time left.
     *
     * @param due by {@link System#nanoTime}
     */
    synchronized boolean bearsWaitSince(long due) {
        long now = System.nanoTime();
        long cost = Math.min(now - due, now - countedUntil);
        if (cost > 0) {
            left -= cost;
            countedUntil = now;
        }
        return left > 0;
    }

    /** A result that has spared a task makes up for waiting. */
    synchronized void gain(long millis) {
        left = Math.min(whole, left + millis * 1_000_000);
    }
}
