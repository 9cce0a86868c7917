package io.github.jspnpm.run.internal.cache;

import io.github.jspnpm.fs.internal.system.FileChanges;
import io.github.jspnpm.run.internal.files.WorkspaceFiles;
import io.github.jspnpm.run.internal.graph.Task;
import java.io.IOException;
import java.util.Set;

/**
 * TypeScript notes in {@code *.tsbuildinfo} what it has written, and trusts that without looking at the outputs. Once
 * those are deleted or replaced by other means, it would report success and write nothing.
 */
public final class BuildInfo {
    private BuildInfo() {}

    /** Deletes the project's notes, except those to keep and those that are outputs of another of its tasks. */
    public static void discard(Task task, Set<String> keep, DeclaredOutputs outputs, WorkspaceFiles files)
            throws IOException {
        for (String file : files.buildInfo(task.project())) {
            if (!keep.contains(file) && !outputs.isOfSibling(task, file)) {
                FileChanges.delete(files.path(file));
            }
        }
    }
}
