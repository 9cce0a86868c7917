package io.github.jspnpm.fs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * The result of a short run of an installed program, such as git.
 *
 * @param exitCode -1 when it was ended for taking too long
 */
public record ToolRun(int exitCode, String output, String errors) {
    private static final int MAX_OUTPUT_BYTES = 32 << 20;
    private static final int DRAIN_MILLIS = 2000;

    /** Runs a program with exactly these variables and no input. */
    public static ToolRun of(List<String> command, Path folder, Map<String, String> environment, Duration limit)
            throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().clear();
        builder.environment().putAll(environment);
        Process process = builder.start();
        try {
            process.getOutputStream().close();
            FutureTask<String> output = collect(process.getInputStream());
            FutureTask<String> errors = collect(process.getErrorStream());
            if (!process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS)) {
                return new ToolRun(-1, "", "it did not end within " + limit.toSeconds() + " s");
            }
            return new ToolRun(process.exitValue(), text(output), text(errors));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while " + command.get(0) + " ran");
        } finally {
            if (process.isAlive()) {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly();
            }
        }
    }

    /** The program of that name in the folders of a PATH, or null. Relative folders do not count. */
    public static @Nullable Path find(String name, @Nullable String searchPath) {
        List<String> suffixes = File.separatorChar == '\\' ? List.of(".exe", ".cmd") : List.of("");
        for (String folder : searchPath == null ? new String[0] : searchPath.split(File.pathSeparator)) {
            for (String suffix : suffixes) {
                File file = new File(folder, name + suffix);
                if (file.isAbsolute() && file.isFile() && file.canExecute()) {
                    return file.toPath();
                }
            }
        }
        return null;
    }

    public boolean succeeded() {
        return exitCode == 0;
    }

    @Override
    public String toString() {
        // The output may be a token.
        return "exit code " + exitCode;
    }

    private static FutureTask<String> collect(InputStream stream) {
        FutureTask<String> task = new FutureTask<>(() -> {
            try (stream) {
                return new String(stream.readNBytes(MAX_OUTPUT_BYTES), UTF_8);
            }
        });
        Thread reader = new Thread(task, "jspnpm-output");
        reader.setDaemon(true);
        reader.start();
        return task;
    }

    /** A child that outlives the program, as a shared ssh connection does, can keep a stream open for ever. */
    private static String text(FutureTask<String> stream) throws InterruptedException {
        try {
            return stream.get(DRAIN_MILLIS, TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException e) {
            return "";
        }
    }
}
