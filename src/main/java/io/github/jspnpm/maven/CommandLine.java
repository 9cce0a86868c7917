package io.github.jspnpm.maven;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;

/** When a goal that is named on the command line runs. Maven offers it to each module in turn. */
final class CommandLine {
    private CommandLine() {}

    /**
     * The modules to run the goal for now. A goal that follows the last phase is meant to see that phase's results in
     * every module, so then the last module to arrive runs it for all.
     */
    static List<MavenProject> due(MavenSession session, MavenProject module, MojoExecution execution)
            throws IOException {
        if (!followsAllPhases(session.getGoals(), execution.getGoal())) {
            return List.of(module);
        }
        String key = "arrivals\n" + execution.getGoal() + "@" + execution.getExecutionId();
        int arrived = Build.of(session).once(key, AtomicInteger::new).incrementAndGet();
        return arrived == session.getProjects().size() ? session.getProjects() : List.of();
    }

    private static boolean followsAllPhases(List<String> tasks, String goal) {
        int lastPhase = -1;
        int place = -1;
        for (int i = 0; i < tasks.size(); i++) {
            String task = tasks.get(i);
            if (!task.contains(":")) {
                lastPhase = i;
            } else if (task.contains("jspnpm") && (task + "@").contains(":" + goal + "@")) {
                place = i;
            }
        }
        return lastPhase >= 0 && place > lastPhase;
    }
}
