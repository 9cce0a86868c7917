package io.github.jspnpm.node.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.script.internal.process.Command;
import io.github.jspnpm.script.internal.process.CommandSyntax;
import io.github.jspnpm.script.internal.process.Job;
import io.github.jspnpm.script.internal.process.PathVariable;
import io.github.jspnpm.script.internal.process.Pipe;
import io.github.jspnpm.script.internal.process.Streams;
import io.github.jspnpm.workspace.internal.hooks.Pnpmfile;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One Node that runs {@code hook-host.cjs}. It takes one request at a time, and any thread may close it. */
final class HookProcess {
    private static final String SCRIPT = "hook-host.cjs";
    private static final int START_MILLIS = 120_000;
    private static final int EXIT_MILLIS = 1_000;

    /** A request that is under way, with its time limit. */
    private record Wait(long start, int millis, String complaint) {}

    private final String mark = "jspnpm-" + UUID.randomUUID();
    private final Pipe requests = new Pipe();
    private final BlockingQueue<Mapping> answers = new LinkedBlockingQueue<>();
    private final Map<Path, String> loadedTexts = new HashMap<>();
    private final Job job;
    private final Thread thread;

    private volatile Events events;
    private volatile String source = "pnpmfile";
    private volatile @Nullable Wait wait;

    /** The answer to every request once Node has gone. */
    private volatile @Nullable Mapping end;

    /** Returns when Node is ready or has gone. */
    HookProcess(Path node, Settings settings, Events events) throws IOException {
        this.events = events;
        Path script = Files.createTempFile("jspnpm-", "-" + SCRIPT);
        try (InputStream resource = requireNonNull(HookProcess.class.getResourceAsStream(SCRIPT))) {
            Files.write(script, resource.readAllBytes());
            Command command = command(node, script, settings);
            wait = new Wait(System.nanoTime(), START_MILLIS, "Node did not start within " + START_MILLIS + " ms");
            job = new Job(this::checkTime);
            thread = new Thread(() -> run(command), "jspnpm-hooks");
            thread.setDaemon(true);
            thread.start();
            nextAnswer();
        } finally {
            Files.deleteIfExists(script);
        }
    }

    private Command command(Path node, Path script, Settings settings) {
        boolean windows = settings.host().isWindows();
        CommandSyntax syntax = CommandSyntax.of(windows);
        Map<String, String> variables = syntax.copy(settings.host().environment());
        List<Path> folders = List.of(requireNonNull(node.getParent()));
        variables.put("PATH", new PathVariable(variables, windows).withFirst(folders, settings.root()));
        List<String> arguments = syntax.program(node, List.of(FileNames.text(script), mark), variables);
        return new Command(arguments, settings.root(), variables);
    }

    /** Whether it has loaded the file with another text, which Node would not read again. */
    boolean hasOtherTextOf(Pnpmfile file) {
        return !loadedTexts.getOrDefault(file.path(), file.text()).equals(file.text());
    }

    /** @param millis how long the answer may take; no limit if it is not positive */
    Mapping ask(Pnpmfile file, Mapping request, int millis, Events listener) throws IOException {
        loadedTexts.put(file.path(), file.text());
        Mapping gone = end;
        if (gone != null) {
            return gone;
        }
        events = listener;
        source = file.label();
        wait = new Wait(System.nanoTime(), millis, "no answer within " + millis + " ms, which is the pnpmfileTimeout");
        try {
            requests.sink.write((Json.write(request, "") + '\n').getBytes(UTF_8));
        } catch (Pipe.Broken nodeHasGone) {
            // The next answer says why.
        } catch (InterruptedIOException e) {
            job.cancel();
            throw e;
        }
        return nextAnswer();
    }

    /** Lets Node exit by itself, and then ends whatever is left of it and of the processes that hooks started. */
    void close() {
        requests.endWriting();
        try {
            thread.join(EXIT_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        job.cancel();
    }

    private Mapping nextAnswer() throws InterruptedIOException {
        try {
            return answers.take();
        } catch (InterruptedException e) {
            // Its late answer would be taken for that of the next request.
            end = error("the build was interrupted");
            Thread.currentThread().interrupt();
            job.cancel();
            throw new InterruptedIOException("Interrupted while a pnpmfile was running");
        } finally {
            wait = null;
        }
    }

    private void run(Command command) {
        String reason = "Node has ended";
        HookOutput output = new HookOutput(mark, this::receive, line -> events.output(source, line));
        try (job) {
            reason = "Node exited with code " + job.execute(command, new Streams(requests.source, output, output));
        } catch (IOException e) {
            reason = "Node was stopped: " + e.getMessage();
        } catch (UncheckedIOException late) {
            reason = String.valueOf(requireNonNull(late.getCause()).getMessage());
        } finally {
            output.close();
            Mapping gone = error(reason);
            end = gone;
            answers.add(gone);
            requests.endReading();
        }
    }

    private void receive(String answer) {
        wait = null;
        try {
            answers.add((Mapping) Json.parse(answer, "the answer"));
        } catch (JspnpmException e) {
            answers.add(
                    error("its result cannot be read: " + e.problems().get(0).message()));
        }
    }

    private void checkTime() {
        Wait current = wait;
        if (current != null
                && current.millis() > 0
                && System.nanoTime() - current.start() > TimeUnit.MILLISECONDS.toNanos(current.millis())) {
            throw new UncheckedIOException(new IOException(current.complaint()));
        }
    }

    private static Mapping error(String reason) {
        return Mapping.EMPTY.with("error", reason);
    }
}
