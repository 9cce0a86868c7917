package io.github.jspnpm.run.internal;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.run.internal.graph.Task;
import io.github.jspnpm.run.internal.schedule.Outcome;
import io.github.jspnpm.script.ScriptRunner;
import java.io.IOException;
import java.util.Map;

/** Turns the failures of a goal's tasks into the goal's own. */
final class TaskFailures {
    private TaskFailures() {}

    /** @throws JspnpmException with every failure that is not tolerated */
    static void raise(Goal goal, Map<Task, Outcome> outcomes) throws IOException {
        Findings findings = new Findings();
        for (Map.Entry<Task, Outcome> entry : outcomes.entrySet()) {
            Throwable failure = entry.getValue().failure();
            if (failure instanceof JspnpmException known) {
                for (Problem problem : known.problems()) {
                    if (goal.request().toleratesFailureOf(entry.getKey())) {
                        String hint = problem.hint() + "\nThe build goes on, since test failures are ignored.";
                        goal.events().warn(problem.hint(hint.strip()));
                    } else {
                        findings.error(withRecursiveCode(problem, goal.settings()));
                    }
                }
            } else if (failure instanceof IOException broken) {
                throw broken;
            } else if (failure != null) {
                throw new IllegalStateException(entry.getKey() + " broke down", failure);
            }
        }
        findings.failOnErrors();
    }

    /** With the code by which pnpm ends a recursive run, which is what people search for. */
    private static Problem withRecursiveCode(Problem problem, Settings settings) {
        String code = settings.get(TaskSettings.BAIL) ? "ERR_PNPM_RECURSIVE_RUN_FIRST_FAIL" : "ERR_PNPM_RECURSIVE_FAIL";
        return problem.code().equals(ScriptRunner.SCRIPT_FAILED)
                ? new Problem(code, problem.message(), problem.location(), problem.hint())
                : problem;
    }
}
