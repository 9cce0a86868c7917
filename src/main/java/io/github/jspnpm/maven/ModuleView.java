package io.github.jspnpm.maven;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.Entry;
import io.github.jspnpm.config.Host;
import io.github.jspnpm.config.Options;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.run.Resource;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** One module's options, its workspace, and its share of the projects. */
final class ModuleView {
    private final MavenSession session;
    private final MavenProject module;
    private final Build build;
    private final Path folder;
    private final Options options;
    private final Reactor reactor;
    private final WorkspaceLocator locator;

    ModuleView(MavenSession session, MavenProject module, String executionId) throws IOException {
        this.session = session;
        this.module = module;
        this.build = Build.of(session);
        // Without a POM, Maven's stand-in project has no folder.
        this.folder = requireNonNullElse(PluginUse.folder(module), Path.of("").toAbsolutePath());
        Shared shared = build.once("reactor", () -> new Shared(session));
        this.reactor = shared.reactor;
        this.locator = shared.locator;
        this.options =
                new Options(MavenOptions.read(session, module, folder, executionId), shared.host, shared.network);
    }

    /** What is the same for every module. */
    private static final class Shared {
        private final Reactor reactor;
        private final WorkspaceLocator locator;
        private final Host host;
        private final MavenNetwork network;

        Shared(MavenSession session) throws IOException {
            reactor = new Reactor(session);
            locator = new WorkspaceLocator(reactor);
            Path repository = session.getRepositorySession()
                    .getLocalRepository()
                    .getBasedir()
                    .toPath();
            host = Host.current(repository.toAbsolutePath().resolve(".cache/jspnpm"));
            network = new MavenNetwork(session);
        }
    }

    MavenSession session() {
        return session;
    }

    MavenProject module() {
        return module;
    }

    Build build() {
        return build;
    }

    Path folder() {
        return folder;
    }

    Options options() {
        return options;
    }

    Reactor reactor() {
        return reactor;
    }

    /** Null when the module has no workspace and needs none. */
    @Nullable
    Workspace workspace(Events events) throws IOException {
        Path root = locator.locate(module, folder, options);
        if (root == null) {
            return null;
        }
        String key = build.generation(root);
        return build.once(key + "workspace\n" + options.meaning(), () -> {
            Workspace first = build.once(key + "projects", () -> Workspace.load(root, options, events));
            return first.settings().options().meaning().equals(options.meaning()) ? first : first.with(options, events);
        });
    }

    /** The module's own projects, and those whose outputs it takes as resources. */
    Set<Project> used(Workspace workspace) throws IOException {
        Set<Project> used = new LinkedHashSet<>(ownership(workspace).projectsOf(folder));
        used.addAll(borrowed(workspace, MavenOptions.readAll(session, module, folder, TaskSettings.RESOURCES.name())));
        return used;
    }

    /** The projects that entries of {@code resources} name. */
    static List<Project> borrowed(Workspace workspace, List<Entry> entries) {
        if (entries.isEmpty()) {
            return List.of();
        }
        List<Project> projects = new ArrayList<>();
        for (Resource resource : Resource.readAll(workspace, entries)) {
            projects.add(resource.project());
        }
        return projects;
    }

    Ownership ownership(Workspace workspace) throws IOException {
        return build.once(
                build.generation(workspace.root()) + "ownership", () -> new Ownership(workspace, reactor, folder));
    }
}
