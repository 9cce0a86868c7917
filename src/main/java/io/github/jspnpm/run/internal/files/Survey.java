package io.github.jspnpm.run.internal.files;

import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * One goal's view of the workspace's files. It looks at each set once, and again when a task may have written there.
 * Thread-safe. The maps that it gives must not be changed.
 */
public final class Survey {
    /** Works something out from files. */
    @FunctionalInterface
    public interface Look<T> {
        T take() throws IOException;
    }

    private static final int WORTH_THREADS = 8;

    private final Workspace workspace;
    private final WorkspaceFiles files;
    private final FileStates states;
    private final CheckoutPaths paths;
    private final Memory memory;

    public Survey(Workspace workspace, FileStates states, WriteLog log) {
        this.workspace = workspace;
        memory = new Memory(workspace.root(), log);
        this.files = new WorkspaceFiles(workspace, memory);
        this.states = states;
        paths = new CheckoutPaths(workspace.root());
    }

    public CheckoutPaths paths() {
        return paths;
    }

    /** For a look that is never remembered. */
    public WorkspaceFiles files() {
        return files;
    }

    public FileStates states() {
        return states;
    }

    /** A project's sources, with those that Maven has generated for it. */
    public SortedMap<String, FileStamp> sources(Project project) throws IOException {
        return remember(project.directory(), "sources", () -> lookAtSources(project));
    }

    private SortedMap<String, FileStamp> lookAtSources(Project project) throws IOException {
        SortedMap<String, FileStamp> found = files.sources(project.directory());
        found.putAll(files.generated(project));
        return found;
    }

    /** Looks at the shared files and at the sources of many projects side by side. To be a goal's first look. */
    public void lookAhead(Collection<Project> projects) throws IOException {
        if (projects.size() < WORTH_THREADS) {
            return;
        }
        List<Look<SortedMap<String, FileStamp>>> looks = new ArrayList<>();
        looks.add(files::shared);
        looks.add(() -> {
            states.prepare();
            return new TreeMap<>();
        });
        for (Project project : projects) {
            looks.add(() -> lookAtSources(project));
        }
        atOnce(() -> {
            Iterator<SortedMap<String, FileStamp>> found =
                    memory.lookAhead(looks).iterator();
            memory.keep(workspace.root(), "shared", found.next());
            found.next();
            for (Project project : projects) {
                memory.keep(project.directory(), "sources", found.next());
            }
            return true;
        });
    }

    /** Spares reading the outputs that have just been restored in a project, since their states are known. */
    public void noteRestored(Project project, Map<String, String> outputs) throws IOException {
        memory.noteRestored(project, outputs);
    }

    /** The states of files in and around a project. */
    public SortedMap<String, String> statesIn(Project project, SortedMap<String, FileStamp> found) throws IOException {
        return states.of(found, memory.restoredIn(project));
    }

    /** What a project's declared outputs match. */
    public SortedMap<String, FileStamp> outputs(Project project, PathPatterns patterns) throws IOException {
        return patterns.staysIn(project.directory())
                ? remember(project.directory(), "outputs " + patterns, () -> files.outputs(patterns))
                : files.outputs(patterns);
    }

    /** All that others can see of a project: its {@link #sources} and {@link WorkspaceFiles#built what is built}. */
    public SortedMap<String, FileStamp> all(Project project) throws IOException {
        return remember(project.directory(), "all", () -> {
            SortedMap<String, FileStamp> built = files.built(project);
            if (built.isEmpty()) {
                return sources(project);
            }
            SortedMap<String, FileStamp> found = new TreeMap<>(sources(project));
            found.putAll(built);
            return found;
        });
    }

    /** The files among which one looks for what a project's script has written: in the project, and around it. */
    public SortedMap<String, FileStamp> neighbourhood(Project project) throws IOException {
        SortedMap<String, FileStamp> found = new TreeMap<>(all(project));
        for (Path folder : files.outputFoldersAround(project)) {
            found.putAll(remember(folder, "results", () -> {
                PathPatterns whole = new PathPatterns();
                whole.addFolder(folder);
                return files.results(whole);
            }));
        }
        return found;
    }

    public SortedMap<String, FileStamp> shared() throws IOException {
        return remember(workspace.root(), "shared", files::shared);
    }

    /**
     * Takes a look unless one of this name has been taken since a task last wrote in the folder. The look must reach
     * the disk through this survey. One whose name starts with "shared" must lie outside all projects but the root.
     */
    public <T> T remember(Path folder, String name, Look<T> look) throws IOException {
        return memory.remember(folder, name, look, null);
    }

    /** @param whenForgotten run when the answer no longer holds, though never during {@link #atOnce} */
    public <T> T remember(Path folder, String name, Look<T> look, Runnable whenForgotten) throws IOException {
        return memory.remember(folder, name, look, whenForgotten);
    }

    /** Takes a look during which nothing is forgotten, and no other thread takes one that is remembered. */
    public <T> T atOnce(Look<T> look) throws IOException {
        return memory.atOnce(look);
    }

    /** Grows each time that all answers are forgotten together. */
    public int era() {
        return memory.era();
    }

    /** Adds to the {@link #effort}. */
    public void count(int steps) {
        memory.count(steps);
    }

    /** How many files, folders and projects have been looked at. */
    public long effort() {
        return memory.entries();
    }

    /** To be called when the goal's scripts have ended. The survey can still be used. */
    public void stopWatching() {
        memory.stopWatching();
    }
}
