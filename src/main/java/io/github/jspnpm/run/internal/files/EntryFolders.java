package io.github.jspnpm.run.internal.files;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.manifest.Manifest;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where a manifest says that a project's code is. */
final class EntryFolders {
    private static final List<String> FIELDS =
            List.of("main", "module", "browser", "types", "typings", "style", "bin", "exports");

    private EntryFolders() {}

    /** Globs from the project's folder. An entry point stands for its folder, since it imports its neighbours. */
    static Set<String> of(Manifest manifest) {
        Set<String> globs = new LinkedHashSet<>();
        for (String field : FIELDS) {
            addFolders(manifest.document().get(field), globs);
        }
        for (String glob : manifest.document().texts("files")) {
            globs.add(plain(glob));
        }
        if (manifest.publishDirectory() != null) {
            globs.add(plain(manifest.publishDirectory()));
        }
        return globs;
    }

    private static void addFolders(@Nullable Node value, Set<String> globs) {
        if (value instanceof Scalar file) {
            String path = plain(file.text());
            globs.add(PathPatterns.parentOf(path.substring(0, (path + "*").indexOf('*'))));
        } else if (value instanceof Mapping conditions) {
            for (Node inner : conditions.entries().values()) {
                addFolders(inner, globs);
            }
        } else if (value instanceof Sequence fallbacks) {
            for (Node inner : fallbacks.items()) {
                addFolders(inner, globs);
            }
        }
    }

    private static String plain(String path) {
        return path.substring(path.startsWith("./") ? 2 : path.startsWith("/") ? 1 : 0);
    }
}
