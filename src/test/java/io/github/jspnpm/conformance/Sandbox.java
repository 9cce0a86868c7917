package io.github.jspnpm.conformance;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.jspnpm.fs.ToolRun;
import io.github.jspnpm.registry.LoopbackRegistry;
import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The place where a case is played once: its workspace, its registry, and a store and a cache beside them. */
final class Sandbox implements AutoCloseable {
    /**
     * @param observed in the form of a case's {@code expected}
     * @param output of the last goal that ran
     */
    record Result(JsonNode observed, String output) {}

    private static final String POM = """
            <project><modelVersion>4.0.0</modelVersion>
            <groupId>example</groupId><artifactId>example</artifactId><version>1</version><packaging>pom</packaging></project>
            """;

    private final Path scratch;
    private final TestWorkspace workspace;
    private final LoopbackRegistry registry = new LoopbackRegistry();

    private Sandbox(Path scratch, String folder) {
        this.scratch = scratch;
        this.workspace = new TestWorkspace(scratch, folder);
    }

    /** Has the tool take the steps of a case, up to the first that fails. */
    static Result play(Case played, Tool tool, Path temporary) throws Exception {
        try (Sandbox sandbox = new Sandbox(Files.createDirectories(temporary).toRealPath(), played.folder())) {
            sandbox.setUp(played);
            ObjectNode observed = CaseJson.MAPPER.createObjectNode();
            String output = "";
            List<Step> steps = played.steps();
            for (int i = 0; i < steps.size(); i++) {
                if (steps.get(i).isWrite()) {
                    sandbox.write(steps.get(i).filesToWrite());
                    continue;
                }
                Tool.Outcome outcome = tool.take(steps.get(i), sandbox);
                output = outcome.output();
                if (!outcome.succeeded()) {
                    return new Result(observed.put("failedStep", i + 1), output);
                }
            }
            for (String kind : played.observe()) {
                observed.set(kind, new Observations(sandbox).of(kind));
            }
            return new Result(observed, output);
        }
    }

    private void setUp(Case played) throws IOException {
        Files.delete(workspace.path("pnpm-workspace.yaml"));
        Files.createFile(userNpmrc());
        workspace.file("pom.xml", POM);
        write(played.files());
        CasePackages.publish(played.registry(), registry);
    }

    /** Writes text as it is, a list as lines and an object as JSON. Null deletes the file. */
    void write(JsonNode files) throws IOException {
        for (Map.Entry<String, JsonNode> file : files.properties()) {
            JsonNode content = file.getValue();
            if (content.isNull()) {
                Files.delete(workspace.path(file.getKey()));
            } else if (content.isArray()) {
                workspace.file(file.getKey(), String.join("\n", CaseJson.texts(content)) + "\n");
            } else {
                workspace.file(file.getKey(), content.isTextual() ? content.asText() : CaseJson.indented(content));
            }
        }
    }

    /** A step's options, and those that keep either tool inside this sandbox. */
    ObjectNode optionsOf(Step step) {
        ObjectNode options = step.options()
                .put("storeDir", scratch.resolve("store").toString())
                .put("cacheDir", scratch.resolve("cache").toString())
                .put("registry", registry.url());
        return step.goal().equals("pack") ? options.put("packDestination", packed().toString()) : options;
    }

    /** Runs a program as on a developer's machine that has no npm or pnpm settings of its own. */
    Tool.Outcome execute(List<String> command, Path folder, Map<String, String> variables) throws IOException {
        Map<String, String> environment = new HashMap<>(System.getenv());
        environment.keySet().removeIf(name -> name.toLowerCase(Locale.ROOT).matches("ci|p?npm_config_.*"));
        environment.put("npm_config_userconfig", userNpmrc().toString());
        environment.put("XDG_CONFIG_HOME", scratch.resolve("config").toString());
        environment.put("TRACE", trace().toString());
        environment.put("LC_ALL", "C");
        environment.put("NO_COLOR", "1");
        environment.putAll(variables);
        ToolRun run = ToolRun.of(command, folder, environment, Duration.ofMinutes(5));
        if (run.exitCode() == -1) {
            throw new IOException(command + ": " + run.errors());
        }
        return new Tool.Outcome(run.succeeded(), run.output() + run.errors());
    }

    TestWorkspace workspace() {
        return workspace;
    }

    Path root() {
        return workspace.root();
    }

    /** The file that scripts know as {@code $TRACE}. */
    Path trace() {
        return scratch.resolve("trace");
    }

    /** Where {@code pack} puts its tarballs. */
    Path packed() {
        return scratch.resolve("packed");
    }

    /** An empty file, to be read in place of the user's {@code .npmrc}. */
    Path userNpmrc() {
        return scratch.resolve("user.npmrc");
    }

    @Override
    public void close() {
        registry.close();
    }
}
