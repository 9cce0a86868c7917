package io.github.jspnpm.run.internal.files;

import io.github.jspnpm.workspace.Project;
import java.util.ArrayList;
import java.util.List;

/** A build's record of when tasks have written, from which each goal learns what it must look at again. */
public final class WriteLog {
    private final List<Project> confined = new ArrayList<>();
    private int anywhere;

    /** A script may have written anywhere. */
    public synchronized void wroteAnywhere() {
        anywhere++;
    }

    /** A restore writes nothing but the task's outputs. */
    public synchronized void wroteOnlyIn(Project project) {
        confined.add(project);
    }

    synchronized int countAnywhere() {
        return anywhere;
    }

    synchronized List<Project> confinedAfter(int count) {
        return List.copyOf(confined.subList(count, confined.size()));
    }
}
