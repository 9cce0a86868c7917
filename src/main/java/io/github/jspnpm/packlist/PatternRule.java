package io.github.jspnpm.packlist;

import io.github.jspnpm.fs.Glob;
import io.github.jspnpm.fs.internal.IgnoreLine;
import java.util.List;

/** A line of an ignore file, or an entry of {@code files}, for one of the patterns that its braces stand for. */
final class PatternRule implements Rule {
    /** The line {@code *}, to which the entries of {@code files} are the exceptions. */
    static final Rule NOTHING_SHIPS = new PatternRule(new IgnoreLine("*", false, false, false), false);

    private final boolean includes;
    private final boolean foldersOnly;
    private final boolean anyDepth;
    private final Glob glob;

    /** What follows a folder's path when it is tested. To npm, a closing {@code !(…)} also matches no name at all. */
    private final String folderMark;

    /** The plain letters at the end of the pattern, which turn most paths away without the glob. */
    private final String ending;

    private PatternRule(IgnoreLine line, boolean legacy) {
        String pattern = line.pattern();
        includes = line.negated();
        foldersOnly = line.foldersOnly();
        anyDepth = !line.anchored() && !(legacy && foldersOnly);
        glob = Glob.ignoringCase(pattern);
        boolean endsInNegation =
                !foldersOnly && pattern.startsWith("!(", pattern.lastIndexOf('/') + 1) && pattern.endsWith(")");
        folderMark = endsInNegation ? "/\0" : "/";
        int plain = pattern.length();
        while (plain > 0 && "*?]})\\/".indexOf(pattern.charAt(plain - 1)) < 0) {
            plain--;
        }
        ending = pattern.substring(plain);
    }

    /**
     * Adds the rules of one line.
     *
     * @param legacy as up to pnpm 10, where {@code dist/} means that folder only beside the ignore file
     */
    static void parse(String line, boolean legacy, List<Rule> rules) {
        for (IgnoreLine parsed : IgnoreLine.parse(line, IgnoreLine.Syntax.NPM)) {
            rules.add(new PatternRule(parsed, legacy));
        }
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
