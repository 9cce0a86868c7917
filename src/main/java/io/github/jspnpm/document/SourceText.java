package io.github.jspnpm.document;

/** A document's text, with what an editor asks about its lines. */
record SourceText(String text, Syntax syntax) {
    String newline() {
        int first = text.indexOf('\n');
        return first > 0 && text.charAt(first - 1) == '\r' ? "\r\n" : "\n";
    }

    int lineStart(int at) {
        return text.lastIndexOf('\n', at - 1) + 1;
    }

    /** The place before the line break. */
    int lineEnd(int at) {
        int end = text.indexOf('\n', at);
        return end < 0 ? text.length() : end > at && text.charAt(end - 1) == '\r' ? end - 1 : end;
    }

    boolean startsLine(int at) {
        return text.substring(lineStart(at), at).isBlank();
    }

    /** The white space that starts the line. */
    String indent(int at) {
        int start = lineStart(at);
        return text.substring(start, skipSpaces(start));
    }

    int skipSpaces(int from) {
        int at = from;
        while (at < text.length() && (text.charAt(at) == ' ' || text.charAt(at) == '\t')) {
            at++;
        }
        return at;
    }

    /** The start of the line, or of the comment lines directly above it, which speak of it. */
    int startWithComments(int at) {
        int start = lineStart(at);
        while (start > 0 && startsLineComment(skipSpaces(lineStart(start - 1)))) {
            start = lineStart(start - 1);
        }
        return start;
    }

    /** The next place that holds neither white space nor a comment. */
    int nextToken(int from) {
        int at = from;
        while (at < text.length()) {
            if (startsLineComment(at)) {
                at = lineEnd(at);
            } else if (text.startsWith("/*", at)) {
                at = text.indexOf("*/", at + 2) + 2;
            } else if (Character.isWhitespace(text.charAt(at))) {
                at++;
            } else {
                break;
            }
        }
        return at;
    }

    /** Whether only white space and a comment follow on the line. */
    boolean endsLine(int at) {
        int next = skipSpaces(at);
        int end = lineEnd(at);
        boolean closedComment = text.startsWith("/*", next) && text.indexOf("*/", next) < end;
        return next >= end || startsLineComment(next) || (closedComment && endsLine(text.indexOf("*/", next) + 2));
    }

    String replace(int from, int to, String replacement) {
        return text.substring(0, from) + replacement + text.substring(to);
    }

    /** Removes the lines from one place to another. A last line without a line break takes the break before it. */
    String withoutLines(int from, int to) {
        int start = lineStart(from);
        int next = text.indexOf('\n', to) + 1;
        if (next > 0) {
            return replace(start, next, "");
        }
        return text.substring(0, start == 0 ? 0 : lineEnd(lineStart(start - 1)));
    }

    private boolean startsLineComment(int at) {
        return text.startsWith(syntax == Syntax.YAML ? "#" : "//", at);
    }
}
