package io.github.jspnpm.conformance;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Plays a case with real pnpm, and writes into its file the result and what each step by pnpm leaves. */
final class Recorder implements Tool {
    private final Pnpm pnpm;

    private Recorder(Pnpm pnpm) {
        this.pnpm = pnpm;
    }

    /** A result that comes from pnpm's documentation stays as it is. */
    static void record(Case recorded, Path temporary) throws Exception {
        Sandbox.Result result = Sandbox.play(recorded, new Recorder(Pnpm.install(recorded.pnpmMajor())), temporary);
        if (result.observed().has("failedStep")) {
            // Only the step's number is kept, so whoever records must see that it failed for the right reason.
            System.out.println("pnpm fails in " + recorded.name() + ":\n" + result.output());
        }
        if (!recorded.isFromSpec()) {
            recorded.expect(result.observed());
        }
        recorded.save();
    }

    @Override
    public Outcome take(Step step, Sandbox sandbox) throws IOException {
        if (!step.isByPnpm() || step.runsScripts()) {
            return pnpm.take(step, sandbox);
        }
        Observations observations = new Observations(sandbox);
        Map<String, String> before = observations.ownTexts();
        Outcome outcome = pnpm.take(step, sandbox);
        if (!outcome.succeeded()) {
            throw new IOException("A step by pnpm must succeed, but " + step.options() + " gave\n" + outcome.output());
        }
        step.leaves(changes(before, observations.ownTexts()));
        return outcome;
    }

    /** In the form that {@link Sandbox#write} takes, and as lines where that loses nothing. */
    private static JsonNode changes(Map<String, String> before, Map<String, String> after) {
        ObjectNode changes = CaseJson.MAPPER.createObjectNode();
        before.keySet().stream().filter(path -> !after.containsKey(path)).forEach(changes::putNull);
        after.forEach((path, text) -> {
            if (text.equals(before.get(path))) {
                return;
            }
            if (text.endsWith("\n") && !text.contains("\r")) {
                text.lines().forEach(changes.putArray(path)::add);
            } else {
                changes.put(path, text);
            }
        });
        return changes;
    }
}
