package io.github.jspnpm.document;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the members of a JSON or JSON5 text that is known to be well-formed. */
final class JsonOutliner {
    private final String text;
    private int at;

    private JsonOutliner(String text) {
        this.text = text;
    }

    /** Null when the document is not an object. */
    static @Nullable Outline outline(String text) {
        JsonOutliner outliner = new JsonOutliner(text);
        outliner.peek();
        return outliner.value();
    }

    private @Nullable Outline value() {
        char first = text.charAt(at);
        if (first == '{') {
            return object();
        } else if (first == '[') {
            at++;
            while (peek() != ']') {
                value();
            }
            at++;
        } else {
            scalar();
        }
        return null;
    }

    private Outline object() {
        int start = at++;
        List<Outline.Member> members = new ArrayList<>();
        while (peek() != '}') {
            int keyStart = at;
            scalar();
            int keyEnd = at;
            String key = text.substring(keyStart, keyEnd);
            if (isQuote(key.charAt(0))) {
                key = ((Scalar) Json.parseJson5(key, "")).text();
            }
            peek();
            int valueStart = at;
            Outline mapping = value();
            members.add(new Outline.Member(key, keyStart, keyEnd, valueStart, at, mapping));
        }
        return new Outline(true, start, ++at, members);
    }

    private void scalar() {
        char first = text.charAt(at++);
        if (isQuote(first)) {
            while (text.charAt(at) != first) {
                at += text.charAt(at) == '\\' ? 2 : 1;
            }
            at++;
        } else {
            while (at < text.length() && " \t\r\n,:]}/".indexOf(text.charAt(at)) < 0) {
                at++;
            }
        }
    }

    /** Skips white space, comments and separators. */
    private char peek() {
        while (true) {
            if (text.startsWith("//", at)) {
                at = text.indexOf('\n', at);
            } else if (text.startsWith("/*", at)) {
                at = text.indexOf("*/", at + 2) + 2;
            } else if (" \t\r\n,:".indexOf(text.charAt(at)) >= 0) {
                at++;
            } else {
                return text.charAt(at);
            }
        }
    }

    private static boolean isQuote(char c) {
        return c == '"' || c == '\'';
    }
}
