package io.github.jspnpm.packlist;

import io.github.jspnpm.fs.Glob;
import java.util.List;

/** A line of an ignore file, or an entry of {@code files}, for one of the patterns that its braces stand for. */
final class PatternRule implements Rule {
    /** The line {@code *}, to which the entries of {@code files} are the exceptions. */
    static final Rule NOTHING_SHIPS = new PatternRule(false, "*", false);

    private final boolean includes;
    private final boolean foldersOnly;
    private final boolean anyDepth;
    private final Glob glob;

    /** What follows a folder's path when it is tested. To npm, a closing {@code !(…)} also matches no name at all. */
    private final String folderMark;

    /** The plain letters at the end of the pattern, which turn most paths away without the glob. */
    private final String ending;

    private PatternRule(boolean includes, String pattern, boolean legacy) {
        this.includes = includes;
        int end = pattern.length();
        while (end > 0 && pattern.charAt(end - 1) == '/') {
            end--;
        }
        int start = 0;
        while (start < end && pattern.charAt(start) == '/') {
            start++;
        }
        foldersOnly = end < pattern.length();
        anyDepth = end > 0 && pattern.lastIndexOf('/', end - 1) < 0 && !(legacy && foldersOnly);
        glob = Glob.ignoringCase(pattern.substring(start, end));
        folderMark = pattern.startsWith("!(", pattern.lastIndexOf('/') + 1) && pattern.endsWith(")") ? "/\0" : "/";
        int plain = end;
        while (plain > start && "*?]})\\/".indexOf(pattern.charAt(plain - 1)) < 0) {
            plain--;
        }
        ending = pattern.substring(plain, end);
    }

    /**
     * Adds the rules of one line.
     *
     * @param legacy as up to pnpm 10, where {@code dist/} means that folder only beside the ignore file
     */
    static void parse(String line, boolean legacy, List<Rule> rules) {
        String text = line.trim();
        if (text.isEmpty() || text.charAt(0) == '#') {
            return;
        }
        int marks = marks(text);
        for (String pattern : Glob.expandBraces(text.substring(marks))) {
            // npm compares a "." like any other name, so such a pattern matches nothing.
            if (!("/" + pattern + "/").contains("/./")) {
                rules.add(new PatternRule(marks % 2 == 1, pattern, legacy));
            }
        }
    }

    /** How many exclamation marks the text starts with. */
    static int marks(String text) {
        int marks = 0;
        while (marks < text.length() && text.charAt(marks) == '!') {
            marks++;
        }
        return marks;
    }

    @Override
    public boolean includes() {
        return includes;
    }

    @Override
    public boolean covers(String path, String name, Question question) {
        boolean leadsTo = includes && question == Question.PASSAGE && !anyDepth;
        if (!leadsTo && !name.regionMatches(true, name.length() - ending.length(), ending, 0, ending.length())) {
            return false;
        } else if (question == Question.FILE) {
            return !foldersOnly && glob.matches(anyDepth ? name : path);
        }
        if (anyDepth) {
            return glob.matches(foldersOnly && question == Question.FOLDER ? path : name);
        }
        return glob.matches(path) || glob.matches(path + folderMark) || (leadsTo && glob.couldMatchBelow(path));
    }
}
