package io.github.jspnpm.freshness;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.internal.rush.RushRepository;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.lockfile.Importer;
import io.github.jspnpm.lockfile.Lockfile;
import java.util.HashSet;
import java.util.Set;

/** What {@code rush install} asks of a lockfile beyond what pnpm does. */
final class RushCheck {
    private RushCheck() {}

    static void run(Comparison comparison) {
        RushRepository rush = requireNonNull(comparison.settings().rush());
        Importer root = comparison.lockfile().importers().getOrDefault(Lockfile.ROOT, Importer.EMPTY);
        if (root.allDependencies().keySet().stream().anyMatch(name -> name.startsWith("@rush-temp/"))) {
            throw RushRepository.refusal(
                    "A lockfile that was written without useWorkspaces",
                    comparison.location(),
                    "Set useWorkspaces to true in pnpm-config.json, and run \"rush update --full\".");
        }
        Location changed = rush.versions().changedSinceLocked();
        if (changed != null) {
            comparison.outdated("preferredVersions have changed since the lockfile was written", changed);
        }
        Set<String> listed = new HashSet<>(Set.of(Lockfile.ROOT));
        comparison.workspace().projects().forEach(project -> listed.add(comparison.importerId(project)));
        for (String id : comparison.lockfile().importers().keySet()) {
            if (!listed.contains(id)) {
                comparison.outdated(
                        "The lockfile lists the project "
                                + comparison.workspace().label(comparison.path(id)) + ", which is not in "
                                + RushRepository.FILE,
                        comparison.location());
            }
        }
    }
}
