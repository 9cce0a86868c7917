package io.github.jspnpm.run.internal.files;

import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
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

    private final Workspace workspace;
    private final WorkspaceFiles files;
    private final FileStates states;
    private final WriteLog log;
    private final CheckoutPaths paths;
    private final Map<Path, Map<String, Object>> known = new HashMap<>();
    private int anywhereSeen;
    private int confinedSeen;

    public Survey(Workspace workspace, FileStates states, WriteLog log) {
        this.workspace = workspace;
        this.files = new WorkspaceFiles(workspace);
        this.states = states;
        this.log = log;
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
        return remember(project.directory(), "sources", () -> {
            SortedMap<String, FileStamp> found = files.sources(project.directory());
            found.putAll(files.generated(project));
            return found;
        });
    }

    /** All that others can see of a project: its {@link #sources} and {@link WorkspaceFiles#built what is built}. */
    public SortedMap<String, FileStamp> all(Project project) throws IOException {
        return remember(project.directory(), "all", () -> {
            SortedMap<String, FileStamp> found = new TreeMap<>(sources(project));
            found.putAll(files.built(project));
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

    /** Takes a look unless one of this name has been taken since a task last wrote in the folder. */
    @SuppressWarnings("unchecked") // A name stands for one look, and so for one type.
    public synchronized <T> T remember(Path folder, String name, Look<T> look) throws IOException {
        forgetWhatWasWritten();
        Map<String, Object> inFolder = known.get(folder);
        if (inFolder == null) {
            inFolder = new HashMap<>();
            known.put(folder, inFolder);
        }
        Object answer = inFolder.get(name);
        if (answer == null) {
            // Should a task write meanwhile, this map is dropped and the answer with it.
            answer = look.take();
            inFolder.put(name, answer);
        }
        return (T) answer;
    }

    private void forgetWhatWasWritten() {
        int anywhere = log.countAnywhere();
        if (anywhere != anywhereSeen) {
            known.clear();
            anywhereSeen = anywhere;
        }
        for (Project project : log.confinedAfter(confinedSeen)) {
            confinedSeen++;
            // A project's files take in those of the projects inside it. The shared files lie in none but the root.
            for (Path folder = project.directory(); folder != null; folder = folder.getParent()) {
                Map<String, Object> inFolder = known.get(folder);
                if (inFolder != null) {
                    inFolder.keySet().removeIf(name -> project.isRoot() || !name.startsWith("shared"));
                }
            }
        }
    }
}
