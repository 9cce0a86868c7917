package io.github.jspnpm.link.internal.disk;

import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.manifest.ManifestFile;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The folder of one lockfile, with the projects that the lockfile covers. The paths of a layout start here. */
public final class LockfileFolder {
    private final Workspace workspace;
    private final Path folder;
    private final List<Project> projects;

    public LockfileFolder(Workspace workspace, Path folder, List<Project> projects) {
        this.workspace = workspace;
        this.folder = folder;
        this.projects = projects;
    }

    public Workspace workspace() {
        return workspace;
    }

    public Settings settings() {
        return workspace.settings();
    }

    public Path folder() {
        return folder;
    }

    public List<Project> projects() {
        return projects;
    }

    public Path lockfile() {
        return workspace.lockfileOf(folder);
    }

    public String lockfileLabel() {
        return workspace.label(lockfile());
    }

    /** The project's importer id in this lockfile. */
    public String idOf(Project project) {
        return workspace.importerId(project);
    }

    /** The folder that holds the packages of the isolated layout, from the lockfile's folder. */
    public String virtualStore() {
        if (!LinkSettings.movesVirtualStore(settings())) {
            return LinkSettings.USUAL_VIRTUAL_STORE;
        }
        String path = LayoutPaths.join(Lockfile.ROOT, settings().get(LinkSettings.VIRTUAL_STORE_DIR));
        Path place = FileNames.resolve(folder, path).normalize();
        for (Project project : workspace.projects()) {
            if (project.directory().startsWith(place)
                    || place.equals(project.directory().resolve(LayoutPaths.MODULES))) {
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
    public Mapping manifestIn(Path linked) throws IOException {
        Path place = linked.normalize();
        Project project = workspace.projectIn(place);
        Manifest manifest = project != null ? project.manifest() : ManifestFile.readIn(place, workspace.root());
        return manifest == null ? Mapping.EMPTY : manifest.document();
    }
}
