package io.github.jspnpm.pack;

import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.manifest.ManifestFile;
import io.github.jspnpm.manifest.PackageName;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Finds the project behind a {@code workspace:} dependency, and what the registry will know it as. Thread-safe. */
final class Siblings {
    /** @param manifest the project's own, or the one in its publish directory */
    record Sibling(
            @Nullable Project project,
            Manifest manifest,
            @Nullable String publishedName) {}

    private final Workspace workspace;
    private final Map<Project, Manifest> rewritten = new ConcurrentHashMap<>();

    Siblings(Workspace workspace) {
        this.workspace = workspace;
    }

    /** Reads a manifest again after scripts, which may have changed it. */
    Manifest reread(Project project) throws IOException {
        Manifest manifest =
                ManifestFile.read(project.manifestFile(), project.manifest().label());
        rewritten.put(project, manifest);
        return manifest;
    }

    /** The workspace's manifests decide. Only where they leave a choice is the installed link asked, as by pnpm. */
    @Nullable
    Sibling named(Project dependent, String alias, String name) throws IOException {
        List<Project> candidates = workspace.named(name);
        if (candidates.size() != 1 || candidates.get(0).publishDirectory() != null) {
            Sibling installed = installed(dependent, alias);
            if (installed != null) {
                return installed;
            }
        }
        return candidates.isEmpty() ? null : of(candidates.get(0));
    }

    @Nullable
    Sibling inFolder(PackageRoot root, String alias, String path) throws IOException {
        for (Path base : List.of(root.folder(), root.project().directory())) {
            Path folder = FileNames.resolve(base, path).normalize();
            Project project = workspace.projectIn(folder);
            if (project != null) {
                return of(project);
            }
            Manifest manifest = ManifestFile.readIn(folder, workspace.root());
            if (manifest != null) {
                return of(null, manifest);
            }
        }
        return named(root.project(), alias, alias);
    }

    private @Nullable Sibling installed(Project dependent, String alias) throws IOException {
        Path link = FileNames.resolve(dependent.directory(), "node_modules/" + alias);
        if (!PackageName.isValid(alias) || !Files.isDirectory(link)) {
            return null;
        }
        Path real = link.toRealPath();
        Project project = null;
        for (Path at = real; project == null && at != null; at = at.getParent()) {
            project = workspace.projectIn(at);
        }
        if (project == null || real.equals(project.directory())) {
            return project == null ? null : of(project);
        }
        Manifest manifest =
                real.equals(project.publishDirectory()) ? ManifestFile.readIn(real, workspace.root()) : null;
        return manifest == null ? null : of(project, manifest);
    }

    private Sibling of(Project project) {
        return of(project, rewritten.getOrDefault(project, project.manifest()));
    }

    private Sibling of(@Nullable Project project, Manifest manifest) {
        return new Sibling(project, manifest, Packer.publishedName(manifest, workspace.settings()));
    }
}
