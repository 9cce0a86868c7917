package io.github.jspnpm.maven;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.Entry;
import io.github.jspnpm.config.GeneralSettings;
import io.github.jspnpm.config.Setting;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.lockfile.ParsedLockfile;
import io.github.jspnpm.maven.internal.BoundGoals;
import io.github.jspnpm.maven.internal.BuildCacheExtension;
import io.github.jspnpm.maven.internal.Components;
import io.github.jspnpm.maven.internal.ModuleArchive;
import io.github.jspnpm.maven.internal.SessionHooks;
import io.github.jspnpm.maven.internal.ShownPaths;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.ProjectFilter;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.Log;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.MavenProjectHelper;
import org.jspecify.annotations.Nullable;

/** One goal running in one module, with all that it needs from Maven. */
public final class Invocation {
    /** What a goal does. */
    @FunctionalInterface
    public interface Goal {
        void run(Invocation invocation) throws IOException;
    }

    private final ModuleView view;
    private final MojoExecution execution;
    private final Events events;
    private final Workspace workspace;
    private final List<Project> projects;
    private @Nullable Goal rest;

    private Invocation(ModuleView view, MojoExecution execution, Events events, Workspace workspace)
            throws IOException {
        this.view = view;
        this.execution = execution;
        this.events = events;
        this.workspace = workspace;
        this.projects =
                isCommandLine() ? filtered() : narrow(view.ownership(workspace).projectsOf(view.folder()));
    }

    /** Runs a goal unless it is skipped or has nothing to do in this module, and translates its failures. */
    public static void execute(MavenSession session, MavenProject module, MojoExecution execution, Log log, Goal goal)
            throws MojoFailureException {
        BoundGoals.noteThatOneRuns(session);
        ModuleView view = null;
        try {
            if (execution.getSource() != MojoExecution.Source.CLI) {
                view = new ModuleView(session, module, execution);
                runInLifecycle(view, execution, log, goal);
                return;
            }
            int occurrence = CommandLine.countOccurrence(session, module, execution);
            for (MavenProject due : CommandLine.due(session, module, execution, occurrence)) {
                view = new ModuleView(session, due, execution);
                runOnce(view, execution, occurrence, log, goal);
            }
            for (Invocation waiting : Build.of(session).takeWaiting()) {
                view = waiting.view;
                requireNonNull(waiting.rest).run(waiting);
            }
        } catch (JspnpmException e) {
            log.debug(e);
            throw Failures.of(e, view == null ? ShownPaths.UNCHANGED : LogEvents.pathsOf(view));
        } catch (UncheckedIOException e) {
            log.debug(e);
            throw Failures.of(requireNonNull(e.getCause()));
        } catch (IOException e) {
            log.debug(e);
            throw Failures.of(e);
        }
    }

    private static void runInLifecycle(ModuleView view, MojoExecution execution, Log log, Goal goal)
            throws IOException {
        Events events = eventsUnlessSkipped(view, log);
        if (events == null) {
            // A later build that does not skip must not get this one's jar.
            keepOutOfBuildCache(view, log);
            return;
        }
        // Before Maven copies its own resources, if any of our goals comes so early. validate writes nothing.
        if (!List.of("validate", "clean").contains(execution.getGoal())
                && view.build().isFirst("copies in " + view.folder())) {
            boolean givenAsProperty =
                    view.resources().isEmpty() && view.options().entry(TaskSettings.RESOURCES) != null;
            ModuleArchive.removeAbandonedCopies(view.module(), view.buildDirectory(), givenAsProperty, events);
        }
        Workspace workspace = view.workspace(events);
        if (workspace != null) {
            IdleConfiguration.check(view, execution, workspace, events);
            boolean executionCopies = workspace.settings().isSet(TaskSettings.RESOURCES);
            boolean moduleCopies = !view.resources().isEmpty();
            boolean ownsProjects =
                    !view.ownership(workspace).projectsOf(view.folder()).isEmpty();
            if (ownsProjects || moduleCopies || executionCopies) {
                keepOutOfBuildCache(view, log);
            }
            Invocation invocation = new Invocation(view, execution, events, workspace);
            // The projects whose outputs any execution of the module copies are checked, installed and reported on.
            boolean prepares = moduleCopies
                    && List.of("validate", "install", "sbom", "audit", "licenses")
                            .contains(execution.getGoal());
            if (!invocation.projects.isEmpty() || executionCopies || prepares) {
                goal.run(invocation);
            }
        }
    }

