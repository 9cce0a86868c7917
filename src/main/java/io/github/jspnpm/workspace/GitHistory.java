package io.github.jspnpm.workspace;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Asks Git how the working tree differs from an earlier revision. */
final class GitHistory {
    private final Path directory;
    private final String since;
    private final String base;

    GitHistory(Path directory, String since) throws IOException {
        this.directory = directory;
        this.since = since;
        if (since.startsWith("-")) {
            throw failure("a revision cannot start with a dash");
        }
        // Commits that only the other branch has are not changes of this one. A range or a shallow clone has no fork.
        Answer fork = git("merge-base", since, "HEAD");
        this.base = fork.succeeded ? fork.text.strip() : since;
    }

    /** The directory's path inside the repository: empty, or ending in a slash. */
    String prefix() throws IOException {
        String line = required(git("rev-parse", "--show-prefix"));
        return line.substring(0, line.lastIndexOf('/') + 1);
    }

    /** The tracked files that differ, relative to the repository's root. A moved file is listed at both places. */
    List<String> changedFiles() throws IOException {
        String names =
                required(git("-c", "diff.relative=false", "diff", "--name-only", "--no-renames", "-z", base, "--"));
        return names.isEmpty() ? List.of() : List.of(names.split("\0"));
    }

    /** The earlier text of a file in the directory, or nothing when it was not there. */
    String earlierText(String name) throws IOException {
        int range = base.indexOf("..");
        Answer answer = git("show", (range > 0 ? base.substring(0, range) : base) + ":./" + name);
        return answer.succeeded ? TextFiles.decode(answer.bytes, name) : "";
    }

    private String required(Answer answer) {
        if (!answer.succeeded) {
            throw failure(answer.text.strip().lines().findFirst().orElse("git failed"));
        }
        return answer.text;
    }

    private Answer git(String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of("git"));
        command.addAll(List.of(arguments));
        // A file takes the error stream, so that neither pipe can fill while the other is read.
        Path errors = Files.createTempFile("jspnpm-git", ".txt");
        try {
            Process process = start(new ProcessBuilder(command).redirectError(errors.toFile()));
            process.getOutputStream().close();
            byte[] output;
            try (InputStream stream = process.getInputStream()) {
                output = stream.readAllBytes();
            }
            return process.waitFor() == 0 ? new Answer(true, output) : new Answer(false, Files.readAllBytes(errors));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while waiting for git");
        } finally {
            Files.deleteIfExists(errors);
        }
    }

    private Process start(ProcessBuilder builder) {
        try {
            return builder.directory(directory.toFile()).start();
        } catch (IOException e) {
            throw failure("git could not be started: " + e.getMessage());
        }
    }

    private JspnpmException failure(String cause) {
        return Problem.of("ERR_PNPM_FILTER_CHANGED", "Cannot tell which projects changed since " + since + ": " + cause)
                .hint("The filter [" + since + "] needs git on the PATH and a clone that has this revision. "
                        + "In a shallow clone, fetch it first.")
                .failure();
    }

    private static final class Answer {
        final boolean succeeded;
        final byte[] bytes;
        final String text;

        Answer(boolean succeeded, byte[] bytes) {
            this.succeeded = succeeded;
            this.bytes = bytes;
            this.text = new String(bytes, UTF_8);
        }
    }
}
