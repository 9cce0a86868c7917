package io.github.jspnpm.maven;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.GeneralSettings;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.maven.internal.BoundGoals;
import io.github.jspnpm.maven.internal.BuildCacheExtension;
import io.github.jspnpm.maven.internal.ModuleArchive;
import io.github.jspnpm.maven.internal.PluginUse;
import io.github.jspnpm.maven.internal.Resumption;
import io.github.jspnpm.maven.internal.SessionHooks;
import io.github.jspnpm.maven.internal.Upstream;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** What {@code <extensions>true</extensions>} does: binds the lifecycle goals, and orders the modules. */
public final class LifecycleBinding extends AbstractMavenLifecycleParticipant {

    @Override
    public void afterProjectsRead(MavenSession session) {
        // An IDE also calls this for a session without modules.
        List<MavenProject> modules = requireNonNullElse(session.getProjects(), List.of());
        Problem problem = gapInResumedBuild(session);
        boolean concurrent = ModuleOrder.isConcurrent(session);
        ModuleOrder order = new ModuleOrder(modules, session.getProjectDependencyGraph());
        List<MavenProject> working = new ArrayList<>();
        for (MavenProject module : modules) {
            Plugin plugin = module.getPlugin(PluginUse.KEY);
            if (plugin != null && plugin.isExtensions() && (modules.size() == 1 || survey(session, module, order))) {
                working.add(module);
                String phase = concurrent && order.awaitsGenerator(module) ? ModuleOrder.AFTER_GENERATORS : null;
                Problem unbound = BoundGoals.bind(session, module, phase);
                problem = problem == null ? unbound : problem;
            }
        }
        if (BuildCacheExtension.isInstalled()) {
            keepOutOfBuildCache(session, modules, working);
        }
        if (order.hasMovedAny()) {
            SessionHooks.of(session).atStart(order::undo);
        }
        Failures.stopSessionOn(problem);
    }

    @Override
    public void afterSessionEnd(MavenSession session) {
        Failures.stopSessionOn(BoundGoals.ignored(session));
    }

    private static void keepOutOfBuildCache(
            MavenSession session, List<MavenProject> modules, List<MavenProject> working) {
        for (MavenProject module : modules) {
            if (working.contains(module) || BuildCacheExtension.needsUnbuiltModule(session, module)) {
                BuildCacheExtension.leaveOut(session, module);
            }
        }
    }

    /** Orders the whole build on trial, as the run that failed did. */
    private static @Nullable Problem gapInResumedBuild(MavenSession session) {
        if (requireNonNullElse(session.getRequest().getResumeFrom(), "").isEmpty()) {
            return null;
        }
        List<MavenProject> written = Resumption.wholeBuild(session);
        ModuleOrder trial = new ModuleOrder(written, null);
        try {
            for (MavenProject module : written) {
                Plugin plugin = module.getPlugin(PluginUse.KEY);
                if (plugin != null && plugin.isExtensions()) {
                    survey(session, module, trial);
                }
            }
            return Resumption.gap(session, written, new Upstream(written).sorted());
        } finally {
            trial.undo();
        }
    }

    /** Orders a module, and tells whether it has anything to do. An idle goal would still cost Maven's own time. */
    private static boolean survey(MavenSession session, MavenProject module, ModuleOrder order) {
        try {
            ModuleView view = new ModuleView(session, module, null);
            if (view.options().get(GeneralSettings.SKIP)) {
                return true;
            }
            Workspace workspace = view.workspace(view.build().deferred());
            if (workspace != null) {
                order.placeAfterSuppliers(view, workspace);
                if (!view.used(workspace).isEmpty()
                        || view.options().entry(TaskSettings.RESOURCES) != null
                        || view.isEmptyFind(workspace)) {
                    return true;
                }
            }
            // An execution may name a workspace of its own, and the copies of an entry that has gone must be removed.
            return PluginUse.givesItself(module, TaskSettings.RESOURCES.name())
                    || ModuleArchive.hasCopies(view.buildDirectory());
        } catch (IOException | UncheckedIOException | JspnpmException e) {
            // The first goal meets the same failure, and reports it in its place in the log.
            return true;
        }
    }
}
