package io.github.jspnpm.link;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.FolderLock;
import io.github.jspnpm.fs.internal.system.FileChanges;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.manifest.ManifestFile;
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

    private final Workspace workspace;
    private final Path folder;
    private final List<Project> projects;
    private final List<Project> selected;

    private InstallRoot(Workspace workspace, Path folder, List<Project> projects, List<Project> selected) {
        this.workspace = workspace;
        this.folder = folder;
        this.projects = projects;
        this.selected = selected;
    }

    /** A project with a lockfile of its own comes after those that it depends on, whose scripts may have to run first. */
    public static List<InstallRoot> of(Workspace workspace, List<Project> selected) {
        if (!selected.isEmpty() && workspace.sharesLockfile()) {
            return List.of(new InstallRoot(workspace, workspace.root(), workspace.projects(), selected));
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
        return folder.resolve(Lockfile.FILE_NAME);
    }

    public String lockfileLabel() {
        return workspace.label(lockfile());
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
        return folder.equals(workspace.root()) ? "" : workspace.label(folder) + ": ";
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

    static String stateFile() {
        return OWN_FOLDER + "state";
    }

    /** The project's importer id in this lockfile. */
    String idOf(Project project) {
        return projects.size() == 1 && project.directory().equals(folder) ? Lockfile.ROOT : project.id();
    }

    /** The groups to install for a wanted project. One that merely comes along keeps those it has. */
    DependencyGroups groupsFor(Project project, StateFile state) {
        StateFile.Installed before = state.projects.get(idOf(project));
        boolean comesAlong = project.isRoot() && !selected.contains(project);
        return comesAlong && before != null ? before.groups() : DependencyGroups.of(settings());
    }

    String virtualStore() {
        String path = Places.join(Lockfile.ROOT, settings().get(LinkSettings.VIRTUAL_STORE_DIR));
        if (!settings().isSet(LinkSettings.VIRTUAL_STORE_DIR)) {
            return path;
        }
        Path place = FileNames.resolve(folder, path).normalize();
        for (Project project : workspace.projects()) {
            if (project.directory().startsWith(place)
                    || place.equals(project.directory().resolve(Layout.MODULES))) {
                throw Problem.of(
                                "JSPNPM_INVALID_SETTING",
                                "virtualStoreDir is a folder of the project " + project.label())
                        .at(settings().location(LinkSettings.VIRTUAL_STORE_DIR))
                        .hint("Name a folder that holds nothing else, such as .pnpm.")
                        .failure();
            }
        }
        return path;
    }

    /** The manifest of a linked folder, which need not be a project; empty when it has none. */
    Mapping manifestIn(Path linked) throws IOException {
        Path place = linked.normalize();
        Project project = workspace.projectIn(place);
        Manifest manifest = project != null ? project.manifest() : ManifestFile.readIn(place, workspace.root());
        return manifest == null ? Mapping.EMPTY : manifest.document();
    }
}
