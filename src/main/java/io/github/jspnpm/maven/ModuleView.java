package io.github.jspnpm.maven;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.Entry;
import io.github.jspnpm.config.Host;
import io.github.jspnpm.config.Options;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.maven.internal.PluginUse;
import io.github.jspnpm.maven.internal.SessionHooks;
import io.github.jspnpm.node.internal.HookProcesses;
import io.github.jspnpm.run.internal.resources.ResourceEntry;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import io.github.jspnpm.workspace.internal.SingleProjects;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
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
    private final HookProcesses hooks;
    private final boolean runsHooks;

    /** @param execution null for the plugin's own configuration, before any goal runs */
    ModuleView(MavenSession session, MavenProject module, @Nullable MojoExecution execution) throws IOException {
        this.session = session;
        this.module = module;
        this.build = Build.of(session);
        // Without a POM, Maven's stand-in project has no folder.
        this.folder = requireNonNullElse(PluginUse.folder(module), Build.currentFolder(session));
        Shared shared = build.once("reactor", () -> new Shared(session));
        this.reactor = shared.reactor;
        this.locator = shared.locator;
        this.hooks = shared.hooks;
        this.runsHooks = execution != null || playsLifecycle(session.getGoals());
        String executionId = execution == null ? "" : execution.getExecutionId();
        this.options = new Options(
                MavenOptions.read(session, module, folder, executionId, execution), shared.host, shared.network);
    }

    /** What is the same for every module. */
    private static final class Shared {
        private final Reactor reactor;
        private final WorkspaceLocator locator;
        private final Host host;
        private final MavenNetwork network;
        private final HookProcesses hooks;

        Shared(MavenSession session) throws IOException {
            reactor = new Reactor(session);
            locator = new WorkspaceLocator(reactor, onlyFetches(session));
            Path repository = session.getRepositorySession()
                    .getLocalRepository()
                    .getBasedir()
                    .toPath();
            host = Host.current(repository.toAbsolutePath().resolve(".cache/jspnpm"));
            network = new MavenNetwork(session);
            hooks = new HookProcesses() {
                @Override
                protected void starting() {
                    SessionHooks.of(session).atEnd(this::close);
                }
            };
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

    /** The options that another of the module's executions gets. */
    Options optionsOf(String executionId) {
        return new Options(
                MavenOptions.read(session, module, folder, executionId, null), options.host(), options.maven());
    }

    Reactor reactor() {
        return reactor;
    }

    /** Maven offers a goal on the command line to every module. One that declares the plugin has its configuration. */
    boolean speaksForPlugin() {
        return !reactor.isPluginInBuild() || PluginUse.isIn(module);
    }

    Path buildDirectory() {
        return folder.resolve(
                module.getBasedir() == null ? "target" : module.getBuild().getDirectory());
    }

    /** The values of {@code resources} in the plugin's configuration and in its executions'. */
    List<Entry> resources() {
        return MavenOptions.readAll(session, module, folder, TaskSettings.RESOURCES.name());
    }

    /** The workspace's folder; null when the module has none and needs none. */
    @Nullable
    Path root() throws IOException {
        return locator.locate(this);
    }

    /** Null when the module has no workspace and needs none. */
    @Nullable
    Workspace workspace(Events events) throws IOException {
        Path root = root();
        if (root == null) {
            Problem passedOver = locator.passedOver(this);
            if (passedOver != null) {
                events.warn(passedOver);
            }
            return null;
        }
        Workspace workspace = load(root, events);
        for (Problem mistake : SingleProjects.mistakes(workspace)) {
            // The root's own module fails on it, but -pl may have left that one out.
            if (!reactor.isBuilding(
                    ownership(workspace).moduleOf(workspace.projects().get(0)))) {
                events.warn(mistake);
            }
        }
        if (isEmptyFind(workspace)) {
            events.warn(Problem.of(
                            "JSPNPM_EMPTY_WORKSPACE",
                            "The workspace that was found below " + module.getArtifactId() + ", "
                                    + FileNames.relative(folder, root.resolve(workspace.listingFile()))
                                    + ", has no project, so there is nothing to do")
                    .hint("If another is meant, set workspaceDirectory. Else correct its list of packages."));
        }
        return workspace;
    }

    /** Whether the search below the module has come upon a workspace without projects, such as a test's fixture. */
    boolean isEmptyFind(Workspace workspace) {
        return workspace.projects().isEmpty() && !folder.startsWith(workspace.root()) && !onlyFetches(session);
    }

    private Workspace load(Path root, Events events) throws IOException {
        String key = build.generation(root);
        return build.once(key + runsHooks + "workspace\n" + options.meaning(), () -> {
            Workspace read = build.once(
                    key + "projects",
                    () -> onlyFetches(session)
                            ? Workspace.loadPartial(root, options, events)
                            : Workspace.load(root, options, events));
            Workspace first = runsHooks ? build.once(key + "hooks", () -> hooks.serve(read, events)) : read;
            return first.settings().options().meaning().equals(options.meaning()) ? first : first.with(options, events);
        });
    }

    /**
     * Without a phase, the order of modules is not worth a Node. Maven loads the plugin anew for a goal on the command
     * line, so that one could not be shared with the goal.
     */
    private static boolean playsLifecycle(List<String> goals) {
        for (String goal : goals) {
            if (!goal.contains(":") || goal.startsWith("before:") || goal.startsWith("after:")) {
                return true;
            }
        }
        return goals.isEmpty();
    }

    /** Whether {@code fetch}, which needs no manifest, is the only goal of ours that this run can reach. */
    private static boolean onlyFetches(MavenSession session) {
        boolean fetches = false;
        for (String goal : session.getGoals()) {
            if (goal.contains("jspnpm") && !(goal.endsWith(":fetch") || goal.contains(":fetch@"))) {
                return false;
            }
            fetches |= goal.contains("jspnpm");
        }
        return fetches && !playsLifecycle(session.getGoals());
    }

    /** The module's own projects, and those whose outputs it takes as resources. */
    Set<Project> used(Workspace workspace) throws IOException {
        Set<Project> used = new LinkedHashSet<>(ownership(workspace).projectsOf(folder));
        used.addAll(borrowed(workspace, resources()));
        return used;
    }

    /** The projects that entries of {@code resources} name. */
    static List<Project> borrowed(Workspace workspace, List<Entry> entries) {
        return entries.isEmpty() ? List.of() : ResourceEntry.projectsOf(ResourceEntry.readAll(workspace, entries));
    }

    Ownership ownership(Workspace workspace) throws IOException {
        return build.once(
                build.generation(workspace.root()) + "ownership", () -> new Ownership(workspace, reactor, folder));
    }
}
