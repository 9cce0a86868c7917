package io.github.jspnpm.script.internal.shell;

import java.util.function.Supplier;

/** A place in the text of a script. */
final class ShellCursor {
    private static final int MAX_DEPTH = 100;

    private final String text;
    private int position;
    private int depth;

    ShellCursor(String text) {
        this.text = text;
    }

    boolean atEnd() {
        return position >= text.length();
    }

    /** The character so far ahead, or NUL past the end. */
    char peek(int ahead) {
        return position + ahead < text.length() ? text.charAt(position + ahead) : 0;
    }

    boolean sees(String expected) {
        return text.startsWith(expected, position);
    }

    boolean take(String expected) {
        boolean seen = sees(expected);
        position += seen ? expected.length() : 0;
        return seen;
    }

    char next() {
        return text.charAt(position++);
    }

    void expect(String expected) {
        if (!take(expected)) {
            throw mistake(expected + " is missing");
        }
    }

    /** How long the variable's name is that starts here. */
    int nameLength() {
        int length = 0;
        while (isInName(peek(length), length == 0)) {
            length++;
        }
        return length;
    }

    private static boolean isInName(char c, boolean first) {
        return c == '_' || (c < 128 && (first ? Character.isLetter(c) : Character.isLetterOrDigit(c)));
    }

    String read(int length) {
        position += length;
        return text.substring(position - length, position);
    }

    /** Passes blanks, continued lines and a comment. */
    void skipBlanks() {
        while (" \t\r".indexOf(peek(0)) >= 0 || sees("\\\n")) {
            position += sees("\\") ? 2 : 1;
        }
        if (sees("#")) {
            int end = text.indexOf('\n', position);
            position = end < 0 ? text.length() : end;
        }
    }

    <T> T nested(Supplier<T> reader) {
        if (++depth > MAX_DEPTH) {
            throw mistake("more than " + MAX_DEPTH + " levels are nested");
        }
        T result = reader.get();
        depth--;
        return result;
    }

    ShellFault mistake(String reason) {
        return new ShellFault(reason + " at character " + (position + 1));
    }
}
