package io.github.jspnpm.workspace;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.ToolRun;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Asks Git how the working tree differs from an earlier revision. */
final class GitHistory {
    private static final Duration LIMIT = Duration.ofMinutes(5);

    private final Settings settings;
    private final String since;
    private final String base;

    GitHistory(Settings settings, String since) throws IOException {
        this.settings = settings;
        this.since = since;
        if (since.startsWith("-") || since.indexOf('\0') >= 0) {
            throw failure("that is not a revision");
        }
        // Commits that only the other branch has are not changes of this one. A range or a shallow clone has no fork.
        ToolRun fork = git("merge-base", since, "HEAD");
        this.base = fork.succeeded() ? fork.output().strip() : since;
    }

    /** The workspace's path inside the repository: empty, or ending in a slash. */
    String prefix() throws IOException {
        String line = required(git("rev-parse", "--show-prefix"));
        return line.substring(0, line.lastIndexOf('/') + 1);
    }

    /** The tracked files that differ, from the repository's root. A moved file is listed at both places. */
    List<String> changedFiles() throws IOException {
        String names =
                required(git("-c", "diff.relative=false", "diff", "--name-only", "--no-renames", "-z", base, "--"));
        return names.isEmpty() ? List.of() : List.of(names.split("\0"));
    }

    /** The earlier text of a file in the workspace's root; empty when it was not there. */
    String earlierText(String name) throws IOException {
        int range = base.indexOf("..");
        ToolRun run = git("show", (range > 0 ? base.substring(0, range) : base) + ":./" + name);
        return run.succeeded() ? run.output() : "";
    }

    private String required(ToolRun run) {
        if (!run.succeeded()) {
            throw failure(run.errors().strip().lines().findFirst().orElse("git failed"));
        }
        return run.output();
    }

    private ToolRun git(String... arguments) throws IOException {
        Path git = ToolRun.find("git", settings.host().variable("PATH"));
        if (git == null) {
            throw failure("git is not on the PATH");
        }
        List<String> command = new ArrayList<>(List.of(git.toString()));
        command.addAll(List.of(arguments));
        return ToolRun.of(command, settings.root(), settings.host().environment(), LIMIT);
    }

    private JspnpmException failure(String cause) {
        return Problem.of("ERR_PNPM_FILTER_CHANGED", "Cannot tell which projects changed since " + since + ": " + cause)
                .hint("The filter [" + since + "] needs git and a clone that has this revision. "
                        + "In a shallow clone, fetch it first.")
                .failure();
    }
}
