package io.github.jspnpm.report.internal.audit;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.TextFiles;
import io.github.jspnpm.registry.RegistryClient;
import io.github.jspnpm.report.internal.PlainText;
import io.github.jspnpm.semver.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the answer of the bulk advisory endpoint. Whatever it does not understand is an error, never "no advisory". */
final class BulkAnswer {
    private static final Pattern GHSA = Pattern.compile("GHSA-[\\w-]+", Pattern.CASE_INSENSITIVE);
    private static final int HEAP_BYTES_PER_TOKEN = 500;
    private static final int EXCERPT_CHARS = 200;

    private final String registry;

    BulkAnswer(String registry) {
        this.registry = registry;
    }

    /** @param asked the names that were sent */
    List<Advisory> read(byte[] body, Set<String> asked) {
        String text = TextFiles.decodeLeniently(body);
        JsonNode answer = parse(text);
        if (!answer.isObject()) {
            throw odd("it is no JSON object", text);
        }
        List<Advisory> advisories = new ArrayList<>();
        for (Map.Entry<String, JsonNode> entry : answer.properties()) {
            // An empty list under another name, as in {"errors": []}, is the answer to some other question.
            if (!entry.getValue().isArray() || (entry.getValue().isEmpty() && !asked.contains(entry.getKey()))) {
                throw odd("it does not list advisories by package", text);
            }
            entry.getValue().forEach(item -> advisories.add(advisory(entry.getKey(), item)));
        }
        return advisories;
    }

    private Advisory advisory(String packageName, JsonNode item) {
        Severity severity = Severity.named(item.path("severity").asText(""));
        String versions = item.path("vulnerable_versions").textValue();
        Range range = versions == null ? null : Range.parse(versions);
        String url = item.path("url").asText("");
        Matcher ghsa = GHSA.matcher(item.path("github_advisory_id").asText("") + " " + url + " " + item.path("id"));
        String id = ghsa.find() ? ghsa.group() : item.path("id").asText("");
        if (severity == null) {
            throw odd("an advisory has no known severity", item.toString());
        } else if (versions == null || range == null) {
            throw odd("an advisory has no range in vulnerable_versions", item.toString());
        } else if (id.isBlank()) {
            throw odd("an advisory has no id", item.toString());
        }
        List<String> cves =
                item.path("cves").valueStream().map(JsonNode::asText).toList();
        return new Advisory(id, packageName, severity, item.path("title").asText(""), url, versions, range, cves);
    }

    private JsonNode parse(String text) {
        StreamReadConstraints limits = StreamReadConstraints.builder()
                .maxTokenCount(Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_TOKEN)
                .build();
        try {
            return JsonMapper.builder(
                            JsonFactory.builder().streamReadConstraints(limits).build())
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .build()
                    .readTree(text);
        } catch (JsonProcessingException e) {
            throw odd(text.stripLeading().startsWith("<") ? "it is a web page (HTML)" : "it is no valid JSON", text);
        }
    }

    private JspnpmException odd(String reason, String text) {
        String excerpt = PlainText.oneLine(text.substring(0, Math.min(text.length(), EXCERPT_CHARS)))
                .strip();
        return Problem.of(
                        "ERR_PNPM_AUDIT_BAD_RESPONSE",
                        "Cannot use the answer of " + registry + " to the audit: " + reason)
                .hint((excerpt.isEmpty() ? "It is empty." : "It starts: " + excerpt) + "\n" + RegistryClient.AUDIT_HINT)
                .failure();
    }
}
