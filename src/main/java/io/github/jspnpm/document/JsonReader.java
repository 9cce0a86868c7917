package io.github.jspnpm.document;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Parses JSON or JSON5. Every build reads every manifest, and loading a JSON library for that costs a cold JVM more
 * than the parsing does.
 */
final class JsonReader {
    static final int MAX_DEPTH = 200;

    private final String text;
    private final String label;
    private final boolean json5;
    private final ValueLimit limit;
    private int at;
    private int line = 1;

    JsonReader(String text, String label, boolean json5) {
        this.text = text;
        this.label = label;
        this.json5 = json5;
        this.limit = new ValueLimit(label);
    }

    Node document() {
        if (peek() < 0) {
            throw error("the file is empty");
        }
        Node node = value(line, 0);
        if (peek() >= 0) {
            throw unexpected("the end of the file");
        }
        return node;
    }

    private Node value(int start, int depth) {
        if (depth > MAX_DEPTH) {
            throw error("it is nested deeper than the limit of " + MAX_DEPTH);
        }
        limit.count(line);
        int c = peek();
        if (c == '{') {
            return object(start, depth);
        } else if (c == '[') {
            return array(start, depth);
        } else if (isQuote(c)) {
            return new Scalar(Scalar.Type.STRING, string(), start);
        }
        String word = word();
        if (word.equals("true") || word.equals("false")) {
            return new Scalar(Scalar.Type.BOOLEAN, word, start);
        } else if (word.equals("null")) {
            return new Scalar(Scalar.Type.NULL, word, start);
        } else if (json5 ? Numbers.isLoose(word) : Numbers.isJson(word)) {
            return new Scalar(Scalar.Type.NUMBER, word, start);
        }
        throw word.isEmpty() ? unexpected("a value") : error(word + " needs double quotes");
    }

    private Mapping object(int start, int depth) {
        Map<String, Node> entries = new LinkedHashMap<>();
        at++;
        while (hasNext('}', entries.isEmpty())) {
            boolean quoted = isQuote(peek());
            int keyLine = line;
            String key = quoted ? string() : json5 ? word() : "";
            if (!quoted && key.isEmpty()) {
                throw unexpected("a key in double quotes");
            }
            if (peek() != ':') {
                throw unexpected("a colon");
            }
            at++;
            entries.put(key, value(keyLine, depth + 1));
        }
        return new Mapping(entries, start);
    }

    private Sequence array(int start, int depth) {
        List<Node> items = new ArrayList<>();
        at++;
        while (hasNext(']', items.isEmpty())) {
            items.add(value(line, depth + 1));
        }
        return new Sequence(items, start);
    }

    /** Steps over the comma before the next member, or over the closing bracket. */
    private boolean hasNext(char close, boolean first) {
        if (peek() != close && !first) {
            if (peek() != ',') {
                throw unexpected("a comma or " + close);
            }
            int commaLine = line;
            at++;
            if (peek() == close && !json5) {
                line = commaLine;
                throw error("no comma may come before " + close);
            }
        }
        if (peek() == close) {
            at++;
            return false;
        }
        return true;
    }

    private String string() {
        char quote = text.charAt(at++);
        StringBuilder escaped = null;
        int from = at;
        while (at < text.length() && text.charAt(at) >= ' ') {
            char c = text.charAt(at++);
            if (c == quote) {
                return escaped == null
                        ? text.substring(from, at - 1)
                        : escaped.append(text, from, at - 1).toString();
            } else if (c == '\\' && at < text.length()) {
                escaped = (escaped == null ? new StringBuilder() : escaped).append(text, from, at - 1);
                unescape(escaped);
                from = at;
            }
        }
        throw error("a string is not closed, or holds a raw line break or tab");
    }

    private void unescape(StringBuilder out) {
        char c = text.charAt(at++);
        int simple = "\"\\/bfnrt".indexOf(c);
        if (simple >= 0) {
            out.append("\"\\/\b\f\n\r\t".charAt(simple));
        } else if (c == 'u' || (json5 && c == 'x')) {
            int end = at + (c == 'u' ? 4 : 2);
            try {
                out.append((char) HexFormat.fromHexDigits(text, at, end));
            } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
                throw error("\\" + c + " lacks its hexadecimal digits");
            }
            at = end;
        } else if (!json5) {
            throw error("\\" + c + " is no escape; write a backslash as \\\\");
        } else if (c == '\r' || c == '\n') {
            at += c == '\r' && text.startsWith("\n", at) ? 1 : 0;
            line++;
        } else {
            out.append(c == 'v' ? '\013' : c == '0' ? '\0' : c);
        }
    }

    private String word() {
        int from = at;
        while (at < text.length()
                && (Character.isLetterOrDigit(text.charAt(at)) || "+-._$".indexOf(text.charAt(at)) >= 0)) {
            at++;
        }
        return text.substring(from, at);
    }

    private boolean isQuote(int c) {
        return c == '"' || (json5 && c == '\'');
    }

    /** Skips white space, and gives the next character or -1. */
    private int peek() {
        for (; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c == '\n') {
                line++;
            } else if (c == '/' && json5 && (text.startsWith("//", at) || text.startsWith("/*", at))) {
                skipComment();
            } else if (c != ' ' && c != '\t' && c != '\r') {
                return c;
            }
        }
        return -1;
    }

    /** Stops on the comment's last character. */
    private void skipComment() {
        boolean block = text.charAt(at + 1) == '*';
        int end = text.indexOf(block ? "*/" : "\n", at + 2);
        if (end < 0 && block) {
            throw error("a comment is not closed");
        }
        int last = end < 0 ? text.length() - 1 : block ? end + 1 : end - 1;
        for (; at < last; at++) {
            line += text.charAt(at) == '\n' ? 1 : 0;
        }
    }

    private JspnpmException unexpected(String wanted) {
        int c = peek();
        if (text.startsWith("<<<<<<<", at)) {
            return error("it has an unresolved Git merge conflict");
        } else if (c == '/' && !json5) {
            return error("JSON has no comments");
        }
        return error("expected " + wanted + " but found " + (c < 0 ? "the end of the file" : "'" + (char) c + "'"));
    }

    private JspnpmException error(String cause) {
        return Problem.of("ERR_PNPM_JSON_PARSE", "Invalid JSON: " + cause)
                .at(new Location(label, line))
                .hint(
                        text.startsWith("<<<<<<<", at)
                                ? "Keep one side of the conflict, and remove Git's markers."
                                : "Correct the syntax there. A comma or a quote may be missing or left over just before it.")
                .failure();
    }
}
