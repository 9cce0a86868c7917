package io.github.jspnpm.pack.internal;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.workspace.Project;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.StringJoiner;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds the files that a packed manifest names and its tarball lacks, which nobody could then import or run. */
public final class EntryPointCheck {
    /** What Node and TypeScript try after the path itself, by field. {@code bin} and {@code exports} are exact. */
    private static final Map<String, List<String>> ENDINGS = Map.of(
            "main", List.of("", ".js", ".json", ".node", "/index.js", "/index.json", "/index.node"),
            "types", List.of("", ".d.ts", ".ts", "/index.d.ts", "/index.ts"),
            "typings", List.of("", ".d.ts", ".ts", "/index.d.ts", "/index.ts"));

    private static final int NAMED = 5;

    private EntryPointCheck() {}

    /**
     * One warning, or none.
     *
     * @param written the manifest on the disk, for the place
     * @param paths of the tarball's entries
     */
    public static List<Problem> missing(Project project, Manifest written, Mapping packed, List<String> paths) {
        NavigableSet<String> shipped = new TreeSet<>(paths);
        Map<String, String> fieldByPath = new LinkedHashMap<>();
        for (String field : List.of("main", "bin", "types", "typings", "exports")) {
            List<String> targets = new ArrayList<>();
            collect(packed.get(field), targets);
            for (String target : targets) {
                if (!isShipped(plain(target), field, shipped)) {
                    fieldByPath.putIfAbsent(target, field);
                }
            }
        }
        if (fieldByPath.isEmpty()) {
            return List.of();
        }
        StringJoiner names = new StringJoiner(", ");
        fieldByPath.entrySet().stream()
                .limit(NAMED)
                .forEach(file -> names.add(file.getKey() + " (" + file.getValue() + ")"));
        return List.of(Problem.of(
                        "JSPNPM_ENTRY_POINT_MISSING",
                        "The tarball of " + project + " lacks " + names
                                + (fieldByPath.size() > NAMED ? " and " + (fieldByPath.size() - NAMED) + " more" : ""))
                .at(written.location(fieldByPath.values().iterator().next()))
                .hint("Build the project before it is packed, and see that files and .npmignore let these in."));
    }

    private static void collect(@Nullable Node value, List<String> targets) {
        if (value instanceof Scalar path
                && path.type() == Scalar.Type.STRING
                && !path.text().isEmpty()) {
            targets.add(path.text());
        } else if (value instanceof Mapping byName) {
            for (Node inner : byName.entries().values()) {
                collect(inner, targets);
            }
        } else if (value instanceof Sequence fallbacks && !fallbacks.items().isEmpty()) {
            // Node takes the first that is well formed, whether or not it exists.
            collect(fallbacks.items().get(0), targets);
        }
    }

    private static boolean isShipped(String path, String field, NavigableSet<String> shipped) {
        int star =
                field.equals("exports") ? (path.endsWith("/") || path.isEmpty() ? path + "*" : path).indexOf('*') : -1;
        if (star >= 0) {
            String ending = path.substring(path.contains("*") ? path.lastIndexOf('*') + 1 : path.length());
            String start = path.substring(0, star);
            return shipped.subSet(start, start + Character.MAX_VALUE).stream().anyMatch(file -> file.endsWith(ending));
        }
        String stem = path.endsWith("/") ? path.substring(0, path.length() - 1) : path;
        for (String ending : ENDINGS.getOrDefault(field, List.of(""))) {
            if (shipped.contains(plain(stem + ending))) {
                return true;
            }
        }
        return false;
    }

    private static String plain(String path) {
        String plain = path.replace('\\', '/');
        while (plain.startsWith("./") || plain.startsWith("/") || plain.equals(".")) {
            plain = plain.substring(1);
        }
        return plain;
    }
}
