package io.github.jspnpm.run;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.Glob;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Globs that are written from a project's folder, matched against absolute paths. */
final class PathPatterns {
    /** One glob, cut into the folders that it names outright and the rest. */
    static final class Rooted {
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

        Path base() {
            return base;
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

    private static boolean isBelow(String path, String folder) {
        return path.length() > folder.length() && path.charAt(folder.length()) == '/' && path.startsWith(folder);
    }

    /** Adds a glob, which excludes if it starts with {@code !}. Exclusions win, wherever they stand. */
    void add(Path folder, String pattern) {
        boolean excludes = pattern.startsWith("!");
        String text = excludes ? pattern.substring(1) : pattern;
        for (String plain : text.indexOf('{') < 0 ? List.of(text) : Glob.expandBraces(text)) {
            (excludes ? excluded : included).add(root(folder, plain));
        }
    }

    void addFolder(Path folder) {
        for (Rooted known : included) {
            if (known.rest == null && folder.startsWith(known.base)) {
                return;
            }
        }
        included.add(new Rooted(folder, null));
    }

    List<Rooted> included() {
        return included;
    }

    boolean matches(String path) {
        for (Rooted pattern : included) {
            if (pattern.matches(path)) {
                return !excludes(path);
            }
        }
        return false;
    }

    boolean excludes(String path) {
        for (Rooted pattern : excluded) {
            if (pattern.matches(path)) {
                return true;
            }
        }
        return false;
    }

    /** Removes the paths that match. */
    void removeFrom(Map<String, String> files) {
        for (Iterator<String> paths = files.keySet().iterator(); paths.hasNext(); ) {
            if (matches(paths.next())) {
                paths.remove();
            }
        }
    }

    void removeExcludedFrom(Map<String, String> files) {
        if (!excluded.isEmpty()) {
            files.keySet().removeIf(this::excludes);
        }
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
