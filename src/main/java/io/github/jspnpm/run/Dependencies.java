package io.github.jspnpm.run;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.link.InstallState;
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
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a task can see of the packages and projects that its project depends on.
 *
 * <p>A project counts with all of its files as they are now, results included. So it does not matter whether it has a
 * build script, or whether that is cached.
 */
final class Dependencies {
    /** One project's packages, and the other projects and folders that it leads to. */
    private record Reach(String locked, Set<Project> projects, Set<Path> folders) {}

    private final Workspace workspace;
    private final WorkspaceFiles files;
    private final DeclaredOutputs outputs;
    private final LockedClosures closures;
    private final Map<Project, Reach> reaches = new HashMap<>();
    private final Map<Project, Map<String, String>> contents = new HashMap<>();
    private @Nullable Boolean installed;
    private @Nullable List<Project> tools;

    Dependencies(Workspace workspace, WorkspaceFiles files, DeclaredOutputs outputs, LockedClosures closures) {
        this.workspace = workspace;
        this.files = files;
        this.outputs = outputs;
        this.closures = closures;
    }

    void forget(Project project) {
        contents.remove(project);
    }

    void forgetAll() {
        contents.clear();
    }

    void addFacts(Task task, Map<String, String> facts) throws IOException {
        Project project = task.project();
        Reach own = reachOf(project);
        facts.put("its locked dependencies", own.locked());
        if (!isInstalled()) {
            // A script sees what is installed, and a goal may run without an install before it.
            facts.put(
                    "node_modules",
                    closures.contentOf(workspace.lockfileFolder(project).resolve("node_modules/.pnpm/lock.yaml")));
        }
        for (Path folder : own.folders()) {
            facts.put("the folder " + workspace.label(folder), digestOf(folder));
        }
        Set<Project> seen = new HashSet<>(List.of(project));
        List<Project> reached = new ArrayList<>();
        follow(project, seen, reached);
        int direct = reached.size();
        // A sum needs no sorting, which matters where thousands of projects reach each other.
        long[] indirect = new long[2];
        for (int i = 0; i < reached.size(); i++) {
            Project dependency = reached.get(i);
            String content = contentOf(dependency, task.name());
            if (i < direct) {
                addProject(dependency, content, facts);
            } else {
                indirect[0] += HexFormat.fromHexDigitsToLong(content, 0, 16);
                indirect[1] += HexFormat.fromHexDigitsToLong(content, 16, 32);
            }
            follow(dependency, seen, reached);
        }
        if (reached.size() > direct) {
            facts.put("an indirect dependency", Arrays.toString(indirect));
        }
        Project root = workspace.project(Project.ROOT_ID);
        if (root != null && !project.isRoot()) {
            facts.put("the root's dependencies", reachOf(root).locked());
            for (Project tool : toolsOf(root)) {
                if (!seen.contains(tool)) {
                    addProject(tool, contentOf(tool, task.name()), facts);
                }
            }
        }
    }

    /** Two projects may have one name. */
    private static void addProject(Project project, String content, Map<String, String> facts) {
        facts.put(project.label(), facts.getOrDefault(project.label(), "") + content);
    }

    private void follow(Project project, Set<Project> seen, List<Project> reached) throws IOException {
        for (Project next : reachOf(project).projects()) {
            if (seen.add(next)) {
                reached.add(next);
            }
        }
    }

    /** Every project can import what the root depends on. Those with nothing to build are shared configuration. */
    private List<Project> toolsOf(Project root) throws IOException {
        if (tools == null) {
            Set<Project> seen = new HashSet<>(List.of(root));
            List<Project> reached = new ArrayList<>();
            List<Project> found = new ArrayList<>();
            follow(root, seen, reached);
            for (int i = 0; i < reached.size(); i++) {
                Project project = reached.get(i);
                if (!project.manifest()
                        .scripts()
                        .containsKey(workspace.settings().get(TaskSettings.BUILD_SCRIPT))) {
                    found.add(project);
                    follow(project, seen, reached);
                }
            }
            tools = found;
        }
        return tools;
    }

    private String contentOf(Project project, String task) throws IOException {
        contents.putIfAbsent(project, new HashMap<>());
        Map<String, String> byTask = requireNonNull(contents.get(project));
        String content = byTask.get(task);
        if (content == null) {
            Map<String, String> found = new TreeMap<>();
            files.addSources(project.directory(), found);
            files.addGenerated(project, found);
            for (PathPatterns later : outputs.after(project, task)) {
                later.removeFrom(found);
            }
            for (PathPatterns earlier : outputs.before(project, task)) {
                found.putAll(files.outputs(earlier));
            }
            Reach reach = reachOf(project);
            for (Path folder : reach.folders()) {
                files.addSources(folder, found);
            }
            found.put(project.id(), reach.locked());
            content = Tables.digest(found);
            byTask.put(task, content);
        }
        return content;
    }

    private String digestOf(Path folder) throws IOException {
        Map<String, String> found = new TreeMap<>();
        files.addSources(folder, found);
        return Tables.digest(found);
    }

    private boolean isInstalled() throws IOException {
        if (installed == null) {
            installed = InstallState.isCurrent(workspace);
        }
        return installed;
    }

    private Reach reachOf(Project project) throws IOException {
        Reach reach = reaches.get(project);
        if (reach == null) {
            Settings settings = workspace.settings();
            boolean flat = LinkSettings.isHoisted(settings)
                    || settings.get(LinkSettings.SHAMEFULLY_HOIST)
                    || settings.isSet(LinkSettings.PUBLIC_HOIST_PATTERN);
            LockedClosures.Closure locked = closures.of(workspace.lockfileFolder(project), project, flat);
            reach = new Reach(
                    locked.digest(),
                    new LinkedHashSet<>(workspace.graph().dependencies(project)),
                    new LinkedHashSet<>());
            for (Path folder : locked.folders()) {
                Project linked = workspace.projectIn(folder);
                if (linked == null) {
                    reach.folders().add(folder);
                } else {
                    reach.projects().add(linked);
                }
            }
            reaches.put(project, reach);
        }
        return reach;
    }
}
