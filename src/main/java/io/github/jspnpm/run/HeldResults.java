package io.github.jspnpm.run;

import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.AtomicFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/** Results whose keys rest on presumed {@link ProjectContents}. No build finds them until that is confirmed. */
final class HeldResults {
    /** Left where a presumption failed, since scripts that write into other projects would lose results in every build. */
    private static final String MARKER = "disturbed";

    private static final long SHORTEST_WAIT_NANOS = 1_000_000_000;
    /** Checks take at most this share of the time, and yet come often enough that a killed build loses little. */
    private static final int WAIT_PER_CHECK = 20;

    private final Path folder;
    private final Fingerprints fingerprints;
    private final Events events;
    private final Map<Path, Path> archivesByTemporary = new LinkedHashMap<>();
    private long due = System.nanoTime() + SHORTEST_WAIT_NANOS;
    private boolean closed;

    HeldResults(Path folder, Fingerprints fingerprints, Events events) {
        this.folder = folder;
        this.fingerprints = fingerprints;
        this.events = events;
    }

    boolean isWorthTrying() {
        return !Files.exists(folder.resolve(MARKER));
    }

    void hold(Path archive, TaskResult result) throws IOException {
        Path temporary = AtomicFiles.temporaryBeside(archive);
        ResultArchive.write(temporary, result);
        synchronized (this) {
            archivesByTemporary.put(temporary, archive);
            // A task outlives its goal when that has failed and another still waits for it.
            if (closed || System.nanoTime() - due > 0) {
                release();
            }
        }
    }

    synchronized void close() throws IOException {
        closed = true;
        release();
    }

    private void release() throws IOException {
        long start = System.nanoTime();
        boolean confirmed = fingerprints.confirm();
        for (Iterator<Map.Entry<Path, Path>> all =
                        archivesByTemporary.entrySet().iterator();
                all.hasNext(); ) {
            Map.Entry<Path, Path> held = all.next();
            all.remove();
            if (confirmed) {
                Files.move(held.getKey(), held.getValue(), StandardCopyOption.ATOMIC_MOVE);
            } else {
                Files.deleteIfExists(held.getKey());
            }
        }
        if (!confirmed && isWorthTrying()) {
            events.info("The latest results are not kept: a project changed while those that depend on it were built.");
            AtomicFiles.write(folder.resolve(MARKER), "");
        }
        long end = System.nanoTime();
        due = end + Math.max(SHORTEST_WAIT_NANOS, WAIT_PER_CHECK * (end - start));
    }
}
