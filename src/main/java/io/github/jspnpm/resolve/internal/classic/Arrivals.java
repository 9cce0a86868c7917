package io.github.jspnpm.resolve.internal.classic;

import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.resolve.internal.sources.WantedDependency;
import io.github.jspnpm.resolve.internal.tree.PendingDependency;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The order in which dependencies get their packages. pnpm 9 and 10 ask for many at once and take the answers as they
 * come, so their results depend on which is quicker. This plays the usual outcome on a made-up clock, the same way on
 * every run: what is known comes first, then what is on disk, then what a registry must be asked for.
 */
final class Arrivals {
    record Arrival(Siblings group, LockedEdge edge) {}

    private static final int KNOWN = 1;
    private static final int STORE = 10;
    private static final int METADATA_ON_DISK = 15;
    private static final int NETWORK = 100;

    /** Whether every depth waits for the one above it, so that nothing depends on the time. */
    private final boolean byDepth;

    private final boolean readsStore;
    private final NavigableMap<Long, List<Arrival>> coming = new TreeMap<>();
    /** When each thing that was asked for is there. */
    private final Map<String, Long> answered = new HashMap<>();

    private final Map<String, Long> lastRead = new HashMap<>();
    private long now;

    Arrivals(PnpmDialect dialect) {
        this.byDepth = dialect.has(PnpmTrait.SHALLOWEST_PLACE_CHOOSES_DEPENDENCIES);
        this.readsStore = dialect.has(PnpmTrait.READS_LOCKED_MANIFESTS_IN_STORE);
    }

    /** The projects' own dependencies all wait for each other. */
    void askTogether(List<Siblings> groups) {
        List<Arrival> all = new ArrayList<>();
        long last = now + KNOWN;
        for (Siblings group : groups) {
            for (LockedEdge edge : group.edges) {
                all.add(new Arrival(group, edge));
                last = Math.max(last, timeOf(edge.pending()));
            }
        }
        coming.put(last, all);
    }

    void ask(Siblings group) {
        for (LockedEdge edge : group.edges) {
            coming.computeIfAbsent(timeOf(edge.pending()), unused -> new ArrayList<>())
                    .add(new Arrival(group, edge));
        }
    }

    /** The next that come at one time, in the order in which they were asked for. None when all have come. */
    List<Arrival> next() {
        Map.Entry<Long, List<Arrival>> first = coming.pollFirstEntry();
        if (first == null) {
            return List.of();
        }
        now = first.getKey();
        return first.getValue();
    }

    /** An optional dependency needs the long form of its metadata, which is another file and never in the store. */
    private long timeOf(PendingDependency edge) {
        if (byDepth) {
            return now + KNOWN;
        }
        WantedDependency wanted = edge.wanted();
        SnapshotKey locked = edge.lockedKey();
        if (locked != null && readsStore && !wanted.optional()) {
            return answerTo(locked.packageId(), STORE);
        }
        String metadata = wanted.alias() + " " + wanted.optional();
        if (locked == null || answered.containsKey(metadata)) {
            return answerTo(metadata, NETWORK);
        }
        // Metadata on disk is read anew for each dependent, one after the other.
        long read = Math.max(now, lastRead.getOrDefault(metadata, now)) + METADATA_ON_DISK;
        lastRead.put(metadata, read);
        return read;
    }

    private long answerTo(String question, int duration) {
        return Math.max(now + KNOWN, answered.computeIfAbsent(question, unused -> now + duration));
    }
}
