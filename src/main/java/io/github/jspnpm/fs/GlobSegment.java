package io.github.jspnpm.fs;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The part of a glob between two slashes. Plain names and single stars need no automaton. */
final class GlobSegment {
    private final boolean globstar;
    private final boolean skipsDotNames;
    private final boolean ignoreCase;
    private final String prefix;
    private final @Nullable String suffix;
    private final @Nullable GlobAutomaton automaton;

    GlobSegment(String text, boolean dots, boolean ignoreCase) {
        this.ignoreCase = ignoreCase;
        globstar = text.equals("**");
        int star = text.indexOf('*');
        if (!globstar && (star != text.lastIndexOf('*') || hasSyntax(text))) {
            automaton = new GlobAutomaton(folded(text), dots);
            skipsDotNames = false;
            prefix = "";
            suffix = null;
        } else {
            automaton = null;
            skipsDotNames = !dots && star == 0;
            prefix = star < 0 ? text : text.substring(0, star);
            suffix = star < 0 ? null : text.substring(text.lastIndexOf('*') + 1);
        }
    }

    boolean isGlobstar() {
        return globstar;
    }

    boolean matches(String name) {
        if (automaton == null && suffix == null) {
            return ignoreCase ? name.equalsIgnoreCase(prefix) : name.equals(prefix);
        }
        if (name.isEmpty()) {
            return globstar;
        }
        if (name.charAt(0) == '.' && (skipsDotNames || name.equals(".") || name.equals(".."))) {
            return false;
        }
        if (suffix == null) {
            return automaton != null && automaton.matches(folded(name));
        }
        int tail = name.length() - suffix.length();
        return tail >= prefix.length()
                && name.regionMatches(ignoreCase, 0, prefix, 0, prefix.length())
                && name.regionMatches(ignoreCase, tail, suffix, 0, suffix.length());
    }

    private String folded(String text) {
        return ignoreCase ? text.toLowerCase(Locale.ROOT) : text;
    }

    private static boolean hasSyntax(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '?' || c == '[' || c == '(' || c == '\\') {
                return true;
            }
        }
        return false;
    }
}
