package io.github.jspnpm.document;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import java.util.List;

/** Reads YAML 1.2. A syntax error is a {@code JspnpmException} that names the file and the line. */
public final class Yaml {
    private Yaml() {}

    /**
     * A file with one document. An empty one is a null scalar.
     *
     * @param label how the document is named in an error
     */
    public static Node parse(String text, String label) {
        List<Node> documents = parseAll(text, label);
        if (documents.size() > 1) {
            throw error(
                    "the file has more than one document",
                    label,
                    documents.get(1).line());
        }
        return documents.isEmpty() ? plain("", 1) : documents.get(0);
    }

    public static List<Node> parseAll(String text, String label) {
        List<Node> simple = SimpleYamlReader.documents(text, label);
        return simple == null ? new YamlReader(label).documents(text) : simple;
    }

    /** Whether this text, written without quotes, is read as a string and not as a number, a boolean or null. */
    public static boolean isStringWhenPlain(String text) {
        return plain(text, 0).type() == Scalar.Type.STRING;
    }

    /** Types an unquoted scalar by YAML 1.2's core schema, in which {@code no} and {@code on} are strings. */
    static Scalar plain(String text, int line) {
        return switch (text) {
            case "", "~", "null", "Null", "NULL" -> new Scalar(Scalar.Type.NULL, "null", line);
            case "true", "True", "TRUE" -> new Scalar(Scalar.Type.BOOLEAN, "true", line);
            case "false", "False", "FALSE" -> new Scalar(Scalar.Type.BOOLEAN, "false", line);
            default -> new Scalar(Numbers.isLoose(text) ? Scalar.Type.NUMBER : Scalar.Type.STRING, text, line);
        };
    }

    static JspnpmException error(String cause, String label, int line) {
        return Problem.of("ERR_PNPM_YAML_PARSE", "Invalid YAML: " + cause)
                .at(new Location(label, line))
                .hint("Correct the syntax there. Indent with spaces, and quote a text that starts with @, * or !.")
                .failure();
    }
}
