package io.github.jspnpm.run;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Lists the {@link FileStates} of the files under a path. */
final class FileWalk {
    /** Decides what a walk takes. Paths are absolute, with slashes. */
    interface Scope {
        /** Asked before an entry is looked at, with the names of all that its folder holds. */
        boolean skips(String folder, String name, Set<String> siblings) throws IOException;

        /** Whether a link stands for what it leads to, as well as for itself. */
        boolean followsLinks();
    }

    private final FileStates states;
    private final Scope scope;
    private final PathPatterns.Rooted pattern;
    private final Map<String, String> found;
    private final Deque<Path> open = new ArrayDeque<>();
    private final Set<Path> followed = new HashSet<>();

    private FileWalk(FileStates states, Scope scope, PathPatterns.Rooted pattern, Map<String, String> found) {
        this.states = states;
        this.scope = scope;
        this.pattern = pattern;
        this.found = found;
    }

    /** Adds the files that match the pattern. Its base may be a link to a folder. */
    static void list(FileStates states, PathPatterns.Rooted pattern, Scope scope, Map<String, String> found)
            throws IOException {
        FileWalk walk = new FileWalk(states, scope, pattern, found);
        if (Files.isDirectory(pattern.base())) {
            walk.open.add(pattern.base());
        } else {
            walk.visit(pattern.base(), FileNames.text(pattern.base()));
        }
        while (!walk.open.isEmpty()) {
            walk.enter(walk.open.remove());
        }
    }

    private void enter(Path folder) throws IOException {
        String text = FileNames.text(folder);
        Map<String, Path> entries = new LinkedHashMap<>();
        for (Path entry : FileTrees.list(folder)) {
            entries.put(FileNames.name(entry), entry);
        }
        for (Map.Entry<String, Path> entry : entries.entrySet()) {
            if (!scope.skips(text, entry.getKey(), entries.keySet())) {
                visit(entry.getValue(), text + "/" + entry.getKey());
            }
        }
    }

    private void visit(Path path, String text) throws IOException {
        String state = states.of(path);
        if (state == null) {
            return;
        }
        boolean enters = state.charAt(0) == FileStates.FOLDER;
        if (state.charAt(0) == FileStates.LINK && scope.followsLinks() && Files.exists(path)) {
            Path target = path.toRealPath();
            enters = Files.isDirectory(target) && !path.startsWith(target) && followed.add(target);
            state += " " + states.of(target);
        }
        if (enters && pattern.couldMatchIn(text)) {
            open.add(path);
        }
        if (state.charAt(0) != FileStates.FOLDER && pattern.matches(text)) {
            found.put(text, state);
        }
    }
}
