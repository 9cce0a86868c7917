package io.github.jspnpm.publish;

import io.github.jspnpm.config.PackSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.ToolRun;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Refuses to publish from a checkout that is not what the team reviewed. */
final class GitChecks {
    private final Settings settings;

    GitChecks(Settings settings) {
        this.settings = settings;
    }

    void check() throws IOException {
        String wanted = settings.get(PackSettings.PUBLISH_BRANCH).orElse("");
        boolean asked =
                settings.isSet(PackSettings.GIT_CHECKS) ? settings.get(PackSettings.GIT_CHECKS) : !wanted.isEmpty();
        if (!asked || git("rev-parse", "--git-dir") == null) {
            return;
        }
        Findings findings = new Findings();
        String changes = git("status", "--porcelain");
        if (changes == null || !changes.isEmpty()) {
            findings.error(problem(
                    "ERR_PNPM_GIT_UNCLEAN",
                    "The working tree has changes that are not committed",
                    "Commit or stash them"));
        }
        String branch = git("symbolic-ref", "--quiet", "--short", "HEAD");
        List<String> allowed = wanted.isEmpty() ? List.of("main", "master") : List.of(wanted);
        if (branch == null ? !settings.isCi() : !allowed.contains(branch)) {
            findings.error(problem(
                    "ERR_PNPM_GIT_NOT_CORRECT_BRANCH",
                    "The checkout is on " + (branch == null ? "no branch" : branch) + ", not on "
                            + String.join(" or ", allowed),
                    "Switch branches, change publishBranch"));
        }
        String behind = git("rev-list", "--count", "HEAD..@{upstream}");
        if (behind != null && !behind.equals("0")) {
            findings.error(problem("ERR_PNPM_GIT_NOT_LATEST", "The branch is behind its upstream", "Pull"));
        }
        findings.failOnErrors();
    }

    private static Problem problem(String code, String message, String remedy) {
        return Problem.of(code, message).hint(remedy + ", or set gitChecks to false.");
    }

    /** The output, or null when git fails. */
    private @Nullable String git(String... arguments) throws IOException {
        Path git = ToolRun.find("git", settings.host().variable("PATH"));
        if (git == null) {
            throw problem("JSPNPM_GIT_NOT_FOUND", "gitChecks needs git, which is not on the PATH", "Install git")
                    .failure();
        }
        List<String> command = new ArrayList<>(List.of(git.toString()));
        command.addAll(List.of(arguments));
        ToolRun run = ToolRun.of(command, settings.root(), settings.host().environment(), Duration.ofMinutes(1));
        return run.succeeded() ? run.output().strip() : null;
    }
}
