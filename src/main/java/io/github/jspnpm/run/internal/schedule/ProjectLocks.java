package io.github.jspnpm.run.internal.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.jspnpm.error.Problem;
import io.github.jspnpm.error.internal.IoFaults;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.FolderLock;
import io.github.jspnpm.fs.PlainFiles;
import io.github.jspnpm.workspace.Project;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileLockInterruptionException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Keeps other processes away from the projects that this build's goals work on. The goals of one build share each lock.
 * Projects are spread over a fixed number of lock files, which are always taken in the same order.
 */
public final class ProjectLocks {
    private static final int FILES = 128;
    private static final int POLL_MILLIS = 25;

    private final Path folder;
    private final boolean waits;
    private final Map<Integer, FolderLock> open = new HashMap<>();
    private final int[] users = new int[FILES];
    private String lastWriter = "";
    private long foreignWrites;

    /** @param waits false in a build that another build's script has started, which would wait for ever */
    public ProjectLocks(Path folder, boolean waits) {
        this.folder = folder;
        this.waits = waits;
    }

    /** Whether any build has run a task in this checkout. */
    public boolean areInUse() {
        return Files.isDirectory(folder);
    }

    /** Lets other processes know that a task writes. */
    public synchronized void announceWrite() {
        countForeignWrites();
        String mark = Long.toHexString(ThreadLocalRandom.current().nextLong());
        try (OutputStream out = PlainFiles.create(folder.resolve("writer"))) {
            out.write(mark.getBytes(UTF_8));
            lastWriter = mark;
        } catch (IOException e) {
            // Without the folder no process takes turns here.
        }
    }

    /** A number that has grown whenever another process has announced a write. */
    public synchronized long countForeignWrites() {
        Path file = folder.resolve("writer");
        try {
            String writer = PlainFiles.isFile(file) ? new String(PlainFiles.read(file), UTF_8) : lastWriter;
            foreignWrites += writer.equals(lastWriter) ? 0 : 1;
            lastWriter = writer;
        } catch (IOException e) {
            foreignWrites++;
        }
        return foreignWrites;
    }

    Held acquire(Set<Project> projects, Events events) throws InterruptedIOException {
        SortedMap<Integer, Project> wanted = new TreeMap<>();
        for (Project project : projects) {
            wanted.put(Math.floorMod(project.id().hashCode(), FILES), project);
        }
        Held held = new Held();
        boolean said = false;
        try {
            for (Map.Entry<Integer, Project> file : wanted.entrySet()) {
                while (held.complete && !held.tryAdd(file.getKey())) {
                    held.complete = waits;
                    if (waits && !said) {
                        events.info("Waiting for another build in this checkout, which works on " + file.getValue());
                        said = true;
                    }
                    Thread.sleep(POLL_MILLIS);
                }
            }
        } catch (InterruptedException | ClosedByInterruptException | FileLockInterruptionException e) {
            held.release();
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while waiting for another build");
        } catch (IOException e) {
            events.warn(Problem.of(
                            "JSPNPM_TASKS_NOT_LOCKED",
                            "Other builds in this checkout will not wait for this one: " + IoFaults.describe(e))
                    .hint("Run one at a time, or make node_modules writable."));
        }
        return held;
    }

    /** The locks of one goal. */
    final class Held {
        private final List<Integer> files = new ArrayList<>();
        private boolean complete = true;

        /** False when another process had one of them, and this one could not wait. */
        boolean isComplete() {
            return complete;
        }

        private boolean tryAdd(int file) throws IOException {
            synchronized (ProjectLocks.this) {
                if (users[file] == 0) {
                    FolderLock lock = FolderLock.tryAcquire(folder.resolve(Integer.toString(file)));
                    if (lock == null) {
                        return false;
                    }
                    open.put(file, lock);
                }
                users[file]++;
                return files.add(file);
            }
        }

        void release() {
            synchronized (ProjectLocks.this) {
                for (int file : files) {
                    if (--users[file] == 0) {
                        try {
                            requireNonNull(open.remove(file)).close();
                        } catch (IOException e) {
                            // The system releases it when the process ends.
                        }
                    }
                }
                files.clear();
            }
        }
    }
}
