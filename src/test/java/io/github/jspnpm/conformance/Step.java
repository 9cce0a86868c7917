package io.github.jspnpm.conformance;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** One step of a case: a goal with its options, or files to write. */
record Step(ObjectNode json) {
    boolean isWrite() {
        return json.has("write");
    }

    JsonNode filesToWrite() {
        return json.required("write");
    }

    String goal() {
        return json.required("goal").asText();
    }

    /** A copy of the goal's options. */
    ObjectNode options() {
        return json.deepCopy().remove(List.of("goal", "by", "leaves"));
    }

    /** Whether pnpm takes this step even when the plugin takes the others. */
    boolean isByPnpm() {
        return json.path("by").asText().equals("pnpm");
    }

    /** Whether it runs the workspace's scripts, whose effect depends on what the earlier steps did. */
    boolean runsScripts() {
        return goal().equals("run");
    }

    /** The files that pnpm's step changed when the case was recorded. */
    JsonNode leaves() {
        if (!json.has("leaves")) {
            throw new IllegalStateException("pnpm's step " + json + " is not recorded. Run the test with -Drecord");
        }
        return json.get("leaves");
    }

    void leaves(JsonNode files) {
        json.set("leaves", files);
    }
}
