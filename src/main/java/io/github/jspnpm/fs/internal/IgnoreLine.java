package io.github.jspnpm.fs.internal;

import io.github.jspnpm.fs.Glob;
import java.util.ArrayList;
import java.util.List;

/**
 * One pattern in the syntax that {@code .gitignore}, {@code .npmignore} and a manifest's {@code files} share. What the
 * pattern matches is up to the caller, since Git and npm differ there.
 *
 * @param pattern without the marks at its start and the slashes at its ends
 * @param negated whether it takes back what an earlier line has left out
 * @param foldersOnly whether it ended in a slash
 * @param anchored whether it had a slash before its end, and so is a path from the file's folder and not a name
 */
public record IgnoreLine(String pattern, boolean negated, boolean foldersOnly, boolean anchored) {
    /** Whose reading of a line applies. */
    public enum Syntax {
        /** Leading spaces count, only the first {@code !} negates, and braces and parentheses are plain text. */
        GIT,
        /** Lines are trimmed, every leading {@code !} negates, and braces stand for several patterns. */
        NPM
    }

    /** The patterns of one line: none for a comment or an empty line. */
    public static List<IgnoreLine> parse(String line, Syntax syntax) {
        String text = syntax == Syntax.GIT ? line.stripTrailing() : line.trim();
        if (text.isEmpty() || text.charAt(0) == '#') {
            return List.of();
        } else if (syntax == Syntax.GIT) {
            boolean negated = text.startsWith("!");
            String pattern = text.substring(negated ? 1 : 0).replace("{", "\\{").replace("(", "\\(");
            // Git takes one slash at each end for a mark. With two, the pattern matches nothing.
            return pattern.startsWith("//") || pattern.endsWith("//") ? List.of() : List.of(of(pattern, negated));
        }
        int marks = marks(text);
        List<IgnoreLine> lines = new ArrayList<>();
        for (String pattern : Glob.expandBraces(text.substring(marks))) {
            // npm compares a "." like any other name, so such a pattern matches nothing.
            if (!("/" + pattern + "/").contains("/./")) {
                lines.add(of(pattern, marks % 2 == 1));
            }
        }
        return lines;
    }

    /** How many exclamation marks the text starts with. */
    public static int marks(String text) {
        int marks = 0;
        while (marks < text.length() && text.charAt(marks) == '!') {
            marks++;
        }
        return marks;
    }

    private static IgnoreLine of(String written, boolean negated) {
        int end = written.length();
        while (end > 0 && written.charAt(end - 1) == '/') {
            end--;
        }
        int start = 0;
        while (start < end && written.charAt(start) == '/') {
            start++;
        }
        boolean anchored = end == 0 || written.lastIndexOf('/', end - 1) >= 0;
        return new IgnoreLine(written.substring(start, end), negated, end < written.length(), anchored);
    }
}
