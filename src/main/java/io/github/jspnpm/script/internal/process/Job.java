package io.github.jspnpm.script.internal.process;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The processes of one script. They end together when the job is cancelled, its thread is interrupted or the JVM shuts
 * down.
 */
public final class Job implements AutoCloseable {
    private static final int PAUSE_MILLIS = 40;

    private final String id = newMark();
    private final List<ProcessHandle> started = new ArrayList<>();
    private final Thread onShutdown = new Thread(this::cancel, "jspnpm-end-script");
    private final Runnable whileWaiting;
    private final @Nullable ProcessGuard guard;
    private volatile boolean cancelled;

    /** @param whileWaiting called many times a second while a process runs */
    public Job(Runnable whileWaiting) throws InterruptedIOException {
        this(whileWaiting, null);
    }

    /** @param guard for a script that is meant to run until it is stopped; else null */
    Job(Runnable whileWaiting, @Nullable ProcessGuard guard) throws InterruptedIOException {
        this.whileWaiting = whileWaiting;
        this.guard = guard;
        try {
            Runtime.getRuntime().addShutdownHook(onShutdown);
        } catch (IllegalStateException shuttingDown) {
            throw cancellation();
        }
    }

    static String newMark() {
        return Long.toHexString(ThreadLocalRandom.current().nextLong() | Long.MIN_VALUE);
    }

    public static InterruptedIOException cancellation() {
        return new InterruptedIOException("The script was cancelled");
    }

    /** Runs a process to its end and gives its exit code. */
    public int execute(Command command, Streams streams) throws IOException {
        Process process = start(command, streams);
        List<OutputRelay> relays = new ArrayList<>(List.of(OutputRelay.start(process.getInputStream(), streams.out())));
        if (!streams.out().equals(streams.err())) {
            relays.add(OutputRelay.start(process.getErrorStream(), streams.err()));
        }
        try {
            feed(streams.in(), process.getOutputStream());
            do {
                whileWaiting.run();
                checkCancelled();
            } while (!process.waitFor(PAUSE_MILLIS, TimeUnit.MILLISECONDS));
            for (OutputRelay relay : relays) {
                relay.finish();
            }
            checkCancelled();
            return process.exitValue();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            cancel();
            throw cancellation();
        } catch (IOException | RuntimeException e) {
            cancel();
            throw e;
        } finally {
            relays.forEach(OutputRelay::detach);
        }
    }

    public void checkCancelled() throws InterruptedIOException {
        if (cancelled || Thread.currentThread().isInterrupted()) {
            cancel();
            throw cancellation();
        }
    }

    /** Returns when the processes are gone, whichever thread ended them. */
    public synchronized void cancel() {
        if (!cancelled) {
            cancelled = true;
            ProcessTree.end(started, id);
        }
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(onShutdown);
        } catch (IllegalStateException shuttingDown) {
            cancel();
        }
    }

    private synchronized Process start(Command command, Streams streams) throws IOException {
        checkCancelled();
        ProcessBuilder builder =
                Launcher.prepare(command).redirectErrorStream(streams.out().equals(streams.err()));
        String outer = command.variables().get(ProcessTree.MARK);
        String own = guard == null ? id : guard.mark() + "," + id;
        builder.environment().put(ProcessTree.MARK, outer == null ? own : outer + "," + own);
        // Many watchers stop when their input ends, so theirs stays open.
        if (streams.in() == null && guard == null) {
            builder.redirectInput(new File(File.separatorChar == '/' ? "/dev/null" : "NUL"));
        }
        Process process = builder.start();
        started.add(process.toHandle());
        if (guard != null) {
            try {
                guard.add(process);
            } catch (IOException e) {
                cancel();
                throw e;
            }
        }
        return process;
    }

    private static void feed(@Nullable InputStream source, OutputStream process) {
        if (source == null) {
            return;
        }
        Runnable copy = () -> {
            byte[] buffer = new byte[8192];
            try (process) {
                for (int count = source.read(buffer); count >= 0; count = source.read(buffer)) {
                    process.write(buffer, 0, count);
                    process.flush();
                }
            } catch (IOException ignored) {
                // A command may end without reading all of its input.
            }
        };
        Thread feeder = new Thread(copy, "jspnpm-script-input");
        feeder.setDaemon(true);
        feeder.start();
    }
}
