package io.github.jspnpm.run;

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

/** What a task can see of the packages and projects that its project depends on. */
final class Dependencies {
    /** So many of the nearest projects are never presumed unchanged, which in most workspaces is all. */
    static final int NEAR = 16;

    /** One project's packages, and the other projects and folders that it leads to. */
    record Reach(Project project, String locked, Set<Project> projects, Set<Path> folders) {}

    private final Workspace workspace;
    private final WorkspaceFiles files;
    private final ProjectContents contents;
    private final LockedClosures closures;
    private final Map<Project, Reach> reaches = new HashMap<>();

    private @Nullable Boolean installed;
    private @Nullable List<Project> tools;

    Dependencies(Workspace workspace, WorkspaceFiles files, ProjectContents contents, LockedClosures closures) {
        this.workspace = workspace;
        this.files = files;
        this.contents = contents;
        this.closures = closures;
    }

    /** Returns whether any project was presumed unchanged. */
    boolean addFacts(Task task, Map<String, String> facts, boolean mayPresume) throws IOException {
        Project project = task.project();
        Reach own = reachOf(project);
        facts.put("its locked dependencies", own.locked());
        if (!isInstalled()) {
            // A script sees what is installed, and a goal may run without an install before it.
            facts.put(
                    "node_modules",
                    closures.contentOf(lockfileFolder(project).resolve("node_modules/.pnpm/lock.yaml")));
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
        boolean presumed = false;
        for (int i = 0; i < reached.size(); i++) {
            Project dependency = reached.get(i);
            ProjectContents.Reading reading = contents.of(reachOf(dependency), task.name(), mayPresume && i >= NEAR);
            presumed |= reading.isPresumed();
            String content = reading.digest();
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
                if (seen.add(tool)) {
                    ProjectContents.Reading reading =
                            contents.of(reachOf(tool), task.name(), mayPresume && seen.size() > NEAR + 1);
                    presumed |= reading.isPresumed();
                    addProject(tool, reading.digest(), facts);
                }
            }
        }
        return presumed;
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

    private Path lockfileFolder(Project project) {
        return workspace.settings().get(LinkSettings.SHARED_WORKSPACE_LOCKFILE)
                ? workspace.root()
                : project.directory();
    }

    private Reach reachOf(Project project) throws IOException {
        Reach reach = reaches.get(project);
        if (reach == null) {
            Settings settings = workspace.settings();
            boolean flat = LinkSettings.isHoisted(settings)
                    || settings.get(LinkSettings.SHAMEFULLY_HOIST)
                    || settings.isSet(LinkSettings.PUBLIC_HOIST_PATTERN);
            LockedClosures.Closure locked = closures.of(lockfileFolder(project), project, flat);
            reach = new Reach(
                    project,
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