    /** Without the extension this comes too late for the lookup, but a module that is never saved is never found. */
    private static void keepOutOfBuildCache(ModuleView view, Log log) {
        if (view.build().isFirst("build cache of " + view.folder()) && BuildCacheExtension.isInstalled()) {
            BuildCacheExtension.leaveOut(view.session(), view.module());
            log.info("Maven's build cache is off for this module, because it does not see the JavaScript projects.");
        }
    }

    /** A goal on the command line runs once for each workspace. The other modules wait, and share a failure. */
    private static void runOnce(ModuleView view, MojoExecution execution, int occurrence, Log log, Goal goal)
            throws IOException {
        Events events = eventsUnlessSkipped(view, log);
        Path root = events == null ? null : view.root();
        if (events == null || root == null) {
            return;
        }
        view.build().once(root + "\n" + execution.getGoal() + "@" + execution.getExecutionId() + occurrence, () -> {
            ModuleView first = CommandLine.firstWith(root, view, execution);
            goal.run(new Invocation(first, execution, events, requireNonNull(first.workspace(events))));
            return true;
        });
    }

    private static @Nullable Events eventsUnlessSkipped(ModuleView view, Log log) {
        if (view.options().get(GeneralSettings.SKIP)) {
            log.info("Skipped: jspnpm.skip is set");
            return null;
        } else if (!view.speaksForPlugin()) {
            return null;
        }
        boolean interactive = view.session().getRequest().isInteractiveMode();
        Events events = new LogEvents(log, view.build(), interactive, () -> LogEvents.pathsOf(view));
        view.build().replay(events);
        return events;
    }

    public Workspace workspace() {
        return workspace;
    }

    public Settings settings() {
        return workspace.settings();
    }

    public Events events() {
        return events;
    }

    public MavenProject module() {
        return view.module();
    }

    public MavenSession session() {
        return view.session();
    }

    public String executionId() {
        return execution.getExecutionId();
    }

    /** The module's folder, with links resolved. */
    public Path moduleFolder() {
        return view.folder();
    }

    /** The phase in which the goal runs; null on the command line. */
    public @Nullable String phase() {
        return isCommandLine() ? null : requireNonNullElse(execution.getLifecyclePhase(), "");
    }

    /** Whether the goal was named on the command line, and so acts on the whole workspace. */
    public boolean isCommandLine() {
        return execution.getSource() == MojoExecution.Source.CLI;
    }

    /** What the filters select: of the module's own projects in the lifecycle, else of the whole workspace. */
    public List<Project> projects() {
        return projects;
    }

    /**
     * The projects to check and install. In the lifecycle these are the selected projects of every module in the
     * build, with all that they depend on, so that the first module does the work for all.
     */
    public List<Project> projectsInBuild() throws IOException {
        if (isCommandLine()) {
            return projects;
        }
        List<Project> wanted = new ArrayList<>();
        for (Project project : filtered()) {
            if (isInBuild(project)) {
                wanted.add(project);
            }
        }
        if (wanted.size() == workspace.projects().size()) {
            return workspace.projects();
        }
        List<Entry> resources = new ArrayList<>();
        for (Entry entry : entriesOfAllModules(TaskSettings.RESOURCES)) {
            if (view.reactor().isBuilding(entry.base())) {
                resources.add(entry);
            }
        }
        wanted.addAll(ModuleView.borrowed(workspace, resources));
        return workspace.inOrder(workspace.graph().withDependencies(wanted));
    }

    /**
     * What each module that runs the plugin gives for a setting in the plugin's configuration or in any execution's,
     * modules that {@code -pl} leaves out included. An entry's base is its module's folder.
     */
    public List<Entry> entriesOfAllModules(Setting<?> setting) throws IOException {
        return view.build().once("entries\n" + setting.name(), () -> {
            List<Entry> entries = new ArrayList<>();
            for (Map.Entry<Path, MavenProject> module : view.reactor().modules().entrySet()) {
                entries.addAll(MavenOptions.readAll(session(), module.getValue(), module.getKey(), setting.name()));
            }
            return entries;
        });
    }

