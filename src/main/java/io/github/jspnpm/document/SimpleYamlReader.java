package io.github.jspnpm.document;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the YAML that pnpm writes and that most people do: block mappings and lists, one-line scalars and flow
 * collections, literal blocks, and comments. It gives up on anything else, mistakes included, and leaves that to {@link YamlReader}.
 * SnakeYAML takes a cold JVM about five times as long.
 */
final class SimpleYamlReader {
    private static final int MAX_DEPTH = 50;
    private static final int MAX_KEY_LENGTH = 1000;
    private static final String INDICATORS = "?:,[]{}#&*!|>'\"%@`";

    /** Thrown at the first thing that is not simple. */
    private static final class NotSimple extends Exception {
        NotSimple() {
            super(null, null, false, false);
        }
    }

    private final char[] text;
    private final ValueLimit limit;
    private int at;
    private int line = 1;
    /** The indentation of the line whose content starts at {@link #at}; -1 at the end of a document. */
    private int indent;

    private SimpleYamlReader(String source, String label) {
        limit = new ValueLimit(label);
        text = (source.replace("\r\n", "\n") + "\n").toCharArray();
    }

    /** Null when the text needs the full reader. */
    static @Nullable List<Node> documents(String source, String label) {
        try {
            return new SimpleYamlReader(source, label).documents();
        } catch (NotSimple e) {
            return null;
        }
    }

    private List<Node> documents() throws NotSimple {
        for (int i = 0; i < text.length; i++) {
            char c = text[i];
            if (c >= 0x7f && Character.isSurrogatePair(c, text[i + 1])) {
                i++;
            } else {
                require(c < 0x7f ? c >= ' ' || c == '\n' : c > 0xa0 && c != 0x2028 && c != 0x2029 && c < 0xd800);
            }
        }
        List<Node> documents = new ArrayList<>();
        skipToContent();
        while (at < text.length) {
            if (indent < 0) {
                at += "---".length();
                endLine();
            }
            require(indent == 0);
            documents.add(mapping(line, 0));
        }
        return documents;
    }

    private Mapping mapping(int start, int depth) throws NotSimple {
        require(depth < MAX_DEPTH);
        Map<String, Node> entries = new LinkedHashMap<>();
        int own = indent;
        while (indent == own) {
            int keyLine = line;
            require(entries.put(key(false), value(keyLine, own, depth)) == null);
        }
        require(indent < own);
        return new Mapping(entries, start);
    }

    private Node value(int keyLine, int keyIndent, int depth) throws NotSimple {
        if (text[at] == '|') {
            return literal(keyLine, keyIndent);
        }
        if (text[at] != '\n' && text[at] != '#') {
            Node value = inline(false, depth);
            endLine();
            return value;
        }
        limit.count(line);
        endLine();
        if (indent >= keyIndent && isItem()) {
            return sequence(keyLine, depth);
        }
        return indent > keyIndent ? mapping(keyLine, depth + 1) : Yaml.plain("", keyLine);
    }

    /** pnpm writes a deprecation notice of several lines this way. */
    private Scalar literal(int keyLine, int keyIndent) throws NotSimple {
        limit.count(line);
        boolean strips = text[++at] == '-';
        at += strips ? 1 : 0;
        require(text[at++] == '\n');
        line++;
        int margin = spacesAhead();
        require(margin > keyIndent && text[at + margin] != '\n');
        StringBuilder content = new StringBuilder();
        for (; at < text.length && (text[at] == '\n' || spacesAhead() >= margin); line++) {
            at += text[at] == '\n' ? 0 : margin;
            do {
                content.append(text[at]);
            } while (text[at++] != '\n');
        }
        // A shorter line of spaces would still belong to the block, and the last line break of the text is ours.
        require(at < text.length && text[at + spacesAhead()] != '\n');
        while (content.charAt(content.length() - 1) == '\n') {
            content.setLength(content.length() - 1);
        }
        skipToContent();
        return new Scalar(Scalar.Type.STRING, content.append(strips ? "" : "\n").toString(), keyLine);
    }

    private int spacesAhead() {
        int end = at;
        while (end < text.length && text[end] == ' ') {
            end++;
        }
        return end - at;
    }

