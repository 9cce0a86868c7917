package io.github.jspnpm.run.internal;

import io.github.jspnpm.run.internal.files.Differences;
import io.github.jspnpm.run.internal.files.FileStamp;
import io.github.jspnpm.run.internal.files.Survey;
import io.github.jspnpm.run.internal.graph.RootTools;
import io.github.jspnpm.run.internal.graph.Task;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Notices when sources change in the course of a build, as they do when a module generates some. What builds and tests
 * write is no such change. Time is counted in changes. Thread-safe.
 */
final class Changes {
    /** A task that is writing, with the others that did so at any moment of that. */
    static final class Writer {
        final Task task;
        final boolean declared;
        final List<Writer> neighbours = new CopyOnWriteArrayList<>();

        private Writer(Task task, boolean declared) {
            this.task = task;
            this.declared = declared;
        }
    }

    /** A project, or the shared files. */
    private static final class Place {
        private @Nullable Map<String, FileStamp> files;
        private long changedAt;

        /** Grows when a task begins to write here, and again when it ends. */
        private long writes;

        private int writing;
    }

    private final Map<Project, Place> projects = new HashMap<>();
    private final Place shared = new Place();
    private final List<Writer> writers = new ArrayList<>();
    private final Set<String> results = new HashSet<>();

    /** The projects in which, and below which, nothing has changed between the two times. */
    private final Set<Project> quiet = new HashSet<>();

    private long quietSince;
    private long quietUntil;
    private long sharedLookedAtAfter;
    private long now;

    synchronized long now() {
        return now;
    }

    /** Compares the projects and the shared files with the last look at them. */
    void look(Collection<Project> wanted, Survey survey) throws IOException {
        for (Project project : wanted) {
            Place place = placeOf(project);
            long writes = writesTo(project);
            Map<String, FileStamp> files = survey.all(project);
            synchronized (this) {
                if (place.writing == 0 && place.writes == writes) {
                    compare(place, files);
                }
            }
        }
        lookAtShared(survey, false);
    }

    /** @param scriptsCount whether what scripts have written there since the last look is a change */
    void lookAtShared(Survey survey, boolean scriptsCount) throws IOException {
        long writes = allWrites();
        Map<String, FileStamp> files = survey.shared();
        synchronized (this) {
            if (scriptsCount || (shared.writing == 0 && shared.writes == sharedLookedAtAfter)) {
                compare(shared, files);
            }
            shared.files = files;
            sharedLookedAtAfter = writes;
        }
    }

    /** Takes a project's files as they are, after a script that generates no sources. */
    void accept(Project project, Survey survey) throws IOException {
        Map<String, FileStamp> files = survey.all(project);
        synchronized (this) {
            placeOf(project).files = files;
        }
    }

    /** Such files are watched as part of their task's result, and no longer as sources. */
    synchronized void addResults(Collection<String> paths) {
        results.addAll(paths);
    }

    synchronized void markChanged(Project project) {
        placeOf(project).changedAt = ++now;
    }

    /** Whether anything that a project's scripts can read has changed after the given time. */
    synchronized boolean affect(Project project, Workspace workspace, long since) {
        if (since == now) {
            return false;
        }
        if (shared.changedAt > since) {
            return true;
        } else if (quietUntil != now || since < quietSince) {
            quiet.clear();
            quietUntil = now;
        }
        quietSince = since;
        Set<Project> read = new HashSet<>();
        Deque<Project> open = new ArrayDeque<>(List.of(project));
        while (!open.isEmpty()) {
            Project next = open.remove();
            if (placeOf(next).changedAt > since) {
                return true;
            } else if (!quiet.contains(next) && read.add(next)) {
                open.addAll(workspace.graph().dependencies(next));
            }
        }
        quiet.addAll(read);
        for (Project tool : new RootTools(workspace).visibleTo(project)) {
            if (placeOf(tool).changedAt > since) {
                return true;
            }
        }
        return false;
    }

    synchronized long writesTo(Project project) {
        return placeOf(project).writes;
    }

    /** Notes that a task of another project has written among this one's results. */
    synchronized void countWriteTo(Project project) {
        placeOf(project).writes++;
    }

    synchronized Writer begin(Task task, boolean declared) {
        Writer writer = new Writer(task, declared);
        for (Writer other : writers) {
            other.neighbours.add(writer);
            writer.neighbours.add(other);
        }
        writers.add(writer);
        count(task.project(), 1);
        return writer;
    }

    synchronized void end(Writer writer) {
        writers.remove(writer);
        count(writer.task.project(), -1);
    }

    private synchronized long allWrites() {
        return shared.writes;
    }

    private void count(Project project, int more) {
        for (Place place : List.of(placeOf(project), shared)) {
            place.writes++;
            place.writing += more;
        }
    }

    private void compare(Place place, Map<String, FileStamp> files) {
        if (place.files != null
                && !place.files.equals(files)
                && !results.containsAll(Differences.ofFiles(files, place.files))) {
            place.changedAt = ++now;
        }
        place.files = files;
    }

    private synchronized Place placeOf(Project project) {
        Place place = projects.get(project);
        if (place == null) {
            place = new Place();
            projects.put(project, place);
        }
        return place;
    }
}
