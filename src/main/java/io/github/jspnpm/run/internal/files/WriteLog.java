package io.github.jspnpm.run.internal.files;

import io.github.jspnpm.workspace.Project;
import java.util.ArrayList;
import java.util.List;

/** A build's record of when tasks have written, from which each goal learns what it must look at again. */
public final class WriteLog {
    /** A write that stayed in one project, and there in these places. */
    record Confined(Project project, PathPatterns places) {}

    private final List<Confined> confined = new ArrayList<>();
    private int anywhere;

    /** A script may have written anywhere. */
    public synchronized void wroteAnywhere() {
        anywhere++;
    }

    /** A restore writes nothing but the task's outputs. */
    public synchronized void wroteOnlyIn(Project project, PathPatterns outputs) {
        confined.add(new Confined(project, outputs));
    }

    synchronized int countAnywhere() {
        return anywhere;
    }

    synchronized List<Confined> confinedAfter(int count) {
        return count == confined.size() ? List.of() : List.copyOf(confined.subList(count, confined.size()));
    }
}
