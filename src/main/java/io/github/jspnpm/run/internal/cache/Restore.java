package io.github.jspnpm.run.internal.cache;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.internal.Staging;
import io.github.jspnpm.fs.internal.system.FileChanges;
import io.github.jspnpm.run.internal.files.EmptyFolders;
import io.github.jspnpm.run.internal.files.FileStamp;
import io.github.jspnpm.run.internal.files.FileStates;
import io.github.jspnpm.run.internal.files.PathPatterns;
import io.github.jspnpm.run.internal.files.Survey;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** Makes a task's outputs equal a stored result. Files that are already right stay untouched. */
final class Restore {
    private static final int OWNER_ALL = 0700;

    private final TaskResult stored;
    private final PathPatterns patterns;
    private final SortedMap<String, String> present;
    private final Survey survey;

    /** @param present what the patterns match now */
    Restore(TaskResult stored, PathPatterns patterns, SortedMap<String, String> present, Survey survey) {
        this.stored = stored;
        this.patterns = patterns;
        this.present = present;
        this.survey = survey;
    }

    /**
     * A path that the restore would have to replace or delete and must not, or null.
     *
     * @param earlierResults what earlier goals of the module have written, which a run might leave in place
     */
    @Nullable
    String obstacle(LastRun last, Set<String> earlierResults) {
        for (Map.Entry<String, String> file : present.entrySet()) {
            String path = file.getKey();
            String state = file.getValue();
            String wanted = stored.outputs().get(path);
            boolean stays = state.equals(wanted)
                    || (FileStates.isFolder(state)
                            && (OutputWatch.isFilledFolder(path, present)
                                    || (wanted != null && FileStates.isFolder(wanted))));
            boolean needed = wanted == null && !stored.empties() && earlierResults.contains(path);
            if (!stays && (needed || !last.hasMade(path, state))) {
                return path;
            }
        }
        return null;
    }

    /**
     * Changes nothing until every file has been read from the archive and found whole.
     *
     * @param project inside which folders that become empty are deleted
     */
    void from(Path archive, Staging staging, Path project) throws IOException {
        new RestorablePaths(stored, patterns, project).check();
        try (StagedOutputs staged = new StagedOutputs(stored, present, staging, survey.files())) {
            staged.unpack(archive);
            if (!survey.states().of(survey.files().outputs(patterns)).equals(present)) {
                throw new IOException("The outputs changed while the result was read");
            }
            deleteOthers(project);
            staged.moveIntoPlace();
        }
        finishLinksAndFolders();
    }

    private void deleteOthers(Path project) throws IOException {
        List<String> paths = new ArrayList<>(present.keySet());
        for (String path : paths) {
            String state = requireNonNull(present.get(path));
            if (FileStates.isFolder(state) && (FileStates.modeIn(state) & OWNER_ALL) != OWNER_ALL) {
                setMode(path(path), FileStates.modeIn(state) | OWNER_ALL);
            }
        }
        // What a folder holds comes after it.
        Collections.reverse(paths);
        for (String path : paths) {
            String state = requireNonNull(present.get(path));
            String wanted = stored.outputs().get(path);
            if (wanted != null && wanted.charAt(0) == state.charAt(0)) {
                continue;
            }
            try {
                // A glob such as *.js matches no folders, so those that it empties are in no list.
                boolean listed = present.containsKey(PathPatterns.parentOf(path)) || FileStates.isFolder(state);
                EmptyFolders.deleteFile(path(path), listed ? path(path) : project);
            } catch (DirectoryNotEmptyException e) {
                // It holds what the outputs exclude.
            }
        }
    }

    private void finishLinksAndFolders() throws IOException {
        List<String> folders = new ArrayList<>();
        for (Map.Entry<String, String> output : stored.outputs().entrySet()) {
            String state = output.getValue();
            if (FileStates.isFolder(state)) {
                folders.add(output.getKey());
            } else if (FileStates.isLink(state) && !state.equals(present.get(output.getKey()))) {
                Path path = path(output.getKey());
                FileChanges.delete(path);
                FileTrees.createParent(path);
                Files.createSymbolicLink(path, path.getFileSystem().getPath(FileStates.contentIn(state)));
            }
        }
        // Last, and from the inside, since a mode may forbid writing.
        Collections.reverse(folders);
        for (String folder : folders) {
            if (present.containsKey(folder) && !Files.isDirectory(path(folder))) {
                // It has gone with the last file in it.
                Files.createDirectories(path(folder));
            }
            setMode(
                    path(folder),
                    FileStates.modeIn(requireNonNull(stored.outputs().get(folder))));
        }
    }

    private static void setMode(Path path, int mode) throws IOException {
        if (FileStamp.UNIX && ((Integer) Files.getAttribute(path, "unix:mode") & 0777) != mode) {
            Files.setAttribute(path, "unix:mode", mode);
        }
    }

    private Path path(String absolute) {
        return survey.files().path(absolute);
    }
}
