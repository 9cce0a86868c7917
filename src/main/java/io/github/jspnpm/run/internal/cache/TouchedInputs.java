package io.github.jspnpm.run.internal.cache;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.run.internal.files.PathPatterns;
import io.github.jspnpm.run.internal.files.WorkspaceFiles;
import io.github.jspnpm.run.internal.graph.Task;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;

/** Tells the user why a result is not kept, and how to mend that if the script itself is the cause. */
final class TouchedInputs {
    private static final int SUGGESTED = 5;

    private TouchedInputs() {}

    /** The paths from the project's folder that cover the touched files: an ignored or new folder stands for its files. */
    static Set<String> places(Task task, Set<String> touched, Fingerprint before, WorkspaceFiles files)
            throws IOException {
        Path project = task.project().directory();
        Set<String> places = new TreeSet<>();
        for (String file : touched) {
            Path place = files.gitIgnore().covering(files.path(file));
            if (place == null || project.startsWith(place)) {
                place = files.path(file);
                for (Path folder = place.getParent();
                        folder != null && !project.startsWith(folder) && heldNoInput(folder, before);
                        folder = folder.getParent()) {
                    place = folder;
                }
            }
            places.add(FileNames.relative(project, place));
        }
        return places;
    }

    static Problem warning(Task task, Set<String> places, Settings settings) {
        StringJoiner names = new StringJoiner(", ");
        StringJoiner excluded = new StringJoiner(", ", "inputs: [", "]");
        StringJoiner declared = new StringJoiner(", ");
        for (String place : places.stream().limit(SUGGESTED).toList()) {
            names.add(FileNames.relative(
                    settings.root(),
                    FileNames.resolve(task.project().directory(), place).normalize()));
            excluded.add(quoted("!" + place));
            declared.add(quoted(place));
        }
        String entry = "tasks." + task.definition().key();
        String order = settings.get(TaskSettings.TASKS).has(task.definition().key())
                ? ""
                : "\nA new entry replaces the default order, so give it this too:\n  dependsOn: ["
                        + quoted("^" + task.name()) + "]";
        return Problem.of(
                        "JSPNPM_INPUT_TOUCHED",
                        "The result of " + task + " is not kept: " + names
                                + (places.size() > SUGGESTED ? " and more" : "") + " changed while it ran")
                .at(settings.location(TaskSettings.TASKS, task.definition().key()))
                .hint("If the script writes there for its own use, add this to " + entry + " in " + Workspace.FILE
                        + ":\n  " + excluded + "\nIf it is part of the result, add " + declared + " to " + entry
                        + ".outputs." + order);
    }

    private static boolean heldNoInput(Path folder, Fingerprint inputs) {
        String text = FileNames.text(folder);
        return PathPatterns.below(inputs.own().states(), text).isEmpty()
                && PathPatterns.below(inputs.shared().states(), text).isEmpty();
    }

    static String quoted(String text) {
        return "'" + text.replace("'", "''") + "'";
    }
}
