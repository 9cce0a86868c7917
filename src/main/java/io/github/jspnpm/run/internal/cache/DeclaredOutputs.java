package io.github.jspnpm.run.internal.cache;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.CacheSettings;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.run.internal.files.PathPatterns;
import io.github.jspnpm.run.internal.graph.Task;
import io.github.jspnpm.run.internal.graph.TaskDefinitions;
import io.github.jspnpm.run.internal.resources.ResourceEntry;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Which files each task is said to write, by {@code tasks} and by {@code resources}. */
public final class DeclaredOutputs {
    /** A script of a project, with its outputs. */
    public record Writer(Project project, String task, PathPatterns outputs) {
        @Override
        public String toString() {
            return project.label() + " " + task;
        }
    }

    private final TaskDefinitions definitions;
    private final String buildScript;
    private final String testScript;
    private final List<String> testReports;
    private final Path root;
    private final Map<Project, Map<String, PathPatterns>> byProject = new HashMap<>();
    private final Map<Project, Set<String>> planned = new HashMap<>();
    private final SortedMap<String, List<Writer>> byBase = new TreeMap<>();
    private final List<Writer> leavingTheirProjects = new ArrayList<>();

    /** @param plan the tasks of the goal at hand */
    public DeclaredOutputs(
            Workspace workspace, TaskDefinitions definitions, List<ResourceEntry> resources, List<Task> plan) {
        this.definitions = definitions;
        buildScript = workspace.settings().get(TaskSettings.BUILD_SCRIPT);
        testScript = workspace.settings().get(TaskSettings.TEST_SCRIPT);
        testReports = workspace.settings().get(CacheSettings.TEST_REPORTS);
        root = workspace.root();
        Set<String> names = new LinkedHashSet<>(definitions.declaredNames());
        names.add(buildScript);
        for (Project project : workspace.projects()) {
            Map<String, PathPatterns> byTask = new LinkedHashMap<>();
            byProject.put(project, byTask);
            planned.put(project, new HashSet<>());
            for (String name : names) {
                PathPatterns outputs = read(project, name, resources);
                if (outputs != null) {
                    byTask.put(name, outputs);
                    index(new Writer(project, name, outputs));
                }
            }
        }
        for (Task task : plan) {
            plannedIn(task.project()).add(task.name());
        }
    }

    /** Null when nothing is declared, or the project lacks the script. */
    public @Nullable PathPatterns of(Project project, String task) {
        return declaredIn(project).get(task);
    }

    /** Where the test runners of the project in a folder write their reports, which are neither inputs nor outputs. */
    public PathPatterns testReportsIn(Path folder) {
        PathPatterns patterns = new PathPatterns();
        for (String glob : testReports) {
            patterns.add(folder, glob);
        }
        return patterns;
    }

    /** The other tasks whose outputs could hold the same file as this one's, in any project. */
    public List<Writer> overlapping(Project project, String task) {
        PathPatterns own = of(project, task);
        if (own == null) {
            return List.of();
        }
        List<Writer> others = new ArrayList<>();
        for (PathPatterns.Rooted pattern : own.included()) {
            String base = FileNames.text(pattern.base());
            List<Writer> near = writersAtOrAbove(base);
            for (List<Writer> inside : PathPatterns.below(byBase, base).values()) {
                near.addAll(inside);
            }
            for (Writer other : near) {
                boolean same = other.project().equals(project) && other.task().equals(task);
                if (!same && own.overlapWith(other.outputs()) != null) {
                    others.add(other);
                }
            }
        }
        return others;
    }

    /** Whether two scripts of a project are parts of one build, and not alternatives such as two ways to build. */
    public boolean runTogether(Project project, String task, String other) {
        return plannedIn(project).contains(other)
                || definitions.before(project, task).contains(other)
                || definitions.before(project, other).contains(task);
    }

