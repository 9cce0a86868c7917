package io.github.jspnpm.script.internal.process;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.FileNames;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The folders of a {@code PATH} variable, searched as the system's shell searches them. */
public final class PathVariable {
    private static final String DEFAULT_EXTENSIONS = ".COM;.EXE;.BAT;.CMD";

    private final boolean windows;
    private final String path;
    private final String extensions;

    public PathVariable(Map<String, String> variables, boolean windows) {
        Map<String, String> named = windows ? CommandSyntax.of(true).copy(variables) : variables;
        this.windows = windows;
        this.path = named.getOrDefault("PATH", windows ? "" : "/usr/bin:/bin");
        this.extensions = named.getOrDefault("PATHEXT", DEFAULT_EXTENSIONS);
    }

    /**
     * The file that a command names, or null.
     *
     * @param directory where the command would run
     */
    public @Nullable Path find(String command, Path directory) {
        if (command.indexOf('/') >= 0 || (windows && command.indexOf('\\') >= 0)) {
            return executable(directory, "", windows ? command.replace('\\', '/') : command);
        }
        for (String folder : path.split(windows ? ";" : ":", -1)) {
            Path file = folder.isEmpty()
                    ? null
                    : executable(directory, windows ? folder.replace("\"", "") : folder, command);
            if (file != null) {
                return file;
            }
        }
        return null;
    }

    /** The variable's value with more folders at its front. */
    public String withFirst(List<Path> folders, Path directory) {
        char separator = windows ? ';' : ':';
        StringBuilder text = new StringBuilder();
        for (Path folder : folders) {
            String entry = windows ? folder.toString() : FileNames.text(folder);
            if (entry.indexOf(separator) >= 0) {
                // A colon cannot be quoted, but it is usually above both folders.
                entry = windows ? "\"" + entry + "\"" : "./" + FileNames.relative(directory, folder);
            }
            if (!windows && entry.indexOf(separator) >= 0) {
                throw Problem.of("ERR_PNPM_BAD_PATH_DIR", FileNames.text(folder) + " cannot be put on PATH")
                        .hint("Rename the folder that has a colon in its name.")
                        .failure();
            }
            text.append(entry).append(separator);
        }
        return path.isEmpty() && !folders.isEmpty() ? text.substring(0, text.length() - 1) : text + path;
    }

    private @Nullable Path executable(Path directory, String folder, String command) {
        try {
            Path parent = FileNames.resolve(directory, folder);
            for (String name : names(command)) {
                Path file = FileNames.resolve(parent, name);
                if (Files.isRegularFile(file) && (windows || Files.isExecutable(file))) {
                    return file;
                }
            }
            return null;
        } catch (JspnpmException invalidPath) {
            return null;
        }
    }

    /** On Windows a file without a known extension is some other shell's script, such as the one beside each .cmd. */
    private List<String> names(String command) {
        if (!windows) {
            return List.of(command);
        }
        List<String> names = new ArrayList<>();
        for (String extension : extensions.toLowerCase(Locale.ROOT).split(";", -1)) {
            if (extension.isEmpty()) {
                continue;
            }
            if (command.toLowerCase(Locale.ROOT).endsWith(extension)) {
                names.add(0, command);
            }
            names.add(command + extension);
        }
        return names;
    }
}
