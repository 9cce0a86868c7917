package io.github.jspnpm.edit.internal.oldlockfile;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.error.JspnpmException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses the lockfile of Yarn 1, which only looks like YAML: a value follows its key with no colon. */
final class YarnClassicSyntax {
    private static final String WORD = "\"(?:[^\"\\\\]|\\\\.)*+\"|[^\\s\",]++";
    private static final Pattern WORDS = Pattern.compile(WORD);
    private static final Pattern PAIR = Pattern.compile("(" + WORD + ")\\s+(" + WORD + ")");
    private static final int DEEPEST = 8;

    private final List<String> lines;
    private final String label;
    private int next;

    private YarnClassicSyntax(String text, String label) {
        this.lines = text.lines().toList();
        this.label = label;
    }

    /** An entry with several keys is there under each of them, as the same object. */
    static Mapping parse(String text, String label) {
        return new YarnClassicSyntax(text, label).block(0);
    }

    private Mapping block(int indent) {
        Map<String, Node> entries = new LinkedHashMap<>();
        while (next < lines.size()) {
            String line = lines.get(next).stripTrailing();
            String content = line.stripLeading();
            int depth = line.length() - content.length();
            if (content.isEmpty() || content.startsWith("#")) {
                next++;
            } else if (depth < indent) {
                break;
            } else if (depth > indent || depth > DEEPEST) {
                throw OldLockfile.broken(label, next + 1, "the line is indented wrongly");
            } else {
                member(content, indent, entries);
            }
        }
        return Mapping.of(entries);
    }

    private void member(String content, int indent, Map<String, Node> entries) {
        int number = ++next;
        Matcher pair = PAIR.matcher(content);
        if (content.endsWith(":")) {
            Mapping value = block(indent + 2);
            if (indent == 0 && value.text("version") == null) {
                throw OldLockfile.broken(label, number, "the entry has no version");
            }
            WORDS.matcher(content.substring(0, content.length() - 1))
                    .results()
                    .forEach(key -> entries.put(unquoted(key.group(), number), value));
        } else if (indent > 0 && pair.matches()) {
            entries.put(unquoted(pair.group(1), number), Scalar.of(unquoted(pair.group(2), number)));
        } else {
            throw OldLockfile.broken(label, number, "the line is not in Yarn's format");
        }
    }

    private String unquoted(String word, int number) {
        try {
            return word.startsWith("\"") ? ((Scalar) Json.parse(word, label)).text() : word;
        } catch (JspnpmException e) {
            throw OldLockfile.broken(label, number, "the line has a bad escape");
        }
    }
}
