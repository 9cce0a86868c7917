package io.github.jspnpm.run.internal.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Yaml;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.PlainFiles;
import io.github.jspnpm.run.internal.files.Differences;
import io.github.jspnpm.run.internal.files.FileSet;
import io.github.jspnpm.run.internal.files.FileStamp;
import io.github.jspnpm.run.internal.files.FileStates;
import io.github.jspnpm.run.internal.files.KeyForm;
import io.github.jspnpm.run.internal.files.PathPatterns;
import io.github.jspnpm.run.internal.files.Survey;
import io.github.jspnpm.run.internal.files.Tables;
import io.github.jspnpm.run.internal.graph.Task;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** The shared files as tasks see them. Most tasks leave out none, and then all get the same set. */
final class SharedFiles {
    private final Workspace workspace;
    private final Survey survey;
    private final DeclaredOutputs outputs;
    private final Path folder;
    private final Set<String> kept = ConcurrentHashMap.newKeySet();

    /** By the two digests that were compared. */
    private final Map<String, Set<String>> changes = new HashMap<>();

    /** @param folder where this checkout's lists are kept */
    SharedFiles(Workspace workspace, Survey survey, DeclaredOutputs outputs, Path folder) {
        this.workspace = workspace;
        this.survey = survey;
        this.outputs = outputs;
        this.folder = folder;
    }

    FileSet of(Task task, List<PathPatterns> notRead, KeyForm form) throws IOException {
        SortedMap<String, FileStamp> forAll = survey.remember(workspace.root(), "shared for " + task.name(), () -> {
            SortedMap<String, FileStamp> found = new TreeMap<>(survey.shared());
            for (PathPatterns patterns : outputs.outsideProjects(task.name())) {
                patterns.removeFrom(found);
            }
            return found;
        });
        List<PathPatterns> leftOut = new ArrayList<>();
        for (PathPatterns patterns : notRead) {
            PathPatterns bearing = patterns.bearingOn(
                    forAll, task.project().isRoot() ? null : task.project().directory());
            if (!bearing.included().isEmpty()) {
                leftOut.add(bearing);
            }
        }
        return survey.remember(workspace.root(), "shared for " + task.name() + " without " + leftOut, () -> {
            // Asking again ties this answer to those files.
            survey.shared();
            SortedMap<String, FileStamp> found = new TreeMap<>(forAll);
            for (PathPatterns patterns : leftOut) {
                patterns.removeFrom(found);
            }
            SortedMap<String, String> states = survey.states().of(found);
            leaveOutCatalogs(states);
            return new FileSet(found, states, form);
        });
    }

    /** Lists a set once for all tasks, and only so that a later miss can name a file. */
    void keep(FileSet files) throws IOException {
        if (kept.add(files.digest()) && !PlainFiles.isFile(listOf(files.digest()))) {
            Tables.save(listOf(files.digest()), files.states());
        }
    }

    /** The files that differ from those of a set that was {@link #keep kept}; none if its list is gone. */
    synchronized Set<String> changedSince(String digest, FileSet now) {
        Set<String> changed = changes.get(digest + now.digest());
        if (changed == null) {
            Map<String, String> earlier = Tables.load(listOf(digest));
            changed = earlier == null ? Set.of() : Differences.between(now.states(), earlier);
            changes.put(digest + now.digest(), changed);
        }
        return changed;
    }

    private Path listOf(String digest) {
        return folder.resolve(digest + ".shared");
    }

    /** Each project counts the catalog entries that it uses, so the workspace file counts without them. */
    private void leaveOutCatalogs(Map<String, String> states) throws IOException {
        Path file = workspace.root().resolve(Workspace.FILE);
        String state = states.get(FileNames.text(file));
        try {
            if (state != null
                    && FileStates.isFile(state)
                    && Yaml.parse(new String(PlainFiles.read(file), UTF_8), Workspace.FILE)
                            instanceof Mapping content) {
                String rest = Json.write(content.without("catalog").without("catalogs"), "");
                states.put(FileNames.text(file), FileStates.withContent(state, Digests.sha256Hex(rest)));
            }
        } catch (JspnpmException e) {
            // It has been broken since the build began, and counts as it is.
        }
    }
}
