package io.github.jspnpm.conformance;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.core.util.Separators.Spacing;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;

/** Reads and writes the JSON of the cases with Jackson, so that no result depends on the parser under test. */
final class CaseJson {
    static final ObjectMapper MAPPER = new ObjectMapper();

    private static final Separators SEPARATORS = Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Spacing.AFTER)
            .withObjectEmptySeparator("")
            .withArrayEmptySeparator("");

    private CaseJson() {}

    /** As npm writes a manifest: indented by two spaces, with a line end after the last brace. */
    static String indented(JsonNode value) throws JsonProcessingException {
        return write(value, SEPARATORS, new DefaultIndenter("  ", "\n")) + "\n";
    }

    /** With a space after each colon and comma. */
    static String onOneLine(JsonNode value) throws JsonProcessingException {
        Separators spaced = SEPARATORS.withObjectEntrySpacing(Spacing.AFTER).withArrayValueSpacing(Spacing.AFTER);
        return write(value, spaced, new DefaultIndenter("", ""));
    }

    /** The items of a list, or a single value, as text; none for a missing value. */
    static List<String> texts(JsonNode value) {
        return value.isValueNode()
                ? List.of(value.asText())
                : value.valueStream().map(JsonNode::asText).toList();
    }

    private static String write(JsonNode value, Separators separators, DefaultIndenter indenter)
            throws JsonProcessingException {
        return MAPPER.writer(new DefaultPrettyPrinter(separators)
                        .withObjectIndenter(indenter)
                        .withArrayIndenter(indenter))
                .writeValueAsString(value);
    }
}
