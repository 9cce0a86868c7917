package io.github.jspnpm.api;

import io.github.jspnpm.config.Host;
import io.github.jspnpm.config.MavenSettings;
import io.github.jspnpm.config.Options;
import io.github.jspnpm.config.PackSettings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.node.internal.HookProcesses;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.ProjectFilter;
import io.github.jspnpm.workspace.Workspace;
import io.github.jspnpm.workspace.WorkspaceFinder;
import io.github.jspnpm.workspace.internal.SingleProjects;
import io.github.jspnpm.workspace.internal.foreign.BitWorkspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stands in for a build tool's module when a program has opened a workspace by its folder. */
final class WholeWorkspace implements BuildModule {
    private final Workspace workspace;
    private final List<Project> selected;
    private final Instant start;

    private WholeWorkspace(Workspace workspace, Instant start, Events events) throws IOException {
        this.workspace = workspace;
        this.selected = ProjectFilter.select(workspace, events);
        this.start = start;
    }

    static WholeWorkspace read(OpenRequest request, HookProcesses hooks, Events events) throws IOException {
        Path root = rootOf(request);
        Workspace workspace = Workspace.load(root, optionsOf(request, root), events);
        return new WholeWorkspace(hooks.serve(workspace, events), Instant.now(), events);
    }

    static Path rootOf(OpenRequest request) throws IOException {
        Path folder = request.directory().toAbsolutePath().normalize();
        Path root = Files.isDirectory(folder) ? rootAround(folder.toRealPath()) : null;
        if (root == null) {
            throw Problem.of(
                            "JSPNPM_NO_WORKSPACE",
                            "There is no " + Workspace.FILE + " or package.json in or above " + FileNames.text(folder))
                    .hint("Open the workspace's folder, or one below it.")
                    .failure();
        }
        return root;
    }

    static Options optionsOf(OpenRequest request, Path root) {
        Host host = Host.current(request.cacheHome().toAbsolutePath()).withEnvironment(request.environment());
        String home = host.variable(host.isWindows() ? "USERPROFILE" : "HOME");
        if (home != null) {
            host = new Host(
                    host.environment(),
                    FileNames.resolve(root, home),
                    host.cacheHome(),
                    host.os(),
                    host.cpu(),
                    host.libc());
        }
        return request.defaults().over(new Options(List.of(), host, () -> MavenSettings.NONE), root);
    }

    private static @Nullable Path rootAround(Path folder) throws IOException {
        Path workspace = WorkspaceFinder.above(folder);
        if (workspace != null) {
            return workspace;
        }
        Path project =
                SingleProjects.isMarked(folder, SingleProjects.marks(true)) ? folder : SingleProjects.above(folder);
        return project == null ? BitWorkspace.above(folder) : SingleProjects.rootOf(project);
    }

    WholeWorkspace readAgain(Events events) throws IOException {
        return new WholeWorkspace(workspace.readAgain(), start, events);
    }

    @Override
    public Workspace workspace() {
        return workspace;
    }

    @Override
    public Path folder() {
        return workspace.root();
    }

    @Override
    public Phase phase() {
        return Phase.NONE;
    }

    @Override
    public List<Project> projects() {
        return selected;
    }

    @Override
    public String nameOfModule(Project project) {
        return FileNames.name(workspace.root());
    }

    @Override
    public String versionOfModule(Project project) {
        throw Problem.of("JSPNPM_INVALID_SETTING", project + " belongs to no module whose version it could take")
                .at(workspace.settings().location(PackSettings.VERSION_FROM_POM))
                .hint("Give the version in newVersion.")
                .failure();
    }

    @Override
    public Instant buildStart() {
        return start;
    }
}
