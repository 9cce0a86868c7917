package io.github.jspnpm.run;

import io.github.jspnpm.workspace.Project;
import java.util.ArrayList;
import java.util.List;

/** The build's record of where tasks have written, from which each goal learns what it must look at again. */
final class Writes {
    private final List<Project> restored = new ArrayList<>();
    private int scripts;

    /** A script may have written anywhere. */
    synchronized void scriptEnded() {
        scripts++;
    }

    /** A restore writes nothing but the project's outputs. */
    synchronized void restored(Project project) {
        restored.add(project);
    }

    synchronized int scripts() {
        return scripts;
    }

    synchronized List<Project> restoredAfter(int count) {
        return List.copyOf(restored.subList(count, restored.size()));
    }
}
