package io.github.jspnpm.link;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.FolderLock;
import io.github.jspnpm.fs.internal.system.FileChanges;
import io.github.jspnpm.link.internal.disk.LockfileFolder;
import io.github.jspnpm.link.internal.graph.DependencyGroups;
import io.github.jspnpm.link.internal.state.StateFile;
import io.github.jspnpm.workspace.Components;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** One lockfile with the projects that it covers: the workspace, or one project when lockfiles are not shared. */
public final class InstallRoot {
    private static final String OWN_FOLDER = "node_modules/.jspnpm/";

    final LockfileFolder lockfileFolder;
    private final Workspace workspace;
    private final Path folder;
    private final List<Project> projects;
    private final List<Project> selected;

    private InstallRoot(Workspace workspace, Path folder, List<Project> projects, List<Project> selected) {
        this.lockfileFolder = new LockfileFolder(workspace, folder, projects);
        this.workspace = workspace;
        this.folder = folder;
        this.projects = projects;
        this.selected = selected;
    }

    /** A project with a lockfile of its own comes after those that it depends on, whose scripts may have to run first. */
    public static List<InstallRoot> of(Workspace workspace, List<Project> selected) {
        if (!selected.isEmpty() && workspace.sharesLockfile()) {
            return List.of(
                    new InstallRoot(workspace, workspace.settings().installFolder(), workspace.projects(), selected));
        }
        List<InstallRoot> roots = new ArrayList<>();
        Set<Project> wanted = new HashSet<>(selected);
        for (List<Project> cycle : Components.of(selected, workspace.graph()::dependencies)) {
            for (Project project : cycle) {
                if (wanted.contains(project)) {
                    roots.add(new InstallRoot(workspace, project.directory(), List.of(project), List.of(project)));
                }
            }
        }
        return roots;
    }

    public Path folder() {
        return folder;
    }

    public Path lockfile() {
        return lockfileFolder.lockfile();
    }

    public String lockfileLabel() {
        return lockfileFolder.lockfileLabel();
    }

    public List<Project> projects() {
        return projects;
    }

    /** The projects that this install is for. The root project is always among them, as for pnpm. */
    public List<Project> wanted() {
        if (selected.size() == projects.size() || !projects.get(0).isRoot() || selected.contains(projects.get(0))) {
            return selected;
        }
        List<Project> wanted = new ArrayList<>(selected);
        wanted.add(0, projects.get(0));
        return wanted;
    }

    /** Tells the messages of several lockfiles apart: empty for the workspace's own, else the folder with a colon. */
    public String prefix() {
        return folder.equals(settings().installFolder()) ? "" : workspace.label(folder) + ": ";
    }

    /** Waits until no other thread or process installs here. */
    public FolderLock lock(Events events) throws IOException {
        // A link that came with the checkout would have our own files written elsewhere.
        for (Path own : List.of(folder.resolve(OWN_FOLDER), folder.resolve(OWN_FOLDER + "lock"))) {
            if (Files.isSymbolicLink(own)) {
                FileChanges.delete(own);
            }
        }
        return FolderLock.acquire(
                folder.resolve(OWN_FOLDER + "lock"),
                () -> events.info("Waiting for another install in " + workspace.label(folder)));
    }

    Workspace workspace() {
        return workspace;
    }

    Settings settings() {
        return workspace.settings();
    }

    /** The groups to install for a wanted project. One that merely comes along keeps those it has. */
    DependencyGroups groupsFor(Project project, StateFile state) {
        StateFile.Installed before = state.projects.get(lockfileFolder.idOf(project));
        boolean comesAlong = project.isRoot() && !selected.contains(project);
        return comesAlong && before != null ? before.groups() : DependencyGroups.of(settings());
    }
}
