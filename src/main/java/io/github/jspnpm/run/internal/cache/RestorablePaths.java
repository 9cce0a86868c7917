package io.github.jspnpm.run.internal.cache;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.run.internal.files.FileStates;
import io.github.jspnpm.run.internal.files.PathPatterns;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Keeps a stored result, which may come from anywhere, from reaching beyond the task's declared outputs. */
final class RestorablePaths {
    /** Far more than the paths of any result's folders add up to. It bounds the work for a path of absurd depth. */
    private static final int MOST_CHARACTERS = 32 << 20;

    private final TaskResult result;
    private final PathPatterns patterns;
    private final Path project;
    private final Set<String> bases = new HashSet<>();
    private final Set<String> checked = new HashSet<>();

    RestorablePaths(TaskResult result, PathPatterns patterns, Path project) {
        this.result = result;
        this.patterns = patterns;
        this.project = project;
        for (PathPatterns.Rooted pattern : patterns.included()) {
            bases.add(FileNames.text(pattern.base()));
        }
    }

    /** Each path must be an output, and lie behind no link, whether of the result or on the disk. */
    void check() throws IOException {
        long room = MOST_CHARACTERS;
        for (String path : result.outputs().keySet()) {
            boolean fits = isPlain(path) && patterns.matches(path) && (bases.contains(path) || !isOffLimits(path));
            for (String above = PathPatterns.parentOf(path);
                    fits && !above.isEmpty() && checked.add(above);
                    above = PathPatterns.parentOf(above)) {
                String state = result.outputs().get(above);
                room -= above.length();
                fits = room > 0 && (state != null ? FileStates.isFolder(state) : mayPassThrough(above));
            }
            if (!fits) {
                throw new IOException("it holds a file that is no output of the task");
            }
        }
    }

    /** The rules for a result that goes to a server or comes from one. A link out of the outputs could ship any file. */
    void checkForServer() throws IOException {
        if (!result.byProducts().isEmpty()) {
            throw new IOException("the script also writes files that are not declared as outputs");
        }
        Pattern wellFormed = Pattern.compile("f[0-7]{3}[0-9a-f]{64}|d[0-7]{3}|l.{1,4096}");
        for (Map.Entry<String, String> output : result.outputs().entrySet()) {
            String state = output.getValue();
            if (!wellFormed.matcher(state).matches()) {
                throw new IOException("it is damaged");
            } else if (FileStates.isLink(state) && !staysInside(output.getKey(), FileStates.contentIn(state))) {
                throw new IOException("it holds a link that leads out of the task's outputs");
            }
        }
        check();
    }

    /** The folders that a glob names outright are the user's choice, and may be links. */
    private boolean mayPassThrough(String folder) {
        for (String base : bases) {
            if (PathPatterns.isBelow(folder, base) && !bases.contains(folder)) {
                return !isOffLimits(folder) && !Files.isSymbolicLink(FileNames.resolve(project, folder));
            }
        }
        return true;
    }

    /** A {@code ..} may only lead, since after another link nobody can tell where it goes. */
    private boolean staysInside(String link, String target) {
        String folder = PathPatterns.parentOf(link);
        String rest = target;
        while (rest.startsWith("../") || rest.startsWith("./")) {
            folder = rest.startsWith("../") ? PathPatterns.parentOf(folder) : folder;
            rest = rest.substring(rest.indexOf('/') + 1);
        }
        String reached = folder + "/" + (rest.endsWith("/") ? rest.substring(0, rest.length() - 1) : rest);
        return !bases.contains(link) && isPlain(reached) && result.outputs().containsKey(reached);
    }

    /** A glob such as {@code **} never matches these on the disk, whatever it says about their names. */
    private boolean isOffLimits(String path) {
        String name = path.substring(path.lastIndexOf('/') + 1);
        return name.equalsIgnoreCase(".git")
                || (name.equalsIgnoreCase("node_modules")
                        && project.startsWith(FileNames.resolve(project, PathPatterns.parentOf(path) + "/")));
    }

    /** Whether each name stands for itself. Windows reads more into a name than other systems do. */
    private static boolean isPlain(String path) {
        String names = path.substring(Math.max(0, path.indexOf('/', 2))) + "/";
        return File.separatorChar == '/'
                ? !names.contains("//") && !names.contains("/./") && !names.contains("/../")
                : !names.matches("(?s).*([\\\\:*?\"<>|\\x00-\\x1F]|[./ ]/).*");
    }
}
