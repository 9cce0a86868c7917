package io.github.jspnpm.manifest;

import java.util.List;

/**
 * A list of patterns over package names. {@code *} stands for any text, slashes included, and {@code ?} for one
 * character. The last pattern that matches decides, and a leading {@code !} makes it exclude. A list of exclusions
 * alone matches everything else.
 */
public final class NamePattern {
    private final List<String> patterns;
    private final boolean onlyExcludes;

    private NamePattern(List<String> patterns) {
        this.patterns = List.copyOf(patterns);
        boolean excludes = !patterns.isEmpty();
        for (String pattern : patterns) {
            excludes &= pattern.startsWith("!");
        }
        this.onlyExcludes = excludes;
    }

    public static NamePattern of(List<String> patterns) {
        return new NamePattern(patterns);
    }

    public static NamePattern of(String pattern) {
        return new NamePattern(List.of(pattern));
    }

    public boolean matches(String name) {
        for (int i = patterns.size() - 1; i >= 0; i--) {
            String pattern = patterns.get(i);
            boolean excludes = pattern.startsWith("!");
            if (matches(pattern, excludes ? 1 : 0, name)) {
                return !excludes;
            }
        }
        return onlyExcludes;
    }

    /** Only the latest star is ever given more text, which keeps this within the product of the two lengths. */
    private static boolean matches(String pattern, int start, String name) {
        int p = start;
        int n = 0;
        int afterStar = -1;
        int starEnd = 0;
        while (n < name.length()) {
            char c = p < pattern.length() ? pattern.charAt(p) : 0;
            if (c == '*') {
                afterStar = ++p;
                starEnd = n;
            } else if (p < pattern.length() && (c == '?' || c == name.charAt(n))) {
                p++;
                n++;
            } else if (afterStar >= 0) {
                p = afterStar;
                n = ++starEnd;
            } else {
                return false;
            }
        }
        while (pattern.startsWith("*", p)) {
            p++;
        }
        return p == pattern.length();
    }
}
