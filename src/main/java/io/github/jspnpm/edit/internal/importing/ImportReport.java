package io.github.jspnpm.edit.internal.importing;

import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.FileNames;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** What an import has changed, and what it could not keep. It is shown once the import has succeeded. */
final class ImportReport {
    private final Map<String, Set<String>> changesByFile = new LinkedHashMap<>();
    private final Findings losses = new Findings();

    void changed(String file, String what) {
        changesByFile.computeIfAbsent(file, unused -> new LinkedHashSet<>()).add(what);
    }

    void notKept(String what, Location where, String remedy) {
        losses.warning(Problem.of("JSPNPM_NOT_IMPORTED", what).at(where).hint(remedy));
    }

    void print(Path root, Events events) {
        events.info("Imported " + FileNames.text(root));
        changesByFile.forEach((file, changes) -> {
            events.info(file + ":");
            changes.forEach(change -> events.info("  " + change));
        });
        losses.warnings().forEach(events::warn);
    }
}
