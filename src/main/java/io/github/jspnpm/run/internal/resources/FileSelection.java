package io.github.jspnpm.run.internal.resources;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** The {@code includes} and {@code excludes} of a resource. They follow Maven's rules, which are not those of globs. */
final class FileSelection {
    private static final String REGEX = "%regex[";
    private static final String ANT = "%ant[";

    private final List<Pattern> includes;
    private final List<Pattern> excludes;

    /** @throws PatternSyntaxException for a faulty regular expression */
    FileSelection(List<String> includes, List<String> excludes) {
        this.includes = compile(includes);
        this.excludes = compile(excludes);
    }

    /** @param path from the resource's folder, with slashes */
    boolean takes(String path) {
        return (includes.isEmpty() || matches(includes, path)) && !excludes(path);
    }

    boolean excludes(String path) {
        return matches(excludes, path);
    }

    private static boolean matches(List<Pattern> patterns, String path) {
        for (Pattern pattern : patterns) {
            if (pattern.matcher(path).matches()) {
                return true;
            }
        }
        return false;
    }

    private static List<Pattern> compile(List<String> written) {
        List<Pattern> patterns = new ArrayList<>();
        for (String text : written) {
            if (!text.isBlank()) {
                patterns.add(compile(text.strip()));
            }
        }
        return patterns;
    }

    private static Pattern compile(String text) {
        if (text.startsWith(REGEX) && text.endsWith("]")) {
            return Pattern.compile(text.substring(REGEX.length(), text.length() - 1));
        }
        boolean marked = text.startsWith(ANT) && text.endsWith("]");
        String path = (marked ? text.substring(ANT.length(), text.length() - 1) : text).replace('\\', '/');
        StringBuilder regex = new StringBuilder();
        for (String name : (path.endsWith("/") ? path + "**" : path).split("/")) {
            if (!name.isEmpty()) {
                // Each name takes the slash after it, and the last one the end of the path.
                regex.append(name.equals("**") ? "(?:[^/]++/?+)*" : "(?=[^/])" + ofName(name) + "(?:/|\\z)");
            }
        }
        return Pattern.compile(regex.toString());
    }

    private static String ofName(String name) {
        return Pattern.quote(name).replaceAll("\\*+", "\\\\E[^/]*\\\\Q").replace("?", "\\E[^/]\\Q");
    }
}
