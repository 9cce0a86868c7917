package io.github.jspnpm.run.internal.cache;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.PlainFiles;
import io.github.jspnpm.fs.internal.Staging;
import io.github.jspnpm.run.internal.files.FileStamp;
import io.github.jspnpm.run.internal.files.FileStates;
import io.github.jspnpm.run.internal.files.PathPatterns;
import io.github.jspnpm.run.internal.files.WorkspaceFiles;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The files of a restore before they are in their places. A folder that is missing is put together whole, so that one
 * rename brings all that it holds.
 */
final class StagedOutputs implements Closeable {
    private final TaskResult stored;
    private final Map<String, String> present;
    private final Staging staging;
    private final WorkspaceFiles files;

    /** Where each new file and folder is written, by the path that it is meant for. */
    private final Map<String, Path> places = new HashMap<>();

    /** Those of them that lie in no new folder. */
    private final Map<String, Path> toMove = new LinkedHashMap<>();

    StagedOutputs(TaskResult stored, Map<String, String> present, Staging staging, WorkspaceFiles files) {
        this.stored = stored;
        this.present = present;
        this.staging = staging;
        this.files = files;
    }

    /** Writes what differs from the present outputs. Links, and the modes of folders, are left to the caller. */
    void unpack(Path archive) throws IOException {
        for (Map.Entry<String, String> output : stored.outputs().entrySet()) {
            choosePlace(output.getKey(), output.getValue());
        }
        ResultArchive.unpack(archive, stored, this::create);
        int givenMode = -1;
        for (Map.Entry<String, Path> place : places.entrySet()) {
            String state = requireNonNull(stored.outputs().get(place.getKey()));
            if (FileStamp.UNIX && FileStates.isFile(state)) {
                // All new files get the same mode, which is nearly always the right one.
                givenMode =
                        givenMode >= 0 ? givenMode : (Integer) Files.getAttribute(place.getValue(), "unix:mode") & 0777;
                if (FileStates.modeIn(state) != givenMode) {
                    Files.setAttribute(place.getValue(), "unix:mode", FileStates.modeIn(state));
                }
            }
        }
    }

    void moveIntoPlace() throws IOException {
        for (Iterator<Map.Entry<String, Path>> all = toMove.entrySet().iterator(); all.hasNext(); all.remove()) {
            Map.Entry<String, Path> staged = all.next();
            Staging.move(staged.getValue(), files.path(staged.getKey()));
        }
    }

    @Override
    public void close() throws IOException {
        for (Path staged : toMove.values()) {
            FileTrees.delete(staged);
        }
    }

    private void choosePlace(String path, String state) throws IOException {
        String now = present.get(path);
        String parent = PathPatterns.parentOf(path);
        Path newFolder = places.get(parent);
        if (newFolder == null && now == null && FileStamp.of(files.path(path)) != null) {
            throw new IOException(path + " is there, and is no output of the task");
        }
        boolean folder = FileStates.isFolder(state);
        if (FileStates.isLink(state) || state.equals(now) || (folder && now != null && FileStates.isFolder(now))) {
            return;
        }
        Path place = newFolder == null
                ? staging.newPath()
                : FileNames.resolve(newFolder, path.substring(parent.length() + 1));
        places.put(path, place);
        if (newFolder == null) {
            toMove.put(path, place);
        }
        if (folder) {
            Files.createDirectory(place);
        }
    }

    private @Nullable OutputStream create(String path) throws IOException {
        Path place = places.get(path);
        return place == null ? null : PlainFiles.create(place);
    }
}
