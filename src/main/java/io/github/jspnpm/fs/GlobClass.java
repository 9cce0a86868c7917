package io.github.jspnpm.fs;

import java.util.ArrayList;
import java.util.List;

/** A bracketed set of characters, such as {@code [a-z]}, {@code [!~]} or {@code [[:digit:]]}. */
final class GlobClass {
    private static final int LONGEST_NAME = "[:xdigit:]".length();

    private record Span(int low, int high) {}

    private final List<Span> spans = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final boolean negated;

    /** Reads the text between the brackets. */
    GlobClass(int[] pattern, int from, int to) {
        negated = pattern[from] == '!' || pattern[from] == '^';
        int at = negated ? from + 1 : from;
        while (at < to) {
            int nameEnd = nameEnd(pattern, at);
            if (nameEnd > 0) {
                names.add(new String(pattern, at + 2, nameEnd - at - 3));
                at = nameEnd + 1;
                continue;
            }
            at += pattern[at] == '\\' ? 1 : 0;
            int low = pattern[at];
            if (at + 2 < to && pattern[at + 1] == '-') {
                at += pattern[at + 2] == '\\' ? 3 : 2;
            }
            spans.add(new Span(low, pattern[at]));
            at++;
        }
    }

    /** The place of the bracket that closes the one at {@code open}, or 0. */
    static int closer(int[] pattern, int open) {
        int first = open + 1;
        if (first < pattern.length && (pattern[first] == '!' || pattern[first] == '^')) {
            first++;
        }
        int at = first;
        while (at < pattern.length) {
            if (pattern[at] == ']' && at > first) {
                return at;
            }
            at = pattern[at] == '\\' ? at + 2 : Math.max(at, nameEnd(pattern, at)) + 1;
        }
        return 0;
    }

    /** The dot that hides a name counts only where the class is that dot and nothing else. */
    boolean has(int c, boolean hidingDot) {
        if (hidingDot) {
            return !negated && spans.size() == 1 && spans.get(0).low == c && spans.get(0).high == c;
        }
        boolean found = false;
        for (Span span : spans) {
            found |= span.low <= c && c <= span.high;
        }
        for (String name : names) {
            found |= isIn(name, c);
        }
        return found != negated;
    }

    private static int nameEnd(int[] pattern, int at) {
        int limit = Math.min(pattern.length, at + LONGEST_NAME);
        if (pattern[at] == '[' && at + 1 < limit && pattern[at + 1] == ':') {
            for (int end = at + 4; end < limit; end++) {
                if (pattern[end - 1] == ':' && pattern[end] == ']') {
                    return end;
                }
            }
        }
        return 0;
    }

    private static boolean isIn(String name, int c) {
        boolean visible = !Character.isISOControl(c) && !Character.isSpaceChar(c);
        return switch (name) {
            case "alnum" -> Character.isLetterOrDigit(c);
            case "alpha" -> Character.isLetter(c);
            case "ascii" -> c < 128;
            case "blank" -> c == '\t' || Character.isSpaceChar(c);
            case "cntrl" -> Character.isISOControl(c);
            case "digit" -> Character.isDigit(c);
            case "graph" -> visible;
            case "lower" -> Character.isLowerCase(c);
            case "print" -> !Character.isISOControl(c);
            case "punct" -> visible && !Character.isLetterOrDigit(c);
            case "space" -> Character.isWhitespace(c);
            case "upper" -> Character.isUpperCase(c);
            case "word" -> c == '_' || Character.isLetterOrDigit(c);
            case "xdigit" -> c < 128 && Character.digit(c, 16) >= 0;
            default -> false;
        };
    }
}
