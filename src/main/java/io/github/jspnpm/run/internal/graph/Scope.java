package io.github.jspnpm.run.internal.graph;

import io.github.jspnpm.config.EditSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.WorkspaceSettings;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.ProjectFilter;
import io.github.jspnpm.workspace.Workspace;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The projects in which a goal runs its script, and those in which the tasks that it waits for may run. */
public final class Scope {
    private final List<Project> projects;
    private final Set<Project> reach;
    private final Set<Project> leftToOthers;
    private final boolean ofModule;

    private Scope(List<Project> projects, Set<Project> reach, Set<Project> leftToOthers, boolean ofModule) {
        this.projects = projects;
        this.reach = reach;
        this.leftToOthers = leftToOthers;
        this.ofModule = ofModule;
    }

    /** For a goal on the command line. As with pnpm, nothing runs outside what the filters select. */
    public static Scope ofWorkspace(Workspace workspace, List<Project> filtered) {
        return ofOwn(workspace, filtered, false);
    }

    /** The given projects and no others, whatever they depend on. */
    public static Scope ofOwn(Workspace workspace, List<Project> own, boolean ofModule) {
        List<Project> projects = chosen(workspace, own);
        return new Scope(projects, new HashSet<>(projects), Set.of(), ofModule);
    }

    /**
     * For building in the lifecycle: a module's projects, those whose outputs it takes, and all that they need.
     *
     * @param tools the {@link RootTools} that are in the build, which any other project may need
     */
    public static Scope withDependencies(
            Workspace workspace, List<Project> own, Collection<Project> borrowed, Collection<Project> tools) {
        List<Project> wanted = withRootIfWanted(workspace, own);
        wanted.addAll(borrowed);
        if (!tools.isEmpty() && !new RootTools(workspace).all().containsAll(wanted)) {
            wanted.addAll(tools);
        }
        Set<Project> reach = workspace.graph().withDependencies(wanted);
        return new Scope(workspace.inOrder(reach), reach, Set.of(), true);
    }

    /**
     * For any other script in the lifecycle: a module's projects, and in their dependencies only what they wait for.
     *
     * @param leftToOthers projects whose own modules decide whether the script runs in them
     */
    public static Scope ofModule(Workspace workspace, List<Project> own, Set<Project> leftToOthers) {
        List<Project> projects = chosen(workspace, own);
        return new Scope(projects, workspace.graph().withDependencies(projects), leftToOthers, true);
    }

    /**
     * The given projects, and in their dependencies what they wait for.
     *
     * @param onlyAwaited whether the script itself runs nowhere, and only the tasks that it waits for do
     */
    public static Scope reaching(Workspace workspace, List<Project> projects, boolean onlyAwaited, boolean ofModule) {
        Set<Project> reach = workspace.graph().withDependencies(projects);
        return new Scope(projects, reach, onlyAwaited ? reach : Set.of(), ofModule);
    }

    public List<Project> projects() {
        return projects;
    }

    public Set<Project> reach() {
        return reach;
    }

    public Set<Project> leftToOthers() {
        return leftToOthers;
    }

    public boolean isOfModule() {
        return ofModule;
    }

    /** With {@code workspaceRoot} the root takes the place of all projects, or joins those that a filter selects. */
    private static List<Project> chosen(Workspace workspace, List<Project> projects) {
        Project root = workspace.project(Project.ROOT_ID);
        if (root == null || !workspace.settings().get(EditSettings.WORKSPACE_ROOT)) {
            return withRootIfWanted(workspace, projects);
        }
        Set<Project> chosen = new HashSet<>(ProjectFilter.isSet(workspace.settings()) ? projects : List.of());
        chosen.add(root);
        return workspace.inOrder(chosen);
    }

    /** The root's scripts usually run those of the other projects, which would then happen twice. */
    private static List<Project> withRootIfWanted(Workspace workspace, List<Project> projects) {
        Settings settings = workspace.settings();
        List<Project> kept = new ArrayList<>(projects);
        Project root = workspace.project(Project.ROOT_ID);
        if (root != null
                && workspace.projects().size() > 1
                && !settings.get(WorkspaceSettings.INCLUDE_WORKSPACE_ROOT)
                && !includes(settings.get(WorkspaceSettings.FILTER))
                && !includes(settings.get(WorkspaceSettings.FILTER_PROD))) {
            kept.remove(root);
        }
        return kept;
    }

    private static boolean includes(List<String> selectors) {
        for (String selector : selectors) {
            if (!selector.startsWith("!")) {
                return true;
            }
        }
        return false;
    }
}
