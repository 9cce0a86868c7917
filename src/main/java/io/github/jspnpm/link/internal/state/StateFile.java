package io.github.jspnpm.link.internal.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.PlainFiles;
import io.github.jspnpm.link.internal.disk.LayoutPaths;
import io.github.jspnpm.link.internal.graph.DependencyGroups;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What the last install left, as a header and then records of NUL-terminated fields. A file of another version, or a
 * damaged one, reads as empty, and the install then trusts nothing on the disk.
 */
public final class StateFile {
    /** From the lockfile's folder. */
    public static final String PATH = "node_modules/.jspnpm/state";

    private static final String HEADER = "jspnpm install state 1\n";

    /** @param done whether it was checked, and its scripts were run, for the recorded inputs */
    public record Installed(DependencyGroups groups, boolean done) {}

    /**
     * @param recipe what the files were made from
     * @param stamp the time of its manifest; {@link #UNFINISHED} while the files are being written
     */
    public record Placed(String recipe, long stamp, boolean requiresBuild) {
        public static final long UNFINISHED = -1;
    }

    /** @param entries a line for each link or command in the folder: see {@link FolderEntries} */
    public record Listing(long modified, String entries) {}

    /** The checksum of all inputs; empty while an install is under way. */
    public String inputs = "";

    public String scripts = "";
    public String nodeVersion = "";

    /** Whether the resolver would leave the lockfile as it is. */
    public boolean settled;

    /** When the file was written, by the file system's clock. */
    public long written;

    public final Map<String, Installed> projects = new LinkedHashMap<>();
    public final Map<String, Placed> packages = new LinkedHashMap<>();
    public final Map<String, Listing> folders = new LinkedHashMap<>();

    /** The stamps of the local folders and archives that were installed. */
    public final Map<String, String> localInputs = new LinkedHashMap<>();

    public static StateFile read(LayoutPaths paths) throws IOException {
        StateFile state = new StateFile();
        state.written = paths.modified(PATH);
        try {
            String text = state.written == 0 ? "" : new String(PlainFiles.read(paths.path(PATH)), UTF_8);
            return text.startsWith(HEADER) && state.parse(new NulSeparatedFields(text, HEADER.length()))
                    ? state
                    : new StateFile();
        } catch (NoSuchFileException | NumberFormatException e) {
            return new StateFile();
        }
    }

    private boolean parse(NulSeparatedFields in) {
        while (true) {
            switch (in.next()) {
                case "package" -> packages.put(in.next(), new Placed(in.next(), Long.parseLong(in.next()), in.flag()));
                case "folder" -> folders.put(in.next(), new Listing(Long.parseLong(in.next()), in.next()));
                case "project" -> projects.put(in.next(), new Installed(DependencyGroups.parse(in.next()), in.flag()));
                case "watch" -> localInputs.put(in.next(), in.next());
                case "inputs" -> {
                    inputs = in.next();
                    scripts = in.next();
                    nodeVersion = in.next();
                    settled = in.flag();
                    return in.next().equals("end");
                }
                default -> {
                    return false;
                }
            }
        }
    }

    public void write(LayoutPaths paths) throws IOException {
        StringBuilder out = new StringBuilder(HEADER);
        for (Map.Entry<String, Installed> entry : projects.entrySet()) {
            Installed project = entry.getValue();
            NulSeparatedFields.append(
                    out, "project", entry.getKey(), project.groups().letters(), Boolean.toString(project.done()));
        }
        for (Map.Entry<String, Placed> entry : packages.entrySet()) {
            Placed placed = entry.getValue();
            NulSeparatedFields.append(
                    out,
                    "package",
                    entry.getKey(),
                    placed.recipe(),
                    Long.toString(placed.stamp()),
                    Boolean.toString(placed.requiresBuild()));
        }
        for (Map.Entry<String, Listing> entry : folders.entrySet()) {
            NulSeparatedFields.append(
                    out,
                    "folder",
                    entry.getKey(),
                    Long.toString(entry.getValue().modified()),
                    entry.getValue().entries());
        }
        for (Map.Entry<String, String> entry : localInputs.entrySet()) {
            NulSeparatedFields.append(out, "watch", entry.getKey(), entry.getValue());
        }
        NulSeparatedFields.append(out, "inputs", inputs, scripts, nodeVersion, Boolean.toString(settled), "end");
        AtomicFiles.write(paths.path(PATH), out.toString());
    }
}
