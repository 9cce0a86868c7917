package io.github.jspnpm.node;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.semver.Version;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads the {@code index.json} of a Node mirror. An entry that cannot be understood is passed over. */
final class MirrorIndex {
    /** Bounds the tree, so that an absurd index is refused before it has filled the heap. */
    private static final int HEAP_BYTES_PER_TOKEN = 200;

    private MirrorIndex() {}

    /**
     * The versions that have a build, in the order of the index, each with its day of release or an empty text.
     *
     * @param build as the index names it, such as {@code linux-x64}
     */
    static Map<Version, String> releaseDays(String text, String label, String build) {
        Map<Version, String> days = new LinkedHashMap<>();
        JsonNode index = parse(text, label);
        if (index.isArray()) {
            for (JsonNode release : index) {
                Version version = Version.parse(release.path("version").asText(""));
                if (version != null && (!release.hasNonNull("files") || lists(release.path("files"), build))) {
                    days.put(version, release.path("date").asText(""));
                }
            }
        }
        return days;
    }

    private static boolean lists(JsonNode files, String build) {
        return files.isArray()
                ? files.valueStream().anyMatch(file -> build.equals(file.textValue()))
                : build.equals(files.textValue());
    }

    private static JsonNode parse(String text, String label) {
        StreamReadConstraints limits = StreamReadConstraints.builder()
                .maxTokenCount(Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_TOKEN)
                .build();
        JsonMapper mapper = JsonMapper.builder(
                        JsonFactory.builder().streamReadConstraints(limits).build())
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .build();
        try {
            return mapper.readValue(text, JsonNode.class);
        } catch (JsonProcessingException e) {
            // Our own parser fails with the line, and in the words that every other JSON error has.
            Json.parse(text, label);
            throw Problem.of("ERR_PNPM_JSON_PARSE", "Invalid JSON: " + e.getOriginalMessage())
                    .at(new Location(label, 0))
                    .failure();
        }
    }
}
