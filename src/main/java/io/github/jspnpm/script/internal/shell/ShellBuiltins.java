package io.github.jspnpm.script.internal.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.script.internal.process.Streams;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;

/** The commands that the built-in shell always runs itself. */
final class ShellBuiltins {
    private ShellBuiltins() {}

    /** The exit status, or nothing for another command. */
    static OptionalInt run(String name, List<String> arguments, ShellState state, Streams streams) throws IOException {
        int status = 0;
        switch (name) {
            case "true", ":" -> status = 0;
            case "false" -> status = 1;
            case "echo" -> echo(arguments, streams);
            case "pwd" -> streams.out().write((FileNames.text(state.directory()) + "\n").getBytes(UTF_8));
            case "unset" -> arguments.forEach(state.variables()::remove);
            case "cd" -> status = enter(arguments.isEmpty() ? state.home() : arguments.get(0), state, streams);
            case "exit" -> throw new ShellFault("", arguments.isEmpty() ? state.status() : status(arguments.get(0)));
            default -> {
                return OptionalInt.empty();
            }
        }
        return OptionalInt.of(status);
    }

    private static void echo(List<String> arguments, Streams streams) throws IOException {
        streams.out().write((String.join(" ", arguments) + "\n").getBytes(UTF_8));
    }

    private static int enter(String path, ShellState state, Streams streams) throws IOException {
        Path folder = state.resolve(path).normalize();
        if (!Files.isDirectory(folder)) {
            streams.err().write(("cd: no such folder: " + path + "\n").getBytes(UTF_8));
            return 1;
        }
        state.enter(folder);
        return 0;
    }

    private static int status(String text) {
        try {
            return Integer.parseInt(text) & 0xFF;
        } catch (NumberFormatException e) {
            throw new ShellFault("exit: no number: " + text);
        }
    }
}
