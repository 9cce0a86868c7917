package io.github.jspnpm.document.internal;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.util.HexFormat;

/**
 * Writes records as JSON, spelled as JavaScript's {@code JSON.stringify} does. Keys come in the order of the
 * components, and a component that is null is left out.
 *
 * <p>Loading Jackson takes a cold JVM a few tenths of a second, so code that every build runs must not use this class.
 */
public final class JsonRecords {
    private static final ObjectWriter ONE_LINE = JsonMapper.builder()
            .disable(JsonWriteFeature.WRITE_HEX_UPPER_CASE)
            .defaultPropertyInclusion(
                    JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
            .build()
            .writer();

    private static final ObjectWriter INDENTED = ONE_LINE.with(prettyPrinter());

    private JsonRecords() {}

    /** With no white space. */
    public static String oneLine(Object value) throws IOException {
        return escapeLoneSurrogates(ONE_LINE.writeValueAsString(value));
    }

    /** The text of a file: indented by two spaces, with a last newline. */
    public static String fileText(Object value) throws IOException {
        return escapeLoneSurrogates(INDENTED.writeValueAsString(value)) + "\n";
    }

    private static DefaultPrettyPrinter prettyPrinter() {
        DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
        Separators separators = Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withObjectEmptySeparator("")
                .withArrayEmptySeparator("");
        return new DefaultPrettyPrinter(separators).withObjectIndenter(indenter).withArrayIndenter(indenter);
    }

    /** Jackson passes half of a surrogate pair through, and UTF-8 would turn it into a question mark. */
    private static String escapeLoneSurrogates(String json) {
        StringBuilder escaped = new StringBuilder(json.length());
        json.codePoints().forEach(point -> {
            if (Character.getType(point) == Character.SURROGATE) {
                escaped.append("\\u").append(HexFormat.of().toHexDigits((char) point));
            } else {
                escaped.appendCodePoint(point);
            }
        });
        return escaped.toString();
    }
}
