package io.github.jspnpm.edit.internal.importing;

import io.github.jspnpm.config.EditSettings;
import io.github.jspnpm.config.Entry;
import io.github.jspnpm.config.Options;
import io.github.jspnpm.edit.internal.oldlockfile.OldLockfile;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses the lockfile to import. */
final class LockfileChoice {
    private LockfileChoice() {}

    /**
     * Null when the folder has none.
     *
     * @param tool the package manager that the project is known to use, or null
     */
    static @Nullable OldLockfile in(Path root, Options options, @Nullable String tool, ImportReport report)
            throws IOException {
        List<String> names = OldLockfile.namesIn(root);
        Entry asked = options.entry(EditSettings.IMPORT_FROM);
        if (asked != null && !names.contains(asked.text())) {
            throw notFound("importFrom names " + asked.text() + ", which is no lockfile to import")
                    .at(asked.location())
                    .hint("The workspace's folder has " + (names.isEmpty() ? "none" : String.join(" and ", names))
                            + ".")
                    .failure();
        } else if (names.isEmpty()) {
            return null;
        }
        String name = asked != null
                ? asked.text()
                : names.stream()
                        .filter(each -> toolOf(each).equals(tool))
                        .findFirst()
                        .orElse(names.get(0));
        for (String other : names) {
            if (asked == null && !toolOf(other).equals(toolOf(name))) {
                report.notKept(
                        "The versions in " + other + " are not used, since " + name + " was imported",
                        new Location(other, 0),
                        "To take them instead, import again with -Djspnpm.importFrom=" + other + ".");
            }
        }
        return OldLockfile.read(root, root, name);
    }

    static Problem notFound(String message) {
        return Problem.of("ERR_PNPM_LOCKFILE_NOT_FOUND", message);
    }

    private static String toolOf(String lockfile) {
        return lockfile.endsWith(".json") ? "npm" : lockfile.substring(0, "yarn".length());
    }
}
