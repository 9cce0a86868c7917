package io.github.jspnpm.run;

import io.github.jspnpm.workspace.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The digest by which a project counts for the tasks that depend on it. That is all of its files as they are now, results
 * included, so it does not matter whether it has a build script, or whether that is cached.
 *
 * <p>Any script may write into any project, but reading all of a deep graph again after each script takes quadratic
 * time. So a project may be <em>presumed</em> to be as it was last read. What rests on that is worth nothing until
 * {@link #confirm} has found the same content and the same change times, which also show an edit that was undone.
 */
final class ProjectContents {
    /** One look at a project. */
    static final class Reading {
        private final Dependencies.Reach reach;
        private final int time;
        private final String digest;
        /** Null for a reading that cannot be presumed to hold. */
        private final @Nullable Map<String, String> stamps;

        private boolean presumed;

        private Reading(Dependencies.Reach reach, int time, String digest, @Nullable Map<String, String> stamps) {
            this.reach = reach;
            this.time = time;
            this.digest = digest;
            this.stamps = stamps;
        }

        String digest() {
            return digest;
        }

        boolean isPresumed() {
            return presumed;
        }
    }

    private final WorkspaceFiles files;
    private final DeclaredOutputs outputs;
    private final Writes writes;
    private final Map<Project, Map<String, Reading>> readings = new HashMap<>();
    private boolean disturbed;

    ProjectContents(WorkspaceFiles files, DeclaredOutputs outputs, Writes writes) {
        this.files = files;
        this.outputs = outputs;
        this.writes = writes;
    }

    /** @param task the dependent's, which decides whose outputs count */
    Reading of(Dependencies.Reach reach, String task, boolean mayPresume) throws IOException {
        Project project = reach.project();
        Reading known = readingsOf(project).get(task);
        if (known != null && !writes.wroteSince(project, known.time)) {
            if (!writes.anyScriptEndedSince(known.time)) {
                return known;
            } else if (mayPresume && known.stamps != null && !disturbed && !writes.isBusy(project)) {
                known.presumed = true;
                return known;
            }
        }
        return read(reach, task, mayPresume && !disturbed);
    }

    /** Checks what is presumed so far, and tells whether all that was ever presumed has held. */
    boolean confirm() throws IOException {
        for (Project project : readings.keySet()) {
            confirm(project);
        }
        return !disturbed;
    }

    void confirm(Project project) throws IOException {
        for (Map.Entry<String, Reading> known : readingsOf(project).entrySet()) {
            if (known.getValue().presumed) {
                read(known.getValue().reach, known.getKey(), true);
            }
        }
    }

    private Reading read(Dependencies.Reach reach, String task, boolean withStamps) throws IOException {
        Project project = reach.project();
        int time = writes.now();
        Map<String, String> found = filesOf(reach, task);
        Reading earlier = readingsOf(project).get(task);
        Reading toCheck = earlier != null && earlier.presumed ? earlier : null;
        Map<String, String> stamps =
                withStamps || toCheck != null ? files.stamps(project.directory(), found.keySet()) : null;
        found.put(project.id(), reach.locked());
        Reading fresh = new Reading(reach, time, Tables.digest(found), stamps);
        if (toCheck != null) {
            disturbed |= !toCheck.digest.equals(fresh.digest) || !Objects.equals(toCheck.stamps, stamps);
        }
        readingsOf(project).put(task, fresh);
        return fresh;
    }

    private Map<String, String> filesOf(Dependencies.Reach reach, String task) throws IOException {
        Project project = reach.project();
        Map<String, String> found = new TreeMap<>();
        files.addSources(project.directory(), found);
        files.addGenerated(project, found);
        for (PathPatterns later : outputs.after(project, task)) {
            later.removeFrom(found);
        }
        for (PathPatterns earlier : outputs.before(project, task)) {
            found.putAll(files.outputs(earlier));
        }
        for (Path folder : reach.folders()) {
            files.addSources(folder, found);
        }
        return found;
    }

    private Map<String, Reading> readingsOf(Project project) {
        Map<String, Reading> byTask = readings.get(project);
        if (byTask == null) {
            byTask = new HashMap<>();
            readings.put(project, byTask);
        }
        return byTask;
    }
}
