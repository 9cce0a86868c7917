package io.github.jspnpm.document.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.github.jspnpm.fs.AtomicFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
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
        StringWriter text = new StringWriter();
        write(ONE_LINE, value, text, "");
        return text.toString();
    }

    /** The same in UTF-8, without ever holding the whole text. */
    public static void oneLine(Object value, OutputStream out) throws IOException {
        write(ONE_LINE, value, new OutputStreamWriter(out, UTF_8), "");
    }

    /** The text of a file: indented by two spaces, with a last newline. */
    public static String fileText(Object value) throws IOException {
        StringWriter text = new StringWriter();
        write(INDENTED, value, text, "\n");
        return text.toString();
    }

    /** Replaces a file with that text. An {@link Iterable} in the value can make its items as they are written. */
    public static void writeFile(Path file, Object value) throws IOException {
        AtomicFiles.write(file, out -> write(INDENTED, value, new OutputStreamWriter(out, UTF_8), "\n"));
    }

    private static void write(ObjectWriter format, Object value, Writer out, String end) throws IOException {
        format.writeValue(new LoneSurrogateEscaper(out), value);
        out.append(end).flush();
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
    private static final class LoneSurrogateEscaper extends Writer {
        private final Writer out;

        /** A first half whose second may come next, or zero. JSON ends in neither. */
        private char waiting;

        LoneSurrogateEscaper(Writer out) {
            this.out = out;
        }

        @Override
        public void write(char[] chars, int start, int length) throws IOException {
            StringBuilder text = new StringBuilder(length);
            for (int i = start; i < start + length; i++) {
                char c = chars[i];
                if (Character.isSurrogatePair(waiting, c)) {
                    text.append(waiting).append(c);
                } else {
                    if (waiting != 0) {
                        text.append(escaped(waiting));
                    }
                    if (Character.isLowSurrogate(c)) {
                        text.append(escaped(c));
                    } else if (!Character.isHighSurrogate(c)) {
                        text.append(c);
                    }
                }
                waiting = Character.isHighSurrogate(c) ? c : 0;
            }
            out.append(text);
        }

        @Override
        public void flush() throws IOException {
            out.flush();
        }

        /** The stream belongs to the caller. */
        @Override
        public void close() throws IOException {
            flush();
        }

        private static String escaped(char half) {
            return "\\u" + HexFormat.of().toHexDigits(half);
        }
    }
}
