package io.github.jspnpm.script.internal.process;

import io.github.jspnpm.fs.FileNames;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Command lines of Linux, macOS and their kin. */
public final class PosixSyntax implements CommandSyntax {
    /** Absolute, so that a dependency with a command named {@code sh} cannot stand in for it. */
    static final String SHELL = "/bin/sh";

    @Override
    public List<String> shell(String line, @Nullable String scriptShell, Map<String, String> variables) {
        return List.of(scriptShell == null ? SHELL : scriptShell, "-c", line);
    }

    @Override
    public List<String> program(Path file, List<String> arguments, Map<String, String> variables) {
        List<String> all = new ArrayList<>(List.of(FileNames.text(file)));
        all.addAll(arguments);
        return all;
    }

    @Override
    public String quote(String argument) {
        boolean plain = !argument.isEmpty();
        for (int i = 0; plain && i < argument.length(); i++) {
            char c = argument.charAt(i);
            plain = c < 128 && (Character.isLetterOrDigit(c) || "-_./:=@,+".indexOf(c) >= 0);
        }
        return plain ? argument : "'" + argument.replace("'", "'\\''") + "'";
    }

    @Override
    public Map<String, String> copy(Map<String, String> variables) {
        return new TreeMap<>(variables);
    }
}
