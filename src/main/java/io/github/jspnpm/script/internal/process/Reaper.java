package io.github.jspnpm.script.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * The program of a {@link ProcessGuard}. It reads the ids of processes, one on each line. When its input ends, it ends
 * them with all that they have started.
 */
public final class Reaper {
    private static final int LOOK_MILLIS = 1000;

    private final Set<ProcessHandle> known = new LinkedHashSet<>();

    private Reaper() {}

    /** @param arguments the mark that the processes have in their environment */
    public static void main(String[] arguments) throws IOException {
        Reaper reaper = new Reaper();
        // As a hook, so that it also works when a signal reaches this process together with the build.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> reaper.end(arguments[0])));
        Thread follower = new Thread(reaper::follow);
        follower.setDaemon(true);
        follower.start();
        try (OutputStream ready = new FileOutputStream(FileDescriptor.out)) {
            ready.write('\n');
        }
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String line = input.readLine(); line != null; line = input.readLine()) {
            ProcessHandle.of(Long.parseLong(line)).ifPresent(reaper::add);
        }
    }

    private synchronized void add(ProcessHandle process) {
        known.add(process);
    }

    private synchronized void end(String mark) {
        ProcessTree.end(List.copyOf(known), mark);
    }

    /** Only Linux shows the mark. Elsewhere a process is lost with its parent, unless it was seen before. */
    private void follow() {
        while (true) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(LOOK_MILLIS));
            addDescendants();
        }
    }

    private synchronized void addDescendants() {
        known.removeIf(process -> !process.isAlive());
        for (ProcessHandle process : List.copyOf(known)) {
            if (process.parent().filter(known::contains).isEmpty()) {
                process.descendants().forEach(known::add);
            }
        }
    }
}
