package io.github.jspnpm.script.internal.process;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.error.Problem;

/** Lines of batch files. */
public final class BatchFiles {
    /** Without them, the word {@code node} would start a {@code node.js} of the current folder in Windows' script host. */
    public static final String NO_SCRIPT_HOST = String.join(
            "\r\n",
            "set \"PATHEXT=%PATHEXT%;\"",
            "set \"PATHEXT=%PATHEXT:.JSE;=%\"",
            "set \"PATHEXT=%PATHEXT:.JS;=%\"",
            "set \"PATHEXT=%PATHEXT:~0,-1%\"",
            "");

    private BatchFiles() {}

    /** A path or a word as one argument. The text has no quote and no line end, as no Windows path does. */
    public static String quote(String text) {
        if (text.indexOf('"') >= 0 || text.indexOf('\n') >= 0 || text.indexOf('\r') >= 0) {
            throw Problem.of("JSPNPM_INVALID_PATH", Json.quote(text) + " is no valid path on Windows")
                    .hint("Rename it, or use another version of the package that has it.")
                    .failure();
        }
        return '"' + text.replace("%", "%%") + '"';
    }
}
