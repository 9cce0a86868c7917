package io.github.jspnpm.run.internal.files;

import java.nio.file.Path;

/** Where builds keep what belongs to one checkout, whichever local repository or cache folder each of them uses. */
public final class CheckoutState {
    private static final String FOLDER = "node_modules/.jspnpm/tasks-v1/";

    private CheckoutState() {}

    /** The locks by which processes take turns. */
    public static Path turns(Path root) {
        return root.resolve(FOLDER + "turns");
    }

    /** The lists of what uncached tasks have written. */
    public static Path written(Path root) {
        return root.resolve(FOLDER + "written");
    }

    /** The files by which a build finds out whether the system has reported all writes. */
    static Path marks(Path root) {
        return root.resolve(FOLDER + "marks");
    }

    /** Restored files on their way to their places. */
    public static Path staging(Path root) {
        return root.resolve(FOLDER + "staging");
    }
}