    private Sequence sequence(int start, int depth) throws NotSimple {
        List<Node> items = new ArrayList<>();
        int own = indent;
        while (indent == own && isItem()) {
            at++;
            skipSpaces();
            items.add(inline(false, depth));
            endLine();
        }
        return new Sequence(items, start);
    }

    private boolean isItem() {
        return text[at] == '-' && text[at + 1] == ' ';
    }

    private String key(boolean inFlow) throws NotSimple {
        int start = at;
        Scalar key = scalar(inFlow);
        require(text[at] == ':'
                && text[at + 1] <= ' '
                && at - start < MAX_KEY_LENGTH
                && !key.text().equals("<<"));
        at++;
        skipSpaces();
        return key.text();
    }

    private Node inline(boolean inFlow, int depth) throws NotSimple {
        limit.count(line);
        char open = text[at];
        if (open != '[' && open != '{') {
            return scalar(inFlow);
        }
        require(depth < MAX_DEPTH);
        char close = open == '[' ? ']' : '}';
        List<Node> items = new ArrayList<>();
        Map<String, Node> entries = new LinkedHashMap<>();
        at++;
        skipSpaces();
        while (text[at] != close) {
            if (open == '[') {
                items.add(inline(true, depth + 1));
            } else {
                require(entries.put(key(true), inline(true, depth + 1)) == null);
            }
            skipSpaces();
            if (text[at] != close) {
                require(text[at++] == ',');
                skipSpaces();
            }
        }
        at++;
        return open == '[' ? new Sequence(items, line) : new Mapping(entries, line);
    }

    private Scalar scalar(boolean inFlow) throws NotSimple {
        char first = text[at];
        if (first == '\'' || first == '"') {
            return quoted(first);
        }
        require(first > ' '
                && INDICATORS.indexOf(first) < 0
                && (first != '-' || Character.isLetterOrDigit(text[at + 1])));
        int start = at;
        int end = at;
        for (char c = first; c != '\n'; c = text[++at]) {
            boolean ends = c == ':' ? text[at + 1] <= ' ' : c == '#' && text[at - 1] == ' ';
            if (ends || (inFlow && endsInFlow(c))) {
                break;
            }
            if (c != ' ') {
                end = at + 1;
            }
        }
        at = end;
        return Yaml.plain(new String(text, start, end - start), line);
    }

    private boolean endsInFlow(char c) throws NotSimple {
        boolean ends = c == ',' || c == ']' || c == '}';
        require(c != '[' && c != '{' && !(c == '?' && text[at - 1] == ' ') && !(ends && text[at - 1] == ':'));
        return ends;
    }

    private Scalar quoted(char quote) throws NotSimple {
        int start = ++at;
        while (text[at] != quote || (quote == '\'' && text[at + 1] == quote)) {
            require(text[at] != '\n' && (quote == '\'' || text[at] != '\\'));
            at += text[at] == quote ? 2 : 1;
        }
        String content = new String(text, start, at++ - start);
        return new Scalar(Scalar.Type.STRING, quote == '\'' ? content.replace("''", "'") : content, line);
    }

    private void endLine() throws NotSimple {
        skipSpaces();
        require(text[at] == '\n' || (text[at] == '#' && text[at - 1] == ' '));
        skipToContent();
    }

    /** From the start of a line, or from its end or its comment. */
    private void skipToContent() throws NotSimple {
        while (at < text.length) {
            int start = at;
            skipSpaces();
            if (text[at] != '\n' && text[at] != '#') {
                indent = at - start;
                if (indent == 0 && (text[at] == '-' || text[at] == '.') && text[at + 1] == text[at]) {
                    require(text[at] == '-' && text[at + 2] == '-' && text[at + 3] <= ' ');
                    indent = -1;
                }
                return;
            }
            while (text[at] != '\n') {
                at++;
            }
            at++;
            line++;
        }
        indent = -1;
    }

    private void skipSpaces() {
        while (text[at] == ' ') {
            at++;
        }
    }

    private static void require(boolean simple) throws NotSimple {
        if (!simple) {
            throw new NotSimple();
        }
    }
}
