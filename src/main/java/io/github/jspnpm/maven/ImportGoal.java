package io.github.jspnpm.maven;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.api.ImportRequest;
import io.github.jspnpm.api.Jspnpm;
import io.github.jspnpm.config.GeneralSettings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.maven.internal.PluginUse;
import io.github.jspnpm.maven.internal.ShownPaths;
import io.github.jspnpm.maven.internal.frontend.FrontendPlugin;
import io.github.jspnpm.workspace.Workspace;
import io.github.jspnpm.workspace.WorkspaceFinder;
import io.github.jspnpm.workspace.internal.SingleProjects;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.Log;
import org.apache.maven.project.MavenProject;

/**
 * The goal {@code import} for a whole reactor. It has no {@link Invocation}, because a workspace may be unreadable until
 * it is imported, and because frontend-maven-plugin knows where the front ends are. For the plugin's own Mojo.
 */
public final class ImportGoal {
    private final MavenSession session;
    private final MojoExecution execution;
    private final Log log;
    private final Events events;
    private final Map<Path, ImportRequest> imports = new LinkedHashMap<>();

    /** The workspace's folder for each working directory of frontend-maven-plugin. */
    private final Map<Path, Path> roots = new HashMap<>();

    private ImportGoal(MavenSession session, MojoExecution execution, Log log) {
        this.session = session;
        this.execution = execution;
        this.log = log;
        this.events = new LogEvents(log, Build.of(session), session.getRequest().isInteractiveMode(), this::paths);
    }

    /** The first module that Maven offers the goal to does the work for all. */
    public static void execute(MavenSession session, MojoExecution execution, Log log) throws MojoFailureException {
        ImportGoal goal = new ImportGoal(session, execution, log);
        try {
            Build.of(session).once("import", goal::run);
        } catch (JspnpmException e) {
            log.debug(e);
            throw Failures.of(e, goal.paths());
        } catch (UncheckedIOException e) {
            log.debug(e);
            throw Failures.of(requireNonNull(e.getCause()));
        } catch (IOException e) {
            log.debug(e);
            throw Failures.of(e);
        }
    }

    /** With several workspaces, a message does not tell from which its paths lead. */
    private ShownPaths paths() {
        return imports.size() == 1
                ? new ShownPaths(imports.keySet().iterator().next(), Build.shownFrom(session))
                : ShownPaths.UNCHANGED;
    }

    private boolean run() throws IOException {
        List<FrontendPlugin> replaced = new ArrayList<>();
        List<ModuleView> others = new ArrayList<>();
        for (MavenProject module : session.getProjects()) {
            ModuleView view = new ModuleView(session, module, execution);
            FrontendPlugin frontend = new FrontendPlugin(session, module);
            if (view.options().get(GeneralSettings.SKIP)) {
                log.info("Skipped: jspnpm.skip is set");
            } else if (addWorkingDirectories(view, frontend)) {
                replaced.add(frontend);
            } else {
                others.add(view);
            }
        }
        for (ModuleView view : others) {
            Path root = PluginUse.isIn(view.module()) || (replaced.isEmpty() && view.speaksForPlugin())
                    ? view.root()
                    : null;
            if (root != null) {
                imports.putIfAbsent(root, new ImportRequest(root, view.options(), null));
            }
        }
        Jspnpm.importLockfiles(List.copyOf(imports.values()), events);
        Build.of(session).startGeneration();
        printReplacements(replaced);
        return true;
    }

    private boolean addWorkingDirectories(ModuleView view, FrontendPlugin frontend) throws IOException {
        Map<Path, String> tools = frontend.tools();
        for (Map.Entry<Path, String> tool : tools.entrySet()) {
            Path project = tool.getKey().toRealPath();
            Path root = WorkspaceFinder.isWorkspace(project) ? project : SingleProjects.workspaceListing(project);
            root = root == null ? SingleProjects.rootOf(project) : root;
            roots.put(tool.getKey(), root);
            imports.putIfAbsent(root, new ImportRequest(root, view.options(), tool.getValue()));
        }
        return !tools.isEmpty();
    }

    private void printReplacements(List<FrontendPlugin> replaced) throws IOException {
        Map<Path, Workspace> workspaces = new HashMap<>();
        for (ImportRequest imported : imports.values()) {
            if (roots.containsValue(imported.root())) {
                // The import has given the warnings.
                Workspace workspace = Workspace.load(imported.root(), imported.options(), event -> {});
                roots.forEach((directory, root) -> {
                    if (root.equals(imported.root())) {
                        workspaces.put(directory, workspace);
                    }
                });
            }
        }
        // Modules that inherit a declaration have the same block for it.
        Set<String> printed = new HashSet<>();
        for (FrontendPlugin frontend : replaced) {
            frontend.printReplacements(
                    workspaces,
                    execution.getVersion(),
                    text -> {
                        if (printed.add(text)) {
                            log.info(text);
                        }
                    },
                    events);
        }
    }
}
