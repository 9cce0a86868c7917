package io.github.jspnpm.edit.internal;

import java.io.IOException;

/** Runs the steps of a goal that changes the user's files, and takes them back when they fail or the JVM is stopped. */
public final class Undoable {
    /** What the goal does. */
    @FunctionalInterface
    public interface Steps {
        void run() throws IOException;
    }

    private Undoable() {}

    public static void run(Steps steps, Runnable undo) throws IOException {
        // Ctrl-C during a long download is a failure too.
        Thread onExit = new Thread(undo, "jspnpm-restore");
        Runtime.getRuntime().addShutdownHook(onExit);
        try {
            steps.run();
        } catch (IOException | RuntimeException e) {
            undo.run();
            throw e;
        } finally {
            unhook(onExit);
        }
    }

    private static void unhook(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            // The JVM is exiting, and the hook is at work.
        }
    }
}
