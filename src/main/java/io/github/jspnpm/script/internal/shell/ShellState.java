package io.github.jspnpm.script.internal.shell;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.script.internal.process.CommandSyntax;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** The folder, the variables and the last status of one shell or subshell. */
public final class ShellState {
    private final boolean windows;
    private final Map<String, String> variables;
    private Path directory;
    private int status;

    public ShellState(Path directory, Map<String, String> variables, boolean windows) {
        this.windows = windows;
        this.variables = CommandSyntax.of(windows).copy(variables);
        this.directory = directory;
    }

    ShellState copy() {
        ShellState copy = new ShellState(directory, variables, windows);
        copy.status = status;
        return copy;
    }

    boolean isWindows() {
        return windows;
    }

    /** Every variable is exported. */
    Map<String, String> variables() {
        return variables;
    }

    @Nullable
    String variable(String name) {
        return switch (name) {
            case "?" -> Integer.toString(status);
            case "$" -> Long.toString(ProcessHandle.current().pid());
            case "#" -> "0";
            case "PWD" -> FileNames.text(directory);
            case "RANDOM" -> Integer.toString(ThreadLocalRandom.current().nextInt(32768));
            default -> variables.get(name);
        };
    }

    String home() {
        return variables.getOrDefault(windows ? "USERPROFILE" : "HOME", "~");
    }

    Path directory() {
        return directory;
    }

    void enter(Path folder) {
        directory = folder;
        variables.put("PWD", FileNames.text(folder));
    }

    Path resolve(String path) {
        return FileNames.resolve(directory, path);
    }

    int status() {
        return status;
    }

    void status(int last) {
        status = last;
    }
}
