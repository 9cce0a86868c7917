package io.github.jspnpm.pack;

import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.manifest.ManifestFile;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The folder that becomes a project's package, with the manifest that lies there. */
record PackageRoot(Project project, Path folder, Manifest manifest) {
    /** @param own the project's manifest as it is now */
    static PackageRoot of(Workspace workspace, Project project, Manifest own) throws IOException {
        String written = own.publishDirectory();
        if (written == null) {
            return new PackageRoot(project, project.directory(), own);
        }
        Location where = own.location("publishConfig", "directory");
        Path folder = FileNames.resolve(project.directory(), written.replace('\\', '/'))
                .normalize();
        Path home = workspace.root();
        if (!folder.startsWith(home)
                || written.startsWith("/")
                || (Files.exists(folder) && !folder.toRealPath().startsWith(home.toRealPath()))) {
            throw Problem.of(
                            "ERR_PNPM_INVALID_PUBLISH_DIRECTORY",
                            "publishConfig.directory of " + project + " leads out of the workspace")
                    .at(where)
                    .hint("Name a folder inside the workspace by a relative path, such as dist.")
                    .failure();
        }
        Manifest manifest = ManifestFile.readIn(folder, workspace.root());
        if (manifest == null) {
            throw Problem.of(
                            "ERR_PNPM_NO_IMPORTER_MANIFEST_FOUND",
                            "There is no package.json in " + workspace.label(folder)
                                    + ", the publishConfig.directory of " + project)
                    .at(where)
                    .hint("Build the project first, and let the build write a package.json there.")
                    .failure();
        }
        return new PackageRoot(project, folder, manifest);
    }
}
