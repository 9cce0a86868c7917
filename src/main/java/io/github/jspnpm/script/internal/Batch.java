package io.github.jspnpm.script.internal;

/** Lines of batch files. */
public final class Batch {
    /** Without them, the word {@code node} would start a {@code node.js} of the current folder in Windows' script host. */
    public static final String NO_SCRIPT_HOST = String.join(
            "\r\n",
            "set \"PATHEXT=%PATHEXT%;\"",
            "set \"PATHEXT=%PATHEXT:.JSE;=%\"",
            "set \"PATHEXT=%PATHEXT:.JS;=%\"",
            "set \"PATHEXT=%PATHEXT:~0,-1%\"",
            "");

    private Batch() {}
}
