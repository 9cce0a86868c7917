package io.github.jspnpm.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One tool, with a checkout, a store and a cache of its own. */
final class Contender {
    private final Path home;
    private final Map<String, String> environment = new HashMap<>();
    private List<String> arguments = List.of();

    Contender(Bench bench, String name, Path workspace) throws IOException {
        home = bench.fresh(name);
        Bench.copy(workspace, checkout());
        Files.deleteIfExists(checkout().resolve("pom.xml"));
        // Both tools read these. The policy checks are off because they are no part of the work that is compared.
        Map.of(
                        "registry",
                        bench.mirror().url(),
                        "store_dir",
                        store().toString(),
                        "cache_dir",
                        home.resolve("cache").toString(),
                        "pm_on_fail",
                        "ignore",
                        "update_notifier",
                        "false",
                        "trust_lockfile",
                        "true",
                        "minimum_release_age",
                        "0",
                        "trust_policy",
                        "off",
                        "verify_deps_before_run",
                        "false")
                .forEach((key, value) -> environment.put("pnpm_config_" + key, value));
    }

    static String maven() {
        return System.getProperty("benchmark.mvn");
    }

    Path checkout() {
        return home.resolve("checkout");
    }

    Path store() {
        return home.resolve("store");
    }

    Path cache() {
        return home.resolve("cache");
    }

    Contender variable(String name, String value) {
        environment.put(name, value);
        return this;
    }

    /** Gives the checkout a POM with these plugins. */
    Contender plugins(String xml) throws IOException {
        Files.writeString(checkout().resolve("pom.xml"), Poms.project("root", "", xml));
        return this;
    }

    Contender runs(String... mavenArguments) {
        arguments = List.of(mavenArguments);
        return this;
    }

    Process start() throws IOException {
        List<String> command = new ArrayList<>(List.of(maven(), "--batch-mode"));
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(checkout().toFile())
                .redirectErrorStream(true)
                .redirectOutput(logFile().toFile());
        builder.environment().keySet().removeAll(Set.of("CI", "MAVEN_OPTS", "MAVEN_ARGS", "MAVEN_CMD_LINE_ARGS"));
        builder.environment().putAll(environment);
        builder.environment()
                .merge("MAVEN_OPTS", System.getProperty("benchmark.jvm", ""), (own, more) -> own + " " + more);
        Process process = builder.start();
        process.getOutputStream().close();
        return process;
    }

    void await(Process process) throws IOException, InterruptedException {
        if (process.waitFor() != 0) {
            throw new IOException("Maven failed in " + checkout() + ":\n" + log());
        }
    }

    /** Fails unless the last run printed this, since it would not have done the work that is meant. */
    void expect(String text) throws IOException {
        if (!log().contains(text)) {
            throw new IOException("Maven in " + checkout() + " did not print \"" + text + "\":\n" + log());
        }
    }

    /** What the last run printed. */
    String log() throws IOException {
        return Files.readString(logFile());
    }

    private Path logFile() {
        return home.resolve("maven.log");
    }
}
