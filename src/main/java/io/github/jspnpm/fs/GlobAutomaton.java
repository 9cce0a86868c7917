package io.github.jspnpm.fs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Matches one name against one glob segment, in time proportional to the product of their lengths.
 * It works from the end of the name, noting for each state whether the rest is accepted from there.
 */
final class GlobAutomaton {
    /** Deeper groups are plain text, which bounds the stack and the passes over each character. */
    private static final int MAX_NESTING = 16;

    private enum Kind {
        END,
        CHARACTER,
        ANY,
        STAR,
        EITHER,
        UNLESS
    }

    /** {@code other} is a character, or a second state for EITHER and UNLESS. */
    private record State(
            Kind kind, int next, int other, @Nullable GlobClass allowed) {}

    private final List<State> states = new ArrayList<>();
    private final int[] pattern;
    private final int[] closers;
    private final boolean dots;
    private final int start;
    private int passes = 1;

    GlobAutomaton(String text, boolean dots) {
        this.dots = dots;
        pattern = codePoints(text);
        closers = closers(pattern);
        start = sequence(0, pattern.length, add(Kind.END, 0, 0), 0);
    }

    boolean matches(String text) {
        int[] name = codePoints(text);
        boolean[] here = new boolean[states.size()];
        boolean[] after = new boolean[states.size()];
        for (int at = name.length; at >= 0; at--) {
            boolean[] spare = after;
            after = here;
            here = spare;
            Arrays.fill(here, false);
            int c = at < name.length ? name[at] : -1;
            boolean hidden = !dots && at == 0 && c == '.';
            boolean wild = c >= 0 && !hidden;
            // A repeated group refers forward to its own body, so each level needs one more pass.
            for (int pass = 0; pass < passes; pass++) {
                for (int i = 0; i < here.length; i++) {
                    State state = states.get(i);
                    here[i] = switch (state.kind) {
                        case END -> c < 0;
                        case CHARACTER -> c == state.other && after[state.next];
                        case ANY ->
                            after[state.next]
                                    && (state.allowed == null ? wild : c >= 0 && state.allowed.has(c, hidden));
                        case STAR -> (!hidden && here[state.next]) || (wild && after[i]);
                        case EITHER -> here[state.next] || here[state.other];
                        case UNLESS -> here[state.next] && !here[state.other];
                    };
                }
            }
        }
        return here[start];
    }

    private int sequence(int from, int to, int next, int depth) {
        List<Integer> starts = new ArrayList<>();
        for (int at = from; at < to; at = tokenEnd(at, to)) {
            starts.add(at);
        }
        int entry = next;
        for (int i = starts.size() - 1; i >= 0; i--) {
            int at = starts.get(i);
            entry = token(at, tokenEnd(at, to), entry, depth);
        }
        return entry;
    }

    private int token(int from, int to, int next, int depth) {
        int c = pattern[from];
        if (to - from == 1) {
            return add(c == '*' ? Kind.STAR : c == '?' ? Kind.ANY : Kind.CHARACTER, next, c);
        }
        if (c == '\\') {
            return add(Kind.CHARACTER, next, pattern[from + 1]);
        }
        if (c == '[') {
            states.add(new State(Kind.ANY, next, 0, new GlobClass(pattern, from + 1, to - 1)));
            return states.size() - 1;
        }
        if (c == '*' || c == '+') {
            passes = Math.max(passes, depth + 2);
            int loop = add(Kind.EITHER, next, next);
            int body = choice(from + 2, to - 1, loop, depth + 1);
            states.set(loop, new State(Kind.EITHER, next, body, null));
            return c == '+' ? body : add(Kind.EITHER, next, body);
        }
        int body = choice(from + 2, to - 1, next, depth + 1);
        if (c == '!') {
            return add(Kind.UNLESS, add(Kind.STAR, next, 0), body);
        }
        return c == '?' ? add(Kind.EITHER, next, body) : body;
    }

    private int choice(int from, int to, int next, int depth) {
        int entry = -1;
        int begin = from;
        for (int at = from; at <= to; at = at == to ? to + 1 : tokenEnd(at, to)) {
            if (at == to || pattern[at] == '|') {
                int branch = sequence(begin, at, next, depth);
                entry = entry < 0 ? branch : add(Kind.EITHER, entry, branch);
                begin = at + 1;
            }
        }
        return entry;
    }

    private int tokenEnd(int at, int limit) {
        return Math.min(limit, closers[at] > 0 ? closers[at] + 1 : at + 1);
    }

    private int add(Kind kind, int next, int other) {
        states.add(new State(kind, next, other, null));
        return states.size() - 1;
    }

    /** For each escape, class and group that is complete, the place of its last character. */
    private static int[] closers(int[] pattern) {
        int[] closers = new int[pattern.length];
        Deque<Integer> open = new ArrayDeque<>();
        boolean classesClose = true;
        int at = 0;
        while (at < pattern.length) {
            int c = pattern[at];
            boolean more = at + 1 < pattern.length;
            if (c == '\\' && more) {
                closers[at] = at + 1;
            } else if (c == '[' && classesClose) {
                closers[at] = GlobClass.closer(pattern, at);
                classesClose = closers[at] > 0;
            } else if (more && pattern[at + 1] == '(' && "?*+@!".indexOf(c) >= 0) {
                open.push(at);
            } else if (c == ')' && !open.isEmpty()) {
                int opener = open.pop();
                closers[opener] = open.size() < MAX_NESTING ? at : 0;
            }
            at = Math.max(at, closers[at]) + 1;
        }
        return closers;
    }

    private static int[] codePoints(String text) {
        int[] points = new int[text.codePointCount(0, text.length())];
        int at = 0;
        for (int i = 0; i < points.length; i++) {
            points[i] = text.codePointAt(at);
            at += Character.charCount(points[i]);
        }
        return points;
    }
}
