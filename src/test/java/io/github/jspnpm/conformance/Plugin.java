package io.github.jspnpm.conformance;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.jspnpm.testing.InProcessMaven;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.maven.plugin.MojoFailureException;

/**
 * Takes each step through the real goal, in this JVM. It needs no pnpm: for a step by pnpm it writes the files that
 * pnpm was recorded to leave, or hands the script to a shell.
 */
final class Plugin implements Tool {
    @Override
    public Outcome take(Step step, Sandbox sandbox) throws Exception {
        if (!step.isByPnpm()) {
            return runGoal(step, sandbox);
        }
        if (step.runsScripts()) {
            return runInShell(step.options(), sandbox);
        }
        sandbox.write(step.leaves());
        return new Outcome(true, "");
    }

    /** Only a failure that is meant for the user is an outcome. Any other exception ends the test. */
    private static Outcome runGoal(Step step, Sandbox sandbox) throws Exception {
        ObjectNode options = sandbox.optionsOf(step);
        options.put("npmrcAuthFile", sandbox.userNpmrc().toString());
        options.put(
                "environmentVariables",
                options.objectNode().put("TRACE", sandbox.trace().toString()).toString());
        List<String> words = new ArrayList<>(List.of("jspnpm:" + step.goal()));
        options.forEachEntry(
                (name, value) -> words.add("-Djspnpm." + name + "=" + String.join(",", CaseJson.texts(value))));
        InProcessMaven maven = new InProcessMaven(sandbox.workspace(), words.toArray(String[]::new));
        try {
            return new Outcome(true, maven.run().logWithoutDebug());
        } catch (MojoFailureException failure) {
            return new Outcome(false, maven.logWithoutDebug() + "\n[ERROR] " + failure.getMessage());
        }
    }

    /**
     * Cases have pnpm run a script to change or inspect files behind the plugin's back. A shell does that as well, as
     * long as one project has the script and it needs nothing from pnpm.
     */
    private static Outcome runInShell(JsonNode options, Sandbox sandbox) throws IOException {
        List<String> filter = CaseJson.texts(options.path("filter"));
        List<Map.Entry<Path, String>> scripts = new ArrayList<>();
        for (Path file : new Observations(sandbox).ownFiles("package.json")) {
            JsonNode manifest = CaseJson.MAPPER.readTree(file.toFile());
            JsonNode script =
                    manifest.path("scripts").path(options.required("script").asText());
            if (script.isTextual()
                    && (filter.isEmpty()
                            || filter.contains(manifest.path("name").asText()))) {
                scripts.add(Map.entry(file.getParent(), script.asText()));
            }
        }
        if (scripts.size() != 1) {
            throw new IllegalArgumentException("pnpm's step " + options + " must run one script, not " + scripts);
        }
        return sandbox.execute(
                List.of("sh", "-c", scripts.get(0).getValue()), scripts.get(0).getKey(), Map.of());
    }
}
