package io.github.jspnpm.maven.internal;

import io.github.jspnpm.error.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.maven.execution.BuildSuccess;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** Binds the lifecycle goals, and finds out when Maven has not taken them. Such a build would pass without JavaScript. */
public final class BoundGoals {
    private static final List<String> GOALS = List.of("validate", "install", "build", "test", "pack");
    private static final List<String> USUAL_PHASES =
            List.of("validate", "compile", "test", "package", "verify", "install", "deploy");
    private static final String AWAITED = "jspnpm.awaited";

    private BoundGoals() {}

    /**
     * A goal that the POM lists stays as it is there. An execution named default-GOAL adjusts the bound one.
     *
     * @param buildPhase where {@code build} runs unless the POM says so; null for its usual phase
     * @return null if the module now has all the goals
     */
    public static @Nullable Problem bind(MavenSession session, MavenProject module, @Nullable String buildPhase) {
        Plugin plugin = module.getPlugin(PluginUse.KEY);
        List<PluginExecution> executions = new ArrayList<>();
        Map<String, PluginExecution> byId = new HashMap<>();
        for (PluginExecution written : plugin.getExecutions()) {
            PluginExecution copy = written.clone();
            executions.add(copy);
            byId.put(copy.getId(), copy);
        }
        int added = 0;
        for (String goal : missingIn(plugin)) {
            PluginExecution execution = byId.get("default-" + goal);
            if (execution == null) {
                execution = new PluginExecution();
                execution.setId("default-" + goal);
                executions.add(added++, execution);
            }
            execution.addGoal(goal);
            if (goal.equals("build") && buildPhase != null && execution.getPhase() == null) {
                execution.setPhase(buildPhase);
            } else if (goal.equals("validate") && execution.getPhase() == null) {
                session.getRepositorySession().getData().set(AWAITED, module);
            }
        }
        // Maven 4 takes an execution as it is at this moment, and sees no later change.
        plugin.setExecutions(executions);
        plugin.flushExecutionMap();
        module.getBuild().flushPluginMap();
        List<String> missing = missingIn(module.getPlugin(PluginUse.KEY));
        return missing.isEmpty() ? null : notBound(session, "did not take the goals " + missing + " into", module);
    }

    public static void noteThatOneRuns(MavenSession session) {
        session.getRepositorySession().getData().set(AWAITED, null);
    }

    /** Null unless a module with bound goals was built, and no goal ran in the whole build. */
    public static @Nullable Problem ignored(MavenSession session) {
        return session.getRepositorySession().getData().get(AWAITED) instanceof MavenProject module
                        && !Collections.disjoint(session.getGoals(), USUAL_PHASES)
                        && session.getResult().getBuildSummary(module) instanceof BuildSuccess
                ? notBound(session, "ran none of the goals that were bound in", module)
                : null;
    }

    private static List<String> missingIn(Plugin plugin) {
        List<String> missing = new ArrayList<>(GOALS);
        for (PluginExecution execution : plugin.getExecutions()) {
            missing.removeAll(execution.getGoals());
        }
        return missing;
    }

    private static Problem notBound(MavenSession session, String fault, MavenProject module) {
        String maven = ("Maven " + session.getSystemProperties().getProperty("maven.version", "")).strip();
        return Problem.of(
                        "JSPNPM_NOT_BOUND",
                        maven + " " + fault + " " + module.getArtifactId() + ", so its JavaScript is not built")
                .hint("Use a newer jspnpm, or list the goals " + String.join(", ", GOALS) + " in an execution.");
    }
}
