package io.github.jspnpm.workspace;

/**
 * One entry of {@code filter} or {@code filterProd}: {@code !...^name{folder}[since]^...}, with every part optional.
 *
 * @param withoutSelf whether the matched projects count only where the walk from another one reaches them
 * @param name a pattern for project names, or empty
 * @param folder a glob for project folders, or empty
 * @param since a Git revision, or empty
 */
record ProjectSelector(
        boolean excludes,
        boolean dependents,
        boolean dependencies,
        boolean withoutSelf,
        String name,
        String folder,
        String since) {
    private static final String ELLIPSIS = "...";

    /** Takes any text apart. What fits no other form is a name, which may then match nothing. */
    static ProjectSelector parse(String text) {
        boolean excludes = text.startsWith("!");
        String core = excludes ? text.substring(1) : text;
        boolean dependencies = core.endsWith(ELLIPSIS);
        boolean caretAfter = core.endsWith("^" + ELLIPSIS);
        core = core.substring(0, core.length() - markLength(dependencies, caretAfter));
        boolean dependents = core.startsWith(ELLIPSIS);
        boolean caretBefore = core.startsWith(ELLIPSIS + "^");
        core = core.substring(markLength(dependents, caretBefore));

        if (isPath(core)) {
            // pnpm walks the graph only from a folder in braces.
            return new ProjectSelector(excludes, false, false, false, "", core, "");
        }
        int nameEnd = 0;
        while (nameEnd < core.length() && "{}[]".indexOf(core.charAt(nameEnd)) < 0) {
            nameEnd++;
        }
        int folderEnd = groupEnd(core, nameEnd, '{', '}');
        int sinceEnd = groupEnd(core, folderEnd, '[', ']');
        if (sinceEnd < core.length()) {
            return new ProjectSelector(excludes, false, false, false, core, "", "");
        }
        return new ProjectSelector(
                excludes,
                dependents,
                dependencies,
                caretAfter || caretBefore,
                core.substring(0, nameEnd),
                inside(core, nameEnd, folderEnd),
                inside(core, folderEnd, sinceEnd));
    }

    /** Whether nothing says where to start, as in a lone {@code ...}. */
    boolean isBlank() {
        return name.isEmpty() && folder.isEmpty() && since.isEmpty();
    }

    /** Whether the selector spells out a project that it selects, with no wildcard. */
    boolean isLiteral() {
        String spelt = name.isEmpty() ? folder : name;
        return !withoutSelf && !spelt.isEmpty() && !spelt.contains("*") && !spelt.contains("?");
    }

    private static int markLength(boolean ellipsis, boolean caret) {
        return (ellipsis ? ELLIPSIS.length() : 0) + (caret ? 1 : 0);
    }

    private static boolean isPath(String text) {
        String slashed = text.replace('\\', '/') + "/";
        return slashed.startsWith("./") || slashed.startsWith("../");
    }

    /** Where a group that is not empty ends, or {@code start} when none starts there. */
    private static int groupEnd(String text, int start, char open, char close) {
        int end = text.indexOf(close, start);
        return end > start + 1 && text.charAt(start) == open ? end + 1 : start;
    }

    private static String inside(String text, int start, int end) {
        return end == start ? "" : text.substring(start + 1, end - 1);
    }
}
