package io.github.jspnpm.run;

import io.github.jspnpm.workspace.Project;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The build's record of where tasks have written, from which each goal learns what it must look at again. Its time is a
 * count of the scripts and restores that have ended.
 */
final class Writes {
    private final Map<Project, Integer> lastWrites = new HashMap<>();
    private final List<Project> busy = new ArrayList<>();
    private int now;
    private int lastScript;

    synchronized void scriptStarted(Project project) {
        busy.add(project);
    }

    /** A script may have written anywhere. */
    synchronized void scriptEnded(Project project) {
        busy.remove(project);
        lastScript = ++now;
        lastWrites.put(project, now);
    }

    /** A restore writes nothing but the project's outputs. */
    synchronized void restored(Project project) {
        lastWrites.put(project, ++now);
    }

    synchronized int now() {
        return now;
    }

    synchronized boolean anyScriptEndedSince(int time) {
        return lastScript > time;
    }

    /** Whether a script or a restore of the project's own has ended. */
    synchronized boolean wroteSince(Project project, int time) {
        return lastWrites.getOrDefault(project, 0) > time;
    }

    synchronized boolean isBusy(Project project) {
        return busy.contains(project);
    }
}
