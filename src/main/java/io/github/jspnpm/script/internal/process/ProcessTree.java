package io.github.jspnpm.script.internal.process;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Ends processes with everything that they started. */
public final class ProcessTree {
    /** Names the jobs that a process belongs to, outermost first. A child keeps it when its parent has gone. */
    static final String MARK = "JSPNPM_JOBS";

    private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(3);
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(20);
    private static final int MAX_ROUNDS = 20;

    private ProcessTree() {}

    /** Asks first, so that test runners and servers can clean up, and then insists. */
    static void end(List<ProcessHandle> roots, String job) {
        boolean interrupted = Thread.interrupted();
        Set<ProcessHandle> members = members(roots, job);
        members.forEach(ProcessHandle::destroy);
        long start = System.nanoTime();
        while (members.stream().anyMatch(ProcessTree::isRunning) && System.nanoTime() - start < GRACE_NANOS) {
            LockSupport.parkNanos(POLL_NANOS);
            interrupted |= Thread.interrupted();
        }
        // A process may start another between the look and the signal.
        for (int round = 0; round < MAX_ROUNDS && !members.isEmpty(); round++) {
            members = members(members, job);
            members.forEach(ProcessHandle::destroyForcibly);
            LockSupport.parkNanos(members.isEmpty() ? 0 : POLL_NANOS);
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Parents come first, so that a shell is gone before it can go on to its next command. */
    private static Set<ProcessHandle> members(Collection<ProcessHandle> roots, String job) {
        Set<ProcessHandle> members = new LinkedHashSet<>();
        for (ProcessHandle root : roots) {
            if (root.isAlive() && members.add(root)) {
                root.descendants().forEach(members::add);
            }
        }
        if (Files.exists(Path.of("/proc/self/environ"))) {
            Instant since = ProcessHandle.current().info().startInstant().orElse(Instant.MIN);
            ProcessHandle.allProcesses()
                    .filter(process -> !members.contains(process))
                    .filter(process ->
                            !process.info().startInstant().orElse(Instant.MAX).isBefore(since))
                    .filter(process -> procFile(process, "environ").contains(job))
                    .forEach(members::add);
        }
        members.removeIf(process -> !isRunning(process));
        return members;
    }

    /** In a container whose first process reaps nothing, the dead stay listed for ever. */
    public static boolean isRunning(ProcessHandle process) {
        return process.isAlive() && !procFile(process, "status").contains("\nState:\tZ");
    }

    private static String procFile(ProcessHandle process, String name) {
        try {
            return Files.readString(Path.of("/proc/" + process.pid(), name), StandardCharsets.ISO_8859_1);
        } catch (IOException goneOrNotOurs) {
            return "";
        }
    }
}
