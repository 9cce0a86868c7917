package io.github.jspnpm.script;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.script.internal.process.Command;
import io.github.jspnpm.script.internal.process.CommandSyntax;
import io.github.jspnpm.script.internal.process.Job;
import io.github.jspnpm.script.internal.process.Streams;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Asks a program a short question, such as its version. */
public final class Probe {
    private static final int PATIENCE_SECONDS = 120;

    private Probe() {}

    /** What it printed, or why it could not be asked. A program that takes too long is ended. */
    public static String answer(Path program, String argument, Settings settings) throws IOException {
        CommandSyntax syntax = CommandSyntax.of(settings.host().isWindows());
        Map<String, String> variables = syntax.copy(settings.host().environment());
        variables.remove("NODE_OPTIONS");
        Command command =
                new Command(syntax.program(program, List.of(argument), variables), settings.root(), variables);
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        Runnable watch = () -> {
            if (System.nanoTime() - deadline > 0) {
                throw new UncheckedIOException(new IOException("no answer within " + PATIENCE_SECONDS + " seconds"));
            }
        };
        try (Job job = new Job(watch)) {
            job.execute(command, new Streams(null, output, output));
            return output.toString(UTF_8).strip();
        } catch (InterruptedIOException cancelled) {
            throw cancelled;
        } catch (IOException | UncheckedIOException e) {
            return String.valueOf(e.getMessage());
        }
    }
}
