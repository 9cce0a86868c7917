package io.github.jspnpm.run.internal.cache;

import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.node.Toolchain;
import io.github.jspnpm.run.internal.files.FileSet;
import io.github.jspnpm.run.internal.files.FileStamp;
import io.github.jspnpm.run.internal.files.KeyForm;
import io.github.jspnpm.run.internal.files.PathPatterns;
import io.github.jspnpm.run.internal.files.Survey;
import io.github.jspnpm.run.internal.graph.RootTools;
import io.github.jspnpm.run.internal.graph.Task;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What a task can see of the packages and projects that its project depends on.
 *
 * <p>A project counts with all of its files as they are now, results included. So it does not matter whether it has a
 * build script, or whether that is cached.
 */
final class Dependencies {
    /** A project as its dependents see it. */
    private record Content(String digest, FileSet files) {}

    private final Workspace workspace;
    private final Toolchain toolchain;
    private final Survey survey;
    private final DeclaredOutputs outputs;
    private final Path memory;
    private final RootTools tools;
    private final Map<Path, Installation> installations = new HashMap<>();

    Dependencies(Workspace workspace, Toolchain toolchain, Survey survey, DeclaredOutputs outputs, Path memory) {
        this.workspace = workspace;
        this.toolchain = toolchain;
        this.survey = survey;
        this.outputs = outputs;
        this.memory = memory;
        tools = new RootTools(workspace);
    }

    void addTo(Fingerprint inputs, Task task, KeyForm form) throws IOException {
        Project project = task.project();
        Installation.Reach own = reachOf(project);
        inputs.addFact("its locked dependencies", own.packages());
        inputs.addFact("node_modules", installationOf(project).describe(form.portable()));
        inputs.watch("node_modules", installationOf(project).stamp());
        addFolders(own, inputs, form);
        Set<Project> seen = new HashSet<>(List.of(project));
        List<Project> reached = new ArrayList<>();
        follow(project, seen, reached);
        int direct = reached.size();
        // A sum needs no sorting, which matters where thousands of projects reach each other.
        long[] indirect = new long[2];
        for (int i = 0; i < reached.size(); i++) {
            Project dependency = reached.get(i);
            Content content = contentOf(dependency, task.name(), form);
            inputs.watch(dependency.directory(), content.files());
            if (i < direct) {
                inputs.addFact(dependency.label(), content.digest());
            } else {
                indirect[0] += HexFormat.fromHexDigitsToLong(content.digest(), 0, 16);
                indirect[1] += HexFormat.fromHexDigitsToLong(content.digest(), 16, 32);
            }
            follow(dependency, seen, reached);
        }
        if (reached.size() > direct) {
            inputs.addFact("an indirect dependency", Arrays.toString(indirect));
        }
        addRoot(inputs, task, seen, form);
    }

    /** Every project can import what the root depends on. */
    private void addRoot(Fingerprint inputs, Task task, Set<Project> seen, KeyForm form) throws IOException {
        Project root = workspace.project(Project.ROOT_ID);
        if (root == null || task.project().isRoot()) {
            return;
        }
        Installation.Reach reach = reachOf(root);
        inputs.addFact("the root's dependencies", reach.packages());
        addFolders(reach, inputs, form);
        Set<Project> visible = new LinkedHashSet<>(tools.visibleTo(task.project()));
        for (Project linked : reach.projects()) {
            // Before pnpm 12, link: makes no edge in the graph of projects.
            if (!tools.all().contains(linked)
                    && !workspace.graph().withDependencies(List.of(linked)).contains(task.project())) {
                visible.add(linked);
            }
        }
        for (Project tool : visible) {
            if (!seen.contains(tool)) {
                Content content = contentOf(tool, task.name(), form);
                inputs.addFact(tool.label(), content.digest());
                inputs.watch(tool.directory(), content.files());
            }
        }
    }

    private void addFolders(Installation.Reach reach, Fingerprint inputs, KeyForm form) throws IOException {
        for (Path folder : reach.folders()) {
            FileSet files = new FileSet(filesIn(folder), survey.states(), form);
            inputs.addFact("the folder " + workspace.label(folder), files.digest());
            inputs.watch(folder, files);
        }
    }

    private SortedMap<String, FileStamp> filesIn(Path folder) throws IOException {
        return FileNames.text(folder).contains("/node_modules/")
                ? survey.files().installed(folder)
                : survey.files().sources(folder);
    }

    private void follow(Project project, Set<Project> seen, List<Project> reached) throws IOException {
        for (Project next : reachOf(project).projects()) {
            if (seen.add(next)) {
                reached.add(next);
            }
        }
    }

    private Content contentOf(Project project, String task, KeyForm form) throws IOException {
        return survey.remember(project.directory(), "content for " + task, () -> {
            SortedMap<String, FileStamp> found = new TreeMap<>(survey.all(project));
            for (PathPatterns later : outputs.after(project, task)) {
                later.removeFrom(found);
            }
            for (String script : outputs.readBy(task)) {
                PathPatterns declared = outputs.of(project, script);
                found.putAll(
                        declared == null
                                ? WrittenFiles.existing(workspace, project, script, survey)
                                : survey.files().outputs(declared));
            }
            Installation.Reach reach = reachOf(project);
            for (Path folder : reach.folders()) {
                found.putAll(filesIn(folder));
            }
            FileSet files = new FileSet(found, survey.states(), form);
            return new Content(Digests.sha256Hex(project.id() + "\0" + reach.packages() + files.digest()), files);
        });
    }

    private Installation.Reach reachOf(Project project) throws IOException {
        return installationOf(project).reachOf(project);
    }

    /** Reading an installation takes time, so after a script only its stamp is taken again. */
    private Installation installationOf(Project project) throws IOException {
        Path folder = workspace.lockfileFolder(project);
        return survey.remember(folder, "shared installation", () -> {
            Installation known = installations.get(folder);
            if (known == null || !known.stamp().equals(Installation.stampOf(folder))) {
                known = new Installation(workspace, project, toolchain, survey, memory);
                installations.put(folder, known);
            }
            return known;
        });
    }
}
