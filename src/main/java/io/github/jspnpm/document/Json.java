package io.github.jspnpm.document;

import java.util.HexFormat;
import java.util.Map;

/** Reads and writes JSON. A syntax error is a {@code JspnpmException} that names the file and the line. */
public final class Json {
    private Json() {}

    /** @param label how the document is named in an error */
    public static Node parse(String text, String label) {
        return new JsonReader(text, label, false).document();
    }

    /** Also takes comments, trailing commas, single quotes, bare keys and JSON5's numbers. */
    public static Node parseJson5(String text, String label) {
        return new JsonReader(text, label, true).document();
    }

    /** As JavaScript's {@code JSON.stringify} does: on one line when the indent is empty, and with no last newline. */
    public static String write(Node node, String indent) {
        StringBuilder out = new StringBuilder();
        write(node, indent, indent.isEmpty() ? "" : "\n", out);
        return out.toString();
    }

    /** A string literal. */
    public static String quote(String text) {
        return quote(text, new StringBuilder()).toString();
    }

    private static void write(Node node, String indent, String lineStart, StringBuilder out) {
        String inner = lineStart + indent;
        String separator = "";
        if (node instanceof Mapping mapping) {
            out.append('{');
            for (Map.Entry<String, Node> entry : mapping.entries().entrySet()) {
                quote(entry.getKey(), out.append(separator).append(inner)).append(indent.isEmpty() ? ":" : ": ");
                write(entry.getValue(), indent, inner, out);
                separator = ",";
            }
            out.append(mapping.isEmpty() ? "" : lineStart).append('}');
        } else if (node instanceof Sequence sequence) {
            out.append('[');
            for (Node item : sequence.items()) {
                write(item, indent, inner, out.append(separator).append(inner));
                separator = ",";
            }
            out.append(sequence.items().isEmpty() ? "" : lineStart).append(']');
        } else if (node instanceof Scalar scalar) {
            if (scalar.type() == Scalar.Type.STRING) {
                quote(scalar.text(), out);
            } else {
                out.append(scalar.type() == Scalar.Type.NUMBER ? Numbers.toJson(scalar.text()) : scalar.text());
            }
        }
    }

    private static StringBuilder quote(String text, StringBuilder out) {
        out.append('"');
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            int escape = "\"\\\b\f\n\r\t".indexOf(c);
            if (escape >= 0) {
                out.append('\\').append("\"\\bfnrt".charAt(escape));
            } else if (Character.isSupplementaryCodePoint(text.codePointAt(i))) {
                out.append(c).append(text.charAt(++i));
            } else if (c < ' ' || Character.isSurrogate(c)) {
                out.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                out.append(c);
            }
        }
        return out.append('"');
    }
}
