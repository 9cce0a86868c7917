package io.github.jspnpm.script.internal.process;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How an operating system takes command lines. Nothing here depends on the system that really runs. */
public sealed interface CommandSyntax permits PosixSyntax, WindowsSyntax {
    static CommandSyntax of(boolean windows) {
        return windows ? new WindowsSyntax() : new PosixSyntax();
    }

    /** What makes a shell run the line: the named one, or else the system's. */
    List<String> shell(String line, @Nullable String scriptShell, Map<String, String> variables);

    /** What gives a program exactly these arguments. */
    List<String> program(Path file, List<String> arguments, Map<String, String> variables);

    /** An argument in a form that the system's shell takes as one word of plain text. */
    String quote(String argument);

    /** A changeable copy in which names compare as they do on this system. */
    Map<String, String> copy(Map<String, String> variables);
}