    /** Whether the module that a project belongs to is part of this build. */
    public boolean isInBuild(Project project) throws IOException {
        return view.reactor().isBuilding(view.ownership(workspace).moduleOf(project));
    }

    /** The artifact id of the module that a project belongs to, or its folder when it is not part of this run. */
    public String moduleOf(Project project) throws IOException {
        Path folder = view.ownership(workspace).moduleOf(project);
        MavenProject module = view.reactor().modules().get(folder);
        return module == null ? workspace.label(folder) : module.getArtifactId();
    }

    /** The version of the module that a project belongs to, from its POM if it is not part of this run. */
    public String versionOfModule(Project project) throws IOException {
        return ModuleVersions.of(view, workspace, project);
    }

    /**
     * Does work for the first caller with this key in this workspace, until {@link #workspaceEdited}. All others wait
     * for it, and get its result or its failure.
     */
    public <T> T once(String key, Work<T> work) throws IOException {
        return view.build().once(view.build().generation(workspace.root()) + "goal\n" + key, work);
    }

    /**
     * Like {@link #once}, for work that must be done again for other projects or under other settings.
     *
     * @deprecated {@link io.github.jspnpm.api.Jspnpm} sees to it that its work is done once.
     */
    @Deprecated
    public <T> T onceFor(String key, List<Project> selection, Work<T> work) throws IOException {
        StringBuilder full =
                new StringBuilder(key).append('\n').append(settings().fingerprint());
        for (Project project : selection) {
            full.append('\n').append(project.id());
        }
        return once(full.toString(), work);
    }

    /**
     * Passes a lockfile from one goal to the next.
     *
     * @deprecated {@link io.github.jspnpm.api.Jspnpm} passes it from {@code validate} to {@code install}.
     */
    @Deprecated
    public ParsedLockfile parsedLockfile() {
        return view.build().parsedLockfile();
    }

    /** Warns when Maven may generate sources of a needed project only after this module. */
    public void checkModuleOrder() throws IOException {
        ModuleOrder.checkConcurrent(view, workspace, requireNonNullElse(phase(), ""));
        if (!isCommandLine() && view.reactor().modules().size() > 1) {
            new ModuleOrder(session().getProjects(), session().getProjectDependencyGraph())
                    .check(view, workspace, events);
        }
    }

    /** To be called by a goal that has changed manifests or settings, so that later goals read them again. */
    public void workspaceEdited() {
        view.build().startGeneration();
    }

    /** Runs an action when all modules are done or the build has failed, before Maven's summary. */
    public void atEnd(Runnable action) {
        SessionHooks.of(session()).atEnd(action);
    }

    /** When no goal follows this one on the command line, does more after it has run in every workspace. */
    public void ifLastGoal(Goal more) {
        if (isCommandLine() && CommandLine.isLast(session(), execution)) {
            rest = more;
            view.build().addWaiting(this);
        }
    }

    /** A Maven property such as {@code skipTests}: the command line's value, else the POM's, else null. */
    public @Nullable String property(String name) {
        String given = session()
                .getUserProperties()
                .getProperty(name, session().getSystemProperties().getProperty(name));
        return given == null ? module().getProperties().getProperty(name) : given;
    }

    /** The module's {@code target} folder. */
    public Path buildDirectory() {
        return view.buildDirectory();
    }

    /** Adds a file to the module's artifacts, so that Maven installs and deploys it. */
    public void attach(Path file, String type, String classifier) {
        Components.lookup(session(), MavenProjectHelper.class)
                .attachArtifact(module(), type, classifier, file.toFile());
    }

    private List<Project> narrow(List<Project> own) throws IOException {
        if (own.isEmpty() || !ProjectFilter.isSet(settings())) {
            return own;
        }
        Set<Project> selected = new HashSet<>(filtered());
        selected.retainAll(new HashSet<>(own));
        return workspace.inOrder(selected);
    }

    private List<Project> filtered() throws IOException {
        if (!ProjectFilter.isSet(settings())) {
            return workspace.projects();
        }
        return once("filter\n" + view.options().meaning(), () -> ProjectFilter.select(workspace, events));
    }
}
