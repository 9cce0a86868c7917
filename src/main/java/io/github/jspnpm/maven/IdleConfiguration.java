package io.github.jspnpm.maven;

import io.github.jspnpm.config.EditSettings;
import io.github.jspnpm.config.Setting;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.maven.internal.PluginUse;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.List;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Warns about what a POM says to an execution in vain. */
final class IdleConfiguration {
    private IdleConfiguration() {}

    static void check(ModuleView view, MojoExecution execution, Workspace workspace, Events events) throws IOException {
        String goal = execution.getGoal();
        if (goal.equals("build") || goal.equals("test")) {
            checkDisplaced(view, goal, workspace, events);
        } else if (goal.equals("run") || goal.equals("exec")) {
            checkReach(view, execution, workspace, events);
        }
    }

    /** A goal that the POM lists is not bound a second time, so listing it for another script drops the usual one. */
    private static void checkDisplaced(ModuleView view, String goal, Workspace workspace, Events events)
            throws IOException {
        MavenProject module = view.module();
        Plugin plugin = module.getPlugin(PluginUse.KEY);
        String bound = "default-" + goal;
        if (plugin == null || !plugin.isExtensions()) {
            return;
        }
        for (PluginExecution execution : plugin.getExecutions()) {
            if (bound.equals(execution.getId())
                    && (execution.getGoals().contains(goal) || "none".equals(execution.getPhase()))) {
                return;
            }
        }
        Setting<String> option = goal.equals("build") ? TaskSettings.BUILD_SCRIPT : TaskSettings.TEST_SCRIPT;
        String usual = view.optionsOf(bound).get(option);
        List<PluginExecution> listed = PluginUse.executionsOf(module, goal);
        for (PluginExecution execution : listed) {
            if (view.optionsOf(execution.getId()).get(option).equals(usual)) {
                return;
            }
        }
        boolean dropped = false;
        for (Project project : workspace.graph().withDependencies(view.used(workspace))) {
            dropped |= project.manifest().scripts().containsKey(usual);
        }
        if (dropped && !listed.isEmpty()) {
            String execution = "<execution><id>" + bound + "</id>";
            events.warn(Problem.of(
                            "JSPNPM_DISPLACED_EXECUTION",
                            "The execution " + listed.get(0).getId() + " takes the place of " + bound + ", so the \""
                                    + usual + "\" scripts do not run")
                    .hint("To run them too, add " + execution + "<goals><goal>" + goal
                            + "</goal></goals></execution>.\nIf that is meant, add " + execution
                            + "<phase>none</phase></execution>."));
        }
    }

    private static void checkReach(ModuleView view, MojoExecution running, Workspace workspace, Events events)
            throws IOException {
        MavenProject module = view.module();
        String id = running.getExecutionId();
        for (Plugin block : PluginUse.ownBlocks(module)) {
            for (PluginExecution execution : block.getExecutions()) {
                if (!id.equals(execution.getId())) {
                    continue;
                }
                if (execution.getConfiguration() instanceof Xpp3Dom given
                        && given.getChild(TaskSettings.RESOURCES.name()) != null
                        && !execution.getGoals().contains("build")) {
                    events.warn(
                            Problem.of(
                                            "JSPNPM_IDLE_CONFIGURATION",
                                            "The resources of the execution " + id + " are not copied")
                                    .hint(
                                            "Only the build goal copies. Move them to its execution, or to the plugin's configuration."));
                }
                if (!PluginUse.isAggregator(module)
                        && view.ownership(workspace).projectsOf(view.folder()).isEmpty()
                        && !workspace.settings().get(EditSettings.WORKSPACE_ROOT)) {
                    events.warn(Problem.of(
                                    "JSPNPM_IDLE_CONFIGURATION",
                                    "The execution " + id + " runs nothing, because no project belongs to "
                                            + module.getArtifactId())
                            .hint("Move it to the module whose folder holds the project."));
                }
            }
        }
    }
}
