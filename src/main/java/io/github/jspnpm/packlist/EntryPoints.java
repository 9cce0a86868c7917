package io.github.jspnpm.packlist;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Scalar;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The files that a manifest points at, and the others that a package always ships. */
final class EntryPoints {
    private static final Set<String> DOCUMENTS = Set.of("readme", "license", "licence", "copying");

    private EntryPoints() {}

    /** The paths in {@code main}, {@code browser} and {@code bin}. */
    static List<String> of(Mapping manifest) {
        List<String> written =
                new ArrayList<>(manifest.mapping("bin").textEntries().values());

        for (String field : List.of("bin", "main", "browser")) {
            if (manifest.get(field) instanceof Scalar path) {
                written.add(path.text());
            }
        }
        List<String> paths = new ArrayList<>();
        for (String path : written) {
            paths.add(plain(path));
        }
        return paths;
    }

    /** A path without empty names and lone dots. */
    static String plain(String path) {
        List<String> names = new ArrayList<>();
        for (String name : path.split("/")) {
            if (!name.isEmpty() && !name.equals(".")) {
                names.add(name);
            }
        }
        return String.join("/", names);
    }

    /** Whether this is the name of a readme or a licence, and not of an editor's backup of one. */
    static boolean isDocument(String name) {
        int dot = name.indexOf('.');
        return DOCUMENTS.contains((dot < 0 ? name : name.substring(0, dot)).toLowerCase(Locale.ROOT))
                && dot < name.length() - 1
                && !name.endsWith("~")
                && !name.endsWith("$");
    }
}
