package io.github.jspnpm.run.internal.files;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.Glob;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** Globs that are written from a project's folder, matched against absolute paths. */
public final class PathPatterns {
    /** One glob, cut into the folders that it names outright and the rest. */
    public static final class Rooted {
        private final Path base;
        private final String baseText;
        private final @Nullable Glob rest;

        /** @param rest null for the base itself with all that it holds */
        Rooted(Path base, @Nullable Glob rest) {
            this.base = base;
            this.baseText = FileNames.text(base);
            this.rest = rest;
        }

        @Override
        public String toString() {
            return rest == null ? baseText : baseText + "/" + rest;
        }

        public Path base() {
            return base;
        }

        /** False only when no path can match both. */
        private boolean mayOverlap(Rooted other) {
            if (!base.startsWith(other.base)) {
                return other.base.startsWith(base) && other.mayOverlap(this);
            } else if (!base.equals(other.base) && !other.matches(baseText) && !other.couldMatchIn(baseText)) {
                return false;
            } else if (rest == null) {
                // A plain path may be one file, which the other's glob has then had its chance to match.
                return other.rest == null || other.matches(baseText) || !Files.isRegularFile(base);
            } else if (other.rest == null) {
                return true;
            }
            String ending = literalEnd(rest);
            String otherEnding = literalEnd(other.rest);
            return ending.endsWith(otherEnding) || otherEnding.endsWith(ending);
        }

        /** What every path that matches the glob ends in. */
        private static String literalEnd(Glob glob) {
            String text = glob.toString();
            int start = text.length();
            while (start > 0 && "*?])\\/".indexOf(text.charAt(start - 1)) < 0) {
                start--;
            }
            return text.substring(start);
        }

        boolean matches(String path) {
            if (rest == null) {
                return path.equals(baseText) || isBelow(path, baseText);
            }
            return isBelow(path, baseText) && rest.matches(path.substring(baseText.length() + 1));
        }

        /** @param folder one below the base */
        boolean couldMatchIn(String folder) {
            return rest == null || rest.couldMatchBelow(folder.substring(baseText.length() + 1));
        }
    }

    private final List<Rooted> included = new ArrayList<>();
    private final List<Rooted> excluded = new ArrayList<>();

    /** For absolute paths with slashes. */
    public static boolean isBelow(String path, String folder) {
        return path.length() > folder.length() && path.charAt(folder.length()) == '/' && path.startsWith(folder);
    }

    /** Adds a glob, which excludes if it starts with {@code !}. Exclusions win, wherever they stand. */
    public void add(Path folder, String pattern) {
        boolean excludes = pattern.startsWith("!");
        String text = excludes ? pattern.substring(1) : pattern;
        for (String plain : text.indexOf('{') < 0 ? List.of(text) : Glob.expandBraces(text)) {
            (excludes ? excluded : included).add(root(folder, plain));
        }
    }

    public void addFolder(Path folder) {
        for (Rooted known : included) {
            if (known.rest == null && folder.startsWith(known.base)) {
                return;
            }
        }
        included.add(new Rooted(folder, null));
    }

    public List<Rooted> included() {
        return included;
    }

    public boolean matches(String path) {
        for (Rooted pattern : included) {
            if (pattern.matches(path)) {
                return !excludes(path);
            }
        }
        return false;
    }

    public boolean excludes(String path) {
        for (Rooted pattern : excluded) {
            if (pattern.matches(path)) {
                return true;
            }
        }
        return false;
    }

    /** Whether all that can match lies in the folder. */
    public boolean staysIn(Path folder) {
        for (Rooted pattern : included) {
            if (!pattern.base.startsWith(folder)) {
                return false;
            }
        }
        return true;
    }

    /** The folder or file in which a path could match both these patterns and the others, or null. */
    public @Nullable Path overlapWith(PathPatterns others) {
        for (Rooted own : included) {
            for (Rooted other : others.included) {
                if (own.mayOverlap(other) && !leavesOut(other) && !others.leavesOut(own)) {
                    return own.base.startsWith(other.base) ? own.base : other.base;
                }
            }
        }
        return null;
    }

    /** The exclusions, as patterns that include. */
    public PathPatterns exclusions() {
        PathPatterns exclusions = new PathPatterns();
        exclusions.included.addAll(excluded);
        return exclusions;
    }

    /** Removes the paths that match, and the folders whose time changes when such a path comes or goes. */
    public void removeFrom(SortedMap<String, FileStamp> files) {
        for (Rooted pattern : included) {
            for (Iterator<Map.Entry<String, FileStamp>> below =
                            below(files, pattern.baseText).entrySet().iterator();
                    below.hasNext(); ) {
                Map.Entry<String, FileStamp> file = below.next();
                if (file.getValue().isFolder() ? pattern.couldMatchIn(file.getKey()) : matches(file.getKey())) {
                    below.remove();
                }
            }
            for (String path = pattern.baseText; !path.isEmpty(); path = parentOf(path)) {
                FileStamp stamp = files.get(path);
                if (stamp != null && (stamp.isFolder() || matches(path))) {
                    files.remove(path);
                }
            }
        }
    }

    /** The patterns without those inside a folder, and those that would {@link #removeFrom remove} none of the files. */
    public PathPatterns bearingOn(SortedMap<String, FileStamp> files, @Nullable Path outside) {
        PathPatterns bearing = new PathPatterns();
        for (Rooted pattern : included) {
            boolean bears = !below(files, pattern.baseText).isEmpty();
            for (String path = pattern.baseText; !bears && !path.isEmpty(); path = parentOf(path)) {
                bears = files.containsKey(path);
            }
            if (bears && (outside == null || !pattern.base.startsWith(outside))) {
                bearing.included.add(pattern);
            }
        }
        bearing.excluded.addAll(excluded);
        return bearing;
    }

    /** A live view of the entries below a folder. */
    public static <T> SortedMap<String, T> below(SortedMap<String, T> files, String folder) {
        // The digit follows the slash in Unicode.
        return files.subMap(folder + "/", folder + "0");
    }

    /** Empty above the top. */
    public static String parentOf(String path) {
        return path.substring(0, Math.max(0, path.lastIndexOf('/')));
    }

    private boolean leavesOut(Rooted other) {
        for (Rooted pattern : excluded) {
            if (pattern.rest == null
                    ? other.base.startsWith(pattern.base)
                    : pattern.toString().equals(other.toString())) {
                return true;
            }
        }
        return false;
    }

    /** The patterns as text that is the same in every checkout. */
    public String describe(CheckoutPaths paths) {
        StringBuilder text = new StringBuilder();
        for (List<Rooted> patterns : List.of(included, excluded)) {
            for (Rooted pattern : patterns) {
                text.append(paths.relative(pattern.baseText)).append('\0');
                text.append(pattern.rest == null ? "" : pattern.rest.toString()).append('\0');
            }
            text.append('\n');
        }
        return text.toString();
    }

    @Override
    public String toString() {
        return included + " without " + excluded;
    }

    private static Rooted root(Path folder, String pattern) {
        int wildcard = 0;
        while (wildcard < pattern.length() && "*?[(\\".indexOf(pattern.charAt(wildcard)) < 0) {
            wildcard++;
        }
        int cut = wildcard == pattern.length() ? wildcard : pattern.lastIndexOf('/', wildcard) + 1;
        String rest = pattern.substring(cut);
        boolean everything = rest.isEmpty() || rest.equals("**") || rest.equals("**/*");
        return new Rooted(
                FileNames.resolve(folder, "./" + pattern.substring(0, cut)).normalize(),
                everything ? null : Glob.withDots(rest));
    }
}
