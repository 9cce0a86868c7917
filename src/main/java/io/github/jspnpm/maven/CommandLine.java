package io.github.jspnpm.maven;

import static java.util.Objects.requireNonNullElse;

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
        if (execution.getMojoDescriptor().isAggregator()) {
            // Maven offers it once, when all modules are through the goals before it.
            return session.getProjects();
        } else if (!followsAllPhases(session.getGoals(), execution, occurrence)) {
            return List.of(module);
        }
        String key = "arrivals\n" + execution.getGoal() + "@" + execution.getExecutionId() + "\n" + occurrence;
        int arrived = Build.of(session).once(key, AtomicInteger::new).incrementAndGet();
        return arrived == session.getProjects().size() ? session.getProjects() : List.of();
    }

    /** Whether the command line, or else the POM's default goal, ends with this goal. */
    static boolean isLast(MavenSession session, MojoExecution execution) {
        List<String> tasks = session.getGoals().isEmpty()
                ? List.of(requireNonNullElse(session.getTopLevelProject().getDefaultGoal(), "")
                        .split("\\s+"))
                : session.getGoals();
        return names(tasks.get(tasks.size() - 1), execution);
    }

    private static boolean names(String task, MojoExecution execution) {
        String ending = ":" + execution.getGoal() + "@" + execution.getExecutionId();
        return task.contains("jspnpm") && (task.contains("@") ? task : task + "@default-cli").endsWith(ending);
    }

    private static boolean followsAllPhases(List<String> tasks, MojoExecution execution, int occurrence) {
        int seen = 0;
        int lastPhase = -1;
        int place = -1;
        for (int i = 0; i < tasks.size(); i++) {
            String task = tasks.get(i);
            if (!task.contains(":")) {
                lastPhase = i;
            } else if (names(task, execution) && seen++ < occurrence) {
                place = i;
            }
        }
        return lastPhase >= 0 && place > lastPhase;
    }
}