    /** Whether the path is an output of a task in any project but this one. */
    public boolean isOfAnother(Project project, String path) {
        for (Writer writer : writersAtOrAbove(path)) {
            if (!writer.project().equals(project) && writer.outputs().matches(path)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the path is an output of another task of this project. */
    boolean isOfSibling(Task task, String path) {
        for (Map.Entry<String, PathPatterns> other : declaredIn(task.project()).entrySet()) {
            if (!other.getKey().equals(task.name()) && other.getValue().matches(path)) {
                return true;
            }
        }
        return false;
    }

    /** The scripts whose results, in a project that it depends on, the named task may read. */
    Set<String> readBy(String task) {
        Set<String> names = new LinkedHashSet<>(definitions.awaited(task));
        names.add(buildScript);
        return names;
    }

    /** The names of the tasks that the named one waits for in its own project. */
    Set<String> earlierInProject(Task task) {
        return definitions.before(task.project(), task.name());
    }

    /** The outputs, in one project, of the tasks that come after the named one, which it therefore cannot need. */
    List<PathPatterns> after(Project project, String task) {
        Set<String> awaited = definitions.awaited(task);
        List<PathPatterns> later = new ArrayList<>();
        for (Map.Entry<String, PathPatterns> other : declaredIn(project).entrySet()) {
            String name = other.getKey();
            if (!awaited.contains(name)
                    && (name.equals(testScript)
                            || definitions.before(project, name).contains(task))) {
                later.add(other.getValue());
            }
        }
        if (!testReports.isEmpty()) {
            later.add(testReportsIn(project.directory()));
        }
        return later;
    }

    /** The outputs of the project's other tasks that this goal runs and the given one does not wait for. */
    List<PathPatterns> beside(Task task) {
        Set<String> earlier = earlierInProject(task);
        List<PathPatterns> outputs = new ArrayList<>();
        for (Map.Entry<String, PathPatterns> other : declaredIn(task.project()).entrySet()) {
            if (plannedIn(task.project()).contains(other.getKey()) && !earlier.contains(other.getKey())) {
                outputs.add(other.getValue());
            }
        }
        return outputs;
    }

    /** The outputs that the scripts of this name write among the shared files. The root's are meant to be shared. */
    List<PathPatterns> outsideProjects(String task) {
        List<PathPatterns> outputs = new ArrayList<>();
        if (!testReports.isEmpty()) {
            outputs.add(testReportsIn(root));
        }
        for (Writer writer : leavingTheirProjects) {
            if (writer.task().equals(task) && !writer.project().isRoot()) {
                outputs.add(writer.outputs());
            }
        }
        return outputs;
    }

    private @Nullable PathPatterns read(Project project, String task, List<ResourceEntry> resources) {
        if (!project.manifest().document().mapping("scripts").has(task)) {
            return null;
        }
        List<String> globs = definitions.of(project, task).caching().outputs();
        PathPatterns patterns = new PathPatterns();
        for (String glob : Objects.requireNonNullElse(globs, List.<String>of())) {
            patterns.add(project.directory(), glob);
        }
        for (String glob : testReports) {
            if (!task.equals(buildScript) && !glob.startsWith("!")) {
                patterns.add(project.directory(), "!" + glob);
            }
        }
        for (ResourceEntry resource : resources) {
            if (task.equals(buildScript) && resource.project().equals(project)) {
                patterns.addFolder(resource.directory());
            }
        }
        return globs != null || !patterns.included().isEmpty() ? patterns : null;
    }

    private void index(Writer writer) {
        for (PathPatterns.Rooted pattern : writer.outputs().included()) {
            String base = FileNames.text(pattern.base());
            byBase.putIfAbsent(base, new ArrayList<>());
            requireNonNull(byBase.get(base)).add(writer);
        }
        if (!writer.outputs().staysIn(writer.project().directory())) {
            leavingTheirProjects.add(writer);
        }
    }

    private List<Writer> writersAtOrAbove(String path) {
        List<Writer> writers = new ArrayList<>();
        for (String base = path; !base.isEmpty(); base = PathPatterns.parentOf(base)) {
            writers.addAll(byBase.getOrDefault(base, List.of()));
        }
        return writers;
    }

    private Map<String, PathPatterns> declaredIn(Project project) {
        return byProject.getOrDefault(project, Map.of());
    }

    private Set<String> plannedIn(Project project) {
        return requireNonNull(planned.get(project));
    }
}
