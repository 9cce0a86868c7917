package io.github.jspnpm.fs;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Expands {@code {a,b}} and {@code {1..9..2}} as a shell does. Escapes stay in the result. */
final class Braces {
    private static final int MAX_PATTERNS = 10_000;
    private static final long MAX_CHARACTERS = 4_000_000;
    private static final int LONGEST_RANGE = 64;
    private static final int SHOWN_CHARACTERS = 80;

    private Braces() {}

    static List<String> expand(String pattern) {
        if (pattern.indexOf('{') < 0) {
            return List.of(pattern);
        }
        List<String> done = new ArrayList<>();
        Deque<String> pending = new ArrayDeque<>();
        pending.push(pattern);
        long work = 0;
        while (!pending.isEmpty()) {
            String text = pending.pop();
            int[] closers = closers(text);
            int open = -1;
            List<String> choices = List.of();
            while (choices.isEmpty() && ++open < text.length()) {
                if (closers[open] > 0) {
                    choices = choices(text, open, closers, pattern);
                }
            }
            if (choices.isEmpty()) {
                done.add(text);
            }
            for (int i = choices.size() - 1; i >= 0; i--) {
                String next = text.substring(0, open) + choices.get(i) + text.substring(closers[open] + 1);
                pending.push(next);
                work += next.length();
                if (work > MAX_CHARACTERS || done.size() + pending.size() > MAX_PATTERNS) {
                    throw tooMany(pattern);
                }
            }
        }
        return done;
    }

    private static int[] closers(String text) {
        int[] closers = new int[text.length()];
        Deque<Integer> open = new ArrayDeque<>();
        for (int at = 0; at < text.length(); at += text.charAt(at) == '\\' ? 2 : 1) {
            if (text.charAt(at) == '{') {
                open.push(at);
            } else if (text.charAt(at) == '}' && !open.isEmpty()) {
                closers[open.pop()] = at;
            }
        }
        return closers;
    }

    /** What the braces at {@code open} stand for; nothing when they are plain text. */
    private static List<String> choices(String text, int open, int[] closers, String pattern) {
        int close = closers[open];
        List<String> choices = new ArrayList<>();
        int begin = open + 1;
        int at = begin;
        while (at < close) {
            if (text.charAt(at) == ',') {
                choices.add(text.substring(begin, at));
                begin = at + 1;
            }
            at = text.charAt(at) == '\\' ? at + 2 : Math.max(at, closers[at]) + 1;
        }
        if (choices.isEmpty()) {
            return close - open > LONGEST_RANGE ? choices : range(text.substring(begin, close), pattern);
        }
        choices.add(text.substring(begin, close));
        return choices;
    }

    private static List<String> range(String body, String pattern) {
        String[] parts = body.replace("..", ",").split(",", -1);
        if (parts.length < 2 || parts.length > 3 || (parts.length == 3 && !isNumber(parts[2]))) {
            return List.of();
        }
        boolean letters = isLetter(parts[0]) && isLetter(parts[1]);
        if (!letters && !(isNumber(parts[0]) && isNumber(parts[1]))) {
            return List.of();
        }
        long first = letters ? parts[0].charAt(0) : Long.parseLong(parts[0]);
        long last = letters ? parts[1].charAt(0) : Long.parseLong(parts[1]);
        long step = parts.length == 3 ? Math.max(1, Math.abs(Long.parseLong(parts[2]))) : 1;
        long count = Math.abs(last - first) / step + 1;
        if (count > MAX_PATTERNS) {
            throw tooMany(pattern);
        }
        boolean padded = isPadded(parts[0]) || isPadded(parts[1]);
        int width = padded ? Math.max(parts[0].length(), parts[1].length()) : 0;
        List<String> values = new ArrayList<>();
        for (long i = 0; i < count; i++) {
            long value = first + (last < first ? -i : i) * step;
            values.add(letters ? letter((char) value) : number(value, width));
        }
        return values;
    }

    private static String letter(char c) {
        return Character.isLetter(c) ? String.valueOf(c) : "\\" + c;
    }

    private static String number(long value, int width) {
        String sign = value < 0 ? "-" : "";
        String digits = Long.toString(Math.abs(value));
        return sign + "0".repeat(Math.max(0, width - sign.length() - digits.length())) + digits;
    }

    private static boolean isLetter(String text) {
        return text.length() == 1 && text.charAt(0) < 128 && Character.isLetter(text.charAt(0));
    }

    private static boolean isNumber(String text) {
        int first = text.startsWith("-") ? 1 : 0;
        for (int i = first; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return text.length() > first && text.length() <= 18;
    }

    private static boolean isPadded(String number) {
        int first = number.startsWith("-") ? 1 : 0;
        return number.length() > first + 1 && number.charAt(first) == '0';
    }

    private static JspnpmException tooMany(String pattern) {
        String shown = pattern.length() > SHOWN_CHARACTERS ? pattern.substring(0, SHOWN_CHARACTERS) + "..." : pattern;
        return Problem.of(
                        "JSPNPM_LIMIT",
                        "The braces in \""
                                + shown
                                + "\" expand past the limit of 10,000 patterns or 4 million characters")
                .hint("Use a wildcard such as * or [0-9] in place of the braces.")
                .failure();
    }
}
