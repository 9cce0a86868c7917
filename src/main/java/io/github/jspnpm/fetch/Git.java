package io.github.jspnpm.fetch;

import io.github.jspnpm.config.NetworkSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.ToolRun;
import io.github.jspnpm.http.Addresses;
import io.github.jspnpm.http.ProxyServer;
import io.github.jspnpm.registry.Proxies;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Runs the installed git, which brings its own credentials and certificates. */
public final class Git {
    private static final Duration TIME_LIMIT = Duration.ofMinutes(20);
    private static final int SHA1_DIGITS = 40;

    /** Set when Maven runs in a git hook, they would aim every command at the user's repository. */
    private static final Set<String> REPOSITORY_VARIABLES = Set.of(
            "GIT_DIR",
            "GIT_WORK_TREE",
            "GIT_INDEX_FILE",
            "GIT_OBJECT_DIRECTORY",
            "GIT_ALTERNATE_OBJECT_DIRECTORIES",
            "GIT_COMMON_DIR",
            "GIT_PREFIX");

    private final Settings settings;

    public Git(Settings settings) {
        this.settings = settings;
    }

    /** The commit of each ref, such as {@code HEAD}, {@code refs/tags/v1} and the peeled {@code refs/tags/v1^{}}. */
    public Map<String, String> listRefs(String repository) throws IOException {
        if (settings.get(NetworkSettings.OFFLINE) && !repository.startsWith("file:")) {
            throw Problem.of("JSPNPM_OFFLINE", shown(repository) + " needs the network, and the build is offline")
                    .hint("Run without -o, and without the offline setting.")
                    .failure();
        }
        ToolRun run = run(repository, settings.root(), "ls-remote", "--", checked(repository));
        require(run, "Cannot list the branches and tags of", repository);
        Map<String, String> refs = new LinkedHashMap<>();
        for (String line : run.output().split("\n")) {
            int tab = line.indexOf('\t');
            if (tab > 0) {
                refs.put(line.substring(tab + 1).strip(), line.substring(0, tab));
            }
        }
        return refs;
    }

    /** Puts the files of one commit into a new folder, and returns the commit's full hash. */
    String checkOut(String repository, String commit, Path folder) throws IOException {
        if (!commit.matches("[0-9a-fA-F]{7,64}")) {
            throw Problem.of(
                            "ERR_PNPM_INVALID_GIT_COMMIT", Json.quote(commit) + " is no commit of " + shown(repository))
                    .hint("Restore pnpm-lock.yaml from version control.")
                    .failure();
        }
        Files.createDirectories(folder);
        String heading = "Cannot get the commit " + commit + " of";
        // Git fetches only between repositories with the same kind of hash. An old git lacks the option.
        ToolRun created = commit.length() > SHA1_DIGITS
                ? run(repository, folder, "init", "-q", "--object-format=sha256")
                : run(repository, folder, "init", "-q");
        require(created, heading, repository);
        // Not every server hands out a commit by its hash.
        if (!run(repository, folder, "fetch", "-q", "--depth=1", "--", checked(repository), commit)
                .succeeded()) {
            require(
                    run(
                            repository,
                            folder,
                            "fetch",
                            "-q",
                            "--tags",
                            "--",
                            repository,
                            "+refs/heads/*:refs/remotes/origin/*"),
                    heading,
                    repository);
        }
        require(
                run(repository, folder, "-c", "core.autocrlf=false", "checkout", "-q", "--detach", commit),
                heading,
                repository);
        String head = run(repository, folder, "rev-parse", "HEAD").output().strip();
        if (!head.startsWith(commit.toLowerCase(Locale.ROOT))) {
            throw Problem.of("ERR_PNPM_GIT_CHECKOUT_FAILED", heading + " " + shown(repository) + ": git gave " + head)
                    .hint(
                            isTag(repository, folder, commit)
                                    ? "That is the hash of a tag. Write the tag's name after the #, or its commit, "
                                            + head + "."
                                    : "A branch or tag may have the commit's hash as its name. Ask the repository's owner.")
                    .failure();
        }
        FileTrees.delete(folder.resolve(".git"));
        return head;
    }

    private boolean isTag(String repository, Path folder, String hash) throws IOException {
        return run(repository, folder, "cat-file", "-t", hash).output().strip().equals("tag");
    }

    private ToolRun run(String repository, Path folder, String... arguments) throws IOException {
        Path git = ToolRun.find("git", settings.host().variable("PATH"));
        if (git == null) {
            throw Problem.of("ERR_PNPM_GIT_FETCHER_GIT_NOT_FOUND", "A dependency comes from git, which is not on PATH")
                    .hint("Install git.")
                    .failure();
        }
        Map<String, String> environment = new HashMap<>(settings.host().environment());
        environment.keySet().removeAll(REPOSITORY_VARIABLES);
        environment.put("GIT_TERMINAL_PROMPT", "0");
        URI web = Addresses.tryParse(repository);
        ProxyServer proxy = web == null ? null : new Proxies(settings).forAddress(web);
        if (web != null && proxy != null) {
            environment.put(Addresses.isSecure(web) ? "https_proxy" : "http_proxy", proxy.asVariable());
        }
        environment.putIfAbsent("GIT_HTTP_LOW_SPEED_LIMIT", "1");
        environment.putIfAbsent(
                "GIT_HTTP_LOW_SPEED_TIME",
                Integer.toString(Math.max(1, settings.get(NetworkSettings.FETCH_TIMEOUT) / 1000)));
        List<String> command = new ArrayList<>(List.of(git.toString(), "-c", "protocol.ext.allow=never"));
        command.addAll(List.of(arguments));
        return ToolRun.of(command, folder, environment, TIME_LIMIT);
    }

    private static String checked(String repository) {
        if (repository.isEmpty() || repository.startsWith("-") || repository.indexOf('\0') >= 0) {
            throw Problem.of("JSPNPM_INVALID_URL", Json.quote(shown(repository)) + " is no git repository's address")
                    .hint("Correct the dependency, or restore pnpm-lock.yaml from version control.")
                    .failure();
        }
        return repository;
    }

    private static void require(ToolRun run, String heading, String repository) {
        if (!run.succeeded()) {
            String said = run.errors().strip().replaceAll("//[^/@\\s]+@", "//").replaceAll("\\s*\\R\\s*", "\n  ");
            throw Problem.of("ERR_PNPM_GIT_FETCH_FAILED", heading + " " + shown(repository) + ": " + said)
                    .hint("Check that `git ls-remote` reaches the repository without asking for a password.")
                    .failure();
        }
    }

    private static String shown(String repository) {
        return Addresses.redact(repository);
    }
}
