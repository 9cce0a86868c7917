package io.github.jspnpm.maven;

import io.github.jspnpm.config.GeneralSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;

/** When a goal that is named on the command line runs. Maven offers it to each module in turn. */
final class CommandLine {
    private CommandLine() {}

    /** How often the module has been offered this goal, which a command line may name more than once. */
    static int countOccurrence(MavenSession session, MavenProject module, MojoExecution execution) throws IOException {
        String key = "offers\n" + execution.getGoal() + "@" + execution.getExecutionId() + "\n" + module.getId();
        return Build.of(session).once(key, AtomicInteger::new).incrementAndGet();
    }

    /** The first module of the build with this workspace. In a parallel build another may get there before it. */
    static ModuleView firstWith(Path root, ModuleView arrived, MojoExecution execution) throws IOException {
        MavenSession session = arrived.session();
        for (MavenProject module : session.isParallel() ? session.getProjects() : List.<MavenProject>of()) {
            ModuleView view = new ModuleView(session, module, execution);
            if (view.speaksForPlugin() && !view.options().get(GeneralSettings.SKIP) && root.equals(view.root())) {
                return view;
            }
        }
        return arrived;
    }

    /**
     * The modules to run the goal for now. A goal that follows the last phase is meant to see that phase's results in
     * every module, so then the last module to arrive runs it for all.
     */
    static List<MavenProject> due(MavenSession session, MavenProject module, MojoExecution execution, int occurrence)
            throws IOException {
        if (!followsAllPhases(session.getGoals(), execution, occurrence)) {
            return List.of(module);
        }
        String key = "arrivals\n" + execution.getGoal() + "@" + execution.getExecutionId() + "\n" + occurrence;
        int arrived = Build.of(session).once(key, AtomicInteger::new).incrementAndGet();
        return arrived == session.getProjects().size() ? session.getProjects() : List.of();
    }

    private static boolean followsAllPhases(List<String> tasks, MojoExecution execution, int occurrence) {
        String ending = ":" + execution.getGoal() + "@" + execution.getExecutionId();
        int seen = 0;
        int lastPhase = -1;
        int place = -1;
        for (int i = 0; i < tasks.size(); i++) {
            String task = tasks.get(i);
            if (!task.contains(":")) {
                lastPhase = i;
            } else if (task.contains("jspnpm")
                    && (task.contains("@") ? task : task + "@default-cli").endsWith(ending)
                    && seen++ < occurrence) {
                place = i;
            }
        }
        return lastPhase >= 0 && place > lastPhase;
    }
}
