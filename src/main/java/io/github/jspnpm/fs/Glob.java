package io.github.jspnpm.fs;

import java.util.ArrayList;
import java.util.List;

/**
 * A pattern over slash-separated paths, with {@code *}, {@code **}, {@code ?}, classes, braces,
 * ranges, extended globs and backslash escapes. Matching never backtracks.
 *
 * <p>A closing {@code **} stands for what is inside a folder, not for the folder itself. A leading
 * {@code !} is an ordinary character, since each caller has its own meaning for it.
 */
public final class Glob {
    private final String pattern;
    private final List<GlobSegment[]> alternatives = new ArrayList<>();

    private Glob(String pattern, boolean dots, boolean ignoreCase) {
        this.pattern = pattern;
        for (String alternative : Braces.expand(pattern)) {
            String[] parts = split(alternative);
            List<GlobSegment> segments = new ArrayList<>(parts.length);
            for (int i = 0; i < parts.length; i++) {
                boolean inner = i < parts.length - 1;
                if (!(inner && (parts[i].equals(".") || (i > 0 && parts[i].isEmpty())))) {
                    segments.add(new GlobSegment(parts[i], dots, ignoreCase));
                }
            }
            alternatives.add(segments.toArray(new GlobSegment[0]));
        }
    }

    /** A pattern whose wildcards pass over names that start with a dot. */
    public static Glob of(String pattern) {
        return new Glob(pattern, false, false);
    }

    /** A pattern whose wildcards also match names that start with a dot. */
    public static Glob withDots(String pattern) {
        return new Glob(pattern, true, false);
    }

    /** Like {@link #withDots}, and blind to letter case, as npm's ignore rules are. */
    public static Glob ignoringCase(String pattern) {
        return new Glob(pattern, true, true);
    }

    /** The patterns without braces that together mean the same as {@code pattern}. */
    public static List<String> expandBraces(String pattern) {
        return Braces.expand(pattern);
    }

    /** Whether the whole of {@code path} matches. */
    public boolean matches(String path) {
        String[] names = split(path);
        for (GlobSegment[] segments : alternatives) {
            if (reached(segments, names)[segments.length]) {
                return true;
            }
        }
        return false;
    }

    /** Whether a path inside {@code folder} could match. The top folder is the empty string. */
    public boolean couldMatchBelow(String folder) {
        if (folder.isEmpty()) {
            return true;
        }
        String[] names = split(folder);
        for (GlobSegment[] segments : alternatives) {
            boolean[] reached = reached(segments, names);
            for (int i = 0; i < segments.length; i++) {
                if (reached[i]) {
                    return true;
                }
            }
        }
        return false;
    }

    @Override
    public String toString() {
        return pattern;
    }

    /** For each count of leading segments, whether they can account for all the names. */
    private static boolean[] reached(GlobSegment[] segments, String[] names) {
        int last = segments.length - 1;
        boolean[] reached = new boolean[segments.length + 1];
        reached[0] = true;
        boolean alive = true;
        for (int n = 0; alive; n++) {
            for (int i = 0; i < last; i++) {
                reached[i + 1] |= reached[i] && segments[i].isGlobstar();
            }
            if (n == names.length) {
                break;
            }
            alive = false;
            reached[last + 1] = false;
            for (int i = last; i >= 0; i--) {
                boolean matched = reached[i] && segments[i].matches(names[n]);
                reached[i] = matched && segments[i].isGlobstar();
                reached[i + 1] |= matched;
                alive |= matched;
            }
        }
        return reached;
    }

    private static String[] split(String path) {
        return path.split("/", -1);
    }
}
