package io.github.jspnpm.resolve.internal.sources;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fetch.Fetcher;
import io.github.jspnpm.fetch.PackageSource;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.manifest.ManifestFile;
import io.github.jspnpm.manifest.PackageName;
import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.store.StoredPackage;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Resolves projects of the workspace, and other folders and archives on disk. */
public final class LocalSource {
    private final Workspace workspace;
    private final Fetcher fetcher;
    private final Path lockfileDirectory;
    private final boolean injectAll;

    LocalSource(Workspace workspace, Fetcher fetcher, Path lockfileDirectory) {
        this.workspace = workspace;
        this.fetcher = fetcher;
        this.lockfileDirectory = lockfileDirectory;
        this.injectAll = workspace.settings().get(ResolveSettings.INJECT_WORKSPACE_PACKAGES);
    }

    /** @param base the folder from which a relative path leads */
    Candidate resolve(WantedDependency wanted, Specifier specifier, Path base) throws IOException {
        if (specifier instanceof Specifier.Project named) {
            Project project = workspace.match(named.name(), named.range());
            if (project == null) {
                throw noProject(named.name(), named.range()).failure();
            }
            return project(wanted, project);
        }
        Path path = workspace.settings().host().resolve(base, requireNonNull(specifier.localPath()));
        if (specifier instanceof Specifier.Archive) {
            return archive(wanted, path);
        }
        boolean injected = specifier instanceof Specifier.ProjectPath
                ? wanted.injected() || injectAll
                : wanted.injected() && !wanted.specifier().startsWith(SnapshotKey.LINK);
        return injected || specifier instanceof Specifier.Directory
                ? folder(wanted, path)
                : link(path, manifestIn(path));
    }

    Candidate project(WantedDependency wanted, Project project) {
        Mapping manifest = project.manifest().document();
        String published = project.manifest().linkedDirectory();
        Path folder = published == null
                ? project.directory()
                : FileNames.resolve(project.directory(), published).normalize();
        return wanted.injected() || injectAll
                ? copy(Candidate.Kind.INJECTED, folder, named(wanted, manifest), project.directory())
                : link(folder, manifest);
    }

    Problem noProject(String name, String range) {
        List<String> versions = new ArrayList<>();
        for (Project project : workspace.named(name)) {
            versions.add(requireNonNullElse(project.version(), "no version"));
        }
        return versions.isEmpty()
                ? Problem.of("ERR_PNPM_WORKSPACE_PKG_NOT_FOUND", "The workspace has no project named " + name)
                        .hint("Check the name, and the patterns in " + Workspace.FILE + ".")
                : Problem.of(
                                "ERR_PNPM_NO_MATCHING_VERSION_INSIDE_WORKSPACE",
                                "No project named " + name + " fits " + range)
                        .hint("The workspace has " + String.join(", ", versions) + ".");
    }

    private Candidate link(Path folder, Mapping manifest) {
        String way = FileNames.relative(lockfileDirectory, folder);
        String reference = SnapshotKey.LINK
                + (way.isEmpty() && !workspace.settings().dialect().has(PnpmTrait.NAMES_ROOT_PEER_WITHOUT_VERSION)
                        ? "."
                        : way);
        return Candidate.of(Candidate.Kind.LINK, reference, new Resolution.Directory(way), manifest, folder);
    }

    private Candidate folder(WantedDependency wanted, Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw Problem.of("ERR_PNPM_LINKED_PKG_DIR_NOT_FOUND", "There is no folder " + workspace.label(folder))
                    .hint("Correct the path of " + wanted.alias() + ".")
                    .failure();
        }
        Candidate.Kind kind = workspace.projectIn(folder) == null ? Candidate.Kind.DIRECTORY : Candidate.Kind.INJECTED;
        return copy(kind, folder, named(wanted, manifestIn(folder)), folder);
    }

    private Candidate copy(Candidate.Kind kind, Path folder, Mapping manifest, Path manifestFolder) {
        String way = FileNames.relative(lockfileDirectory, folder);
        return Candidate.of(kind, "file:" + way, new Resolution.Directory(way), manifest, manifestFolder);
    }

    private Candidate archive(WantedDependency wanted, Path file) throws IOException {
        StoredPackage stored = fetcher.fetch(new PackageSource.LocalTarball(workspace.label(file), file, null));
        String reference = "file:" + FileNames.relative(lockfileDirectory, file);
        Resolution resolution = new Resolution.Tarball(reference, stored.integrity(), null, false);
        return Candidate.of(Candidate.Kind.ARCHIVE, reference, resolution, named(wanted, stored.manifest()), null);
    }

    private Mapping manifestIn(Path folder) throws IOException {
        Project project = workspace.projectIn(folder);
        Manifest manifest = project == null ? ManifestFile.readIn(folder, workspace.root()) : project.manifest();
        return manifest == null ? Mapping.EMPTY : manifest.document();
    }

    /** The name becomes a lockfile key and a path. A package without any manifest goes by its alias. */
    static Mapping named(WantedDependency wanted, Mapping manifest) {
        String name = manifest.isEmpty() && !wanted.alias().isEmpty() ? wanted.alias() : manifest.text("name");
        if (name == null) {
            throw Problem.of(
                            "ERR_PNPM_MISSING_PACKAGE_NAME",
                            "The package at " + wanted.shownSpecifier() + " has no name")
                    .hint("Add one to its manifest.")
                    .failure();
        } else if (!PackageName.isValid(name)) {
            throw Problem.of(
                            "ERR_PNPM_INVALID_DEPENDENCY_NAME",
                            "The package at " + wanted.shownSpecifier() + " has the invalid name \"" + name + "\"")
                    .hint("Correct the name in its manifest.")
                    .failure();
        }
        return manifest.with("name", name);
    }

    /** A downloaded package may depend on a folder of its own, and on nothing else on this machine. */
    public static Candidate inside(WantedDependency wanted, String path) {
        String folder = path.startsWith("./") ? path.substring(2) : path;
        if (!wanted.specifier().startsWith("file:")
                || ("/" + folder + "/").contains("/../")
                || folder.matches("[/~].*|.:.*|.*\\.(tgz|tar|gz)")) {
            throw Problem.of(
                            "ERR_PNPM_LOCAL_SUBDEP_NOT_ALLOWED",
                            "A downloaded package asks for the local path " + wanted.specifier())
                    .hint("Say in overrides where " + wanted.alias() + " is to come from.")
                    .failure();
        }
        return Candidate.of(
                Candidate.Kind.LINK,
                SnapshotKey.LINK + "<root>/" + folder,
                new Resolution.Directory(folder),
                Mapping.EMPTY,
                null);
    }
}
