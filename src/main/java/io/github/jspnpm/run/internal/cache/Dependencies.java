package io.github.jspnpm.run.internal.cache;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.node.Toolchain;
import io.github.jspnpm.run.internal.dependencies.Closure;
import io.github.jspnpm.run.internal.dependencies.Closures;
import io.github.jspnpm.run.internal.dependencies.Packages;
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
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a task can see of the packages and projects that its project depends on.
 *
 * <p>A project counts with all of its files as they are now, results included. So it does not matter whether it has a
 * build script, or whether that is cached.
 */
final class Dependencies {
    private final Workspace workspace;
    private final Toolchain toolchain;
    private final Survey survey;
    private final DeclaredOutputs outputs;
    private final Path memory;
    private final RootTools tools;
    private final Map<Path, Installation> installations = new HashMap<>();

    /** By the name of the tasks that they are for. */
    private final Map<String, Closures> closures = new HashMap<>();

    private Packages.@Nullable Promise promise;
    private int generation;
    private int era;
    private boolean reinstalled;

    Dependencies(Workspace workspace, Toolchain toolchain, Survey survey, DeclaredOutputs outputs, Path memory) {
        this.workspace = workspace;
        this.toolchain = toolchain;
        this.survey = survey;
        this.outputs = outputs;
        this.memory = memory;
        tools = new RootTools(workspace);
    }

    /**
     * To be called in {@link Survey#atOnce}.
     *
     * @param promised what counts in place of {@code node_modules} while the install is put off; else null
     */
    void addTo(Fingerprint inputs, Task task, KeyForm form, Packages.@Nullable Promise promised) throws IOException {
        if ((promised == null) != (promise == null)) {
            promise = promised;
            installations.clear();
            reinstalled = true;
        }
        Project project = task.project();
        Installation installation = installationOf(project);
        Installation.Reach own = installation.reachOf(project);
        inputs.addFact("its locked dependencies", own.packages());
        inputs.addFact("node_modules", installation.describe(form.portable()));
        inputs.watch("node_modules", installation.stamp());
        addFolders(own, inputs, form);
        Closures known = closuresFor(task.name(), form);
        Set<String> named = new HashSet<>();
        for (Project dependency : own.projects()) {
            if (!dependency.equals(project)) {
                named.add(addProject(dependency, known, inputs));
            }
        }
        Closure below = known.below(project);
        inputs.watch(below);
        String indirect = below.digestBeyond(named);
        if (!indirect.isEmpty()) {
            inputs.addFact("an indirect dependency", indirect);
        }
        addRoot(inputs, task, known, form);
    }

    /** Every project can import what the root depends on. */
    private void addRoot(Fingerprint inputs, Task task, Closures known, KeyForm form) throws IOException {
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
            if (!tool.equals(task.project()) && !inputs.watches(tool.directory())) {
                addProject(tool, known, inputs);
            }
        }
    }

    /** Returns the digest of its content. */
    private static String addProject(Project project, Closures known, Fingerprint inputs) throws IOException {
        Closure.Content content = known.contentOf(project);
        inputs.addFact(project.label(), content.digest());
        inputs.watch(project.directory(), content.files());
        return content.digest();
    }

    private void addFolders(Installation.Reach reach, Fingerprint inputs, KeyForm form) throws IOException {
        for (Path folder : reach.folders()) {
            FileSet files = survey.remember(
                    projectAround(folder),
                    "files in " + folder + " " + form.portable(),
                    () -> new FileSet(filesIn(folder), survey.states(), form));
            inputs.addFact("the folder " + workspace.label(folder), files.digest());
            inputs.watch(folder, files);
        }
    }

    /** The folder of the project whose tasks may write in this one, or else the folder itself. */
    private Path projectAround(Path folder) {
        for (Path above = folder; above != null && !workspace.root().startsWith(above); above = above.getParent()) {
            if (workspace.projectIn(above) != null) {
                return above;
            }
        }
        return folder;
    }

    private SortedMap<String, FileStamp> filesIn(Path folder) throws IOException {
        return FileNames.text(folder).contains("/node_modules/")
                ? survey.files().installed(folder)
                : survey.files().sources(folder);
    }

    private Closures closuresFor(String task, KeyForm form) throws IOException {
        Closures known = era == survey.era() && !reinstalled ? closures.get(task) : null;
        if (known != null) {
            known.refresh();
        }
        if (era != survey.era() || reinstalled) {
            era = survey.era();
            reinstalled = false;
            closures.clear();
        }
        if (!closures.containsKey(task)) {
            closures.put(task, new Closures(survey, task + " " + generation++, new Closures.Source() {
                @Override
                public Set<Project> dependenciesOf(Project project) throws IOException {
                    return reachOf(project).projects();
                }

                @Override
                public Closure.Content contentOf(Project project) throws IOException {
                    return look(project, task, form);
                }
            }));
        }
        return requireNonNull(closures.get(task));
    }

    private Closure.Content look(Project project, String task, KeyForm form) throws IOException {
        SortedMap<String, FileStamp> found = new TreeMap<>(survey.all(project));
        for (PathPatterns later : outputs.after(project, task)) {
            later.removeFrom(found);
        }
        for (String script : outputs.readBy(task)) {
            PathPatterns declared = outputs.of(project, script);
            found.putAll(
                    declared == null
                            ? WrittenFiles.existing(workspace, project, script, survey)
                            : survey.outputs(project, declared));
        }
        Installation.Reach reach = reachOf(project);
        for (Path folder : reach.folders()) {
            found.putAll(filesIn(folder));
        }
        FileSet files = new FileSet(found, survey.statesIn(project, found), form);
        return new Closure.Content(
                project.label(), Digests.sha256Hex(project.id() + "\0" + reach.packages() + files.digest()), files);
    }

    private Installation.Reach reachOf(Project project) throws IOException {
        return installationOf(project).reachOf(project);
    }

    /** Reading an installation takes time, so after a script only its stamp is taken again. */
    private Installation installationOf(Project project) throws IOException {
        Path folder = workspace.lockfileFolder(project);
        return survey.remember(folder, promise == null ? "shared installation" : "shared promise", () -> {
            String stamp = Installation.stampOf(folder, workspace, survey.files());
            Installation known = installations.get(folder);
            if (known == null || !known.stamp().equals(stamp)) {
                reinstalled |= known != null;
                known = new Installation(workspace, project, toolchain, promise, survey, memory);
                installations.put(folder, known);
            }
            return known;
        });
    }
}
