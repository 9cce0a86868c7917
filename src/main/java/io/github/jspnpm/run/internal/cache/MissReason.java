package io.github.jspnpm.run.internal.cache;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.run.internal.files.JavaSide;
import io.github.jspnpm.run.internal.files.PathPatterns;
import io.github.jspnpm.run.internal.graph.Task;
import io.github.jspnpm.workspace.Workspace;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Set;
import java.util.TreeSet;

/** Says which inputs of a task have changed, and how to leave out those that are on the Java side. */
final class MissReason {
    private static final int SUGGESTED = 3;

    /** So many of the shared files that changed are looked at for each task, and the others only counted. */
    private static final int EXAMINED = 20;

    private MissReason() {}

    /**
     * @param parts the {@link Fingerprint#parts parts} that changed; this takes the set over
     * @param sharedFiles those of the shared files that changed, as far as they are known
     * @param added the files that the task's {@code inputs} ask for with {@code +}
     */
    static String of(Task task, Set<String> parts, Set<String> sharedFiles, PathPatterns added, Workspace workspace) {
        Iterator<String> files = sharedFiles.iterator();
        for (int i = 0; i < EXAMINED && files.hasNext(); i++) {
            parts.remove(Fingerprint.SHARED);
            parts.add(Fingerprint.partOf(files.next()));
        }
        String changed =
                Fingerprint.describe(parts, Math.max(0, sharedFiles.size() - EXAMINED), workspace) + " changed";
        Set<String> globs = exclusions(task.project().directory(), parts, added, workspace);
        return globs.isEmpty()
                ? changed
                : changed + " (if the script does not read it, add "
                        + edit(task, String.join(", ", globs), workspace.settings()) + ")";
    }

    private static Set<String> exclusions(Path project, Set<String> parts, PathPatterns added, Workspace workspace) {
        Set<String> globs = new TreeSet<>();
        for (Iterator<String> all = parts.iterator(); all.hasNext() && globs.size() < SUGGESTED; ) {
            String file = Fingerprint.fileOf(all.next());
            Path place = file == null || added.matches(file)
                    ? null
                    : JavaSide.placeOf(FileNames.resolve(project, file), workspace);
            if (place != null && !project.startsWith(place)) {
                globs.add(TouchedInputs.quoted("!" + FileNames.relative(project, place)));
            }
        }
        return globs;
    }

    /** A new entry replaces the default order, so it has to repeat that. */
    private static String edit(Task task, String globs, Settings settings) {
        String entry = task.definition().key();
        Location place = settings.location(TaskSettings.TASKS);
        String file = place == null ? Workspace.FILE : place.file();
        return settings.get(TaskSettings.TASKS).has(entry)
                ? globs + " to tasks." + entry + ".inputs in " + file
                : "tasks: {" + TouchedInputs.quoted(entry) + ": {dependsOn: [" + TouchedInputs.quoted("^" + entry)
                        + "], inputs: [" + globs + "]}} to " + file;
    }
}
