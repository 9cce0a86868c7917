package io.github.jspnpm.lockfile.internal;

import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.lockfile.Lockfile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Finds the lockfiles of npm and Yarn, whose versions are used only once they have been imported. */
public final class ForeignLockfiles {
    /** npm itself prefers the first to the second. */
    private static final List<String> NAMES = List.of("npm-shrinkwrap.json", "package-lock.json", "yarn.lock");

    private ForeignLockfiles() {}

    /** The names of those that a folder has. */
    public static List<String> in(Path folder) {
        List<String> found = new ArrayList<>();
        for (String name : NAMES) {
            if (Files.isRegularFile(folder.resolve(name))) {
                found.add(name);
            }
        }
        return found;
    }

    /** A sentence to append to the refusal of a missing lockfile; empty when there is nothing to import. */
    public static String adviceFor(Path project, Path workspace) {
        List<String> found = in(workspace);
        found.addAll(in(project));
        return found.isEmpty() ? "" : ". \"mvn jspnpm:import\" writes it from " + found.get(0);
    }

    /** For a folder that has no {@code pnpm-lock.yaml}. */
    public static void warnIfAnyIn(Path folder, Path workspace, Events events) {
        List<String> found = in(folder);
        if (!found.isEmpty()) {
            events.warn(
                    Problem.of(
                                    "JSPNPM_FOREIGN_LOCKFILE",
                                    "The versions in " + found.get(0) + " are not being used, and there is no "
                                            + Lockfile.FILE_NAME)
                            .at(new Location(FileNames.relative(workspace, folder.resolve(found.get(0))), 0))
                            .hint(
                                    "Run \"mvn jspnpm:import\" to keep them, with the overrides and workspaces of package.json."));
        }
    }
}
