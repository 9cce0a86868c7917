package io.github.jspnpm.run;

import io.github.jspnpm.config.ScriptSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.workspace.Project;
import java.util.List;
import java.util.Set;

/** Which script a goal wants, in which projects, and how strictly. */
public final class TaskRequest {
    private enum Purpose {
        /** A step of the lifecycle, which a project need not have a script for. */
        PHASE,
        /** The same, and its failures are only warned of. */
        TOLERANT_PHASE,
        SCRIPT,
        COMMAND
    }

    private final String script;
    private final Purpose purpose;
    private final Selection selection;

    private TaskRequest(String script, Purpose purpose, Selection selection) {
        this.script = script;
        this.purpose = purpose;
        this.selection = selection;
    }

    public static TaskRequest build(Settings settings, Selection selection) {
        return new TaskRequest(settings.get(TaskSettings.BUILD_SCRIPT), Purpose.PHASE, selection);
    }

    public static TaskRequest test(Settings settings, Selection selection, boolean ignoreFailures) {
        return new TaskRequest(
                settings.get(TaskSettings.TEST_SCRIPT),
                ignoreFailures ? Purpose.TOLERANT_PHASE : Purpose.PHASE,
                selection);
    }

    public static TaskRequest script(Settings settings, Selection selection) {
        String script = settings.get(TaskSettings.SCRIPT).orElse("");
        if (script.isBlank()) {
            throw Problem.of("ERR_PNPM_SCRIPT_NAME_IS_REQUIRED", "The run goal needs the name of a script")
                    .hint("Add -Djspnpm.script=NAME, or <script> to the execution.")
                    .failure();
        }
        return new TaskRequest(script, Purpose.SCRIPT, selection);
    }

    public static TaskRequest command(Settings settings, Selection selection) {
        String command = settings.get(TaskSettings.COMMAND).orElse("");
        if (command.isBlank()) {
            throw Problem.of("ERR_PNPM_EXEC_MISSING_COMMAND", "The exec goal needs a command")
                    .hint("Add -Djspnpm.command=\"…\", or <command> to the execution.")
                    .failure();
        }
        return new TaskRequest(command, Purpose.COMMAND, selection);
    }

    /** The script's name or pattern, or the command. */
    String script() {
        return script;
    }

    boolean isCommand() {
        return purpose == Purpose.COMMAND;
    }

    /** Whether it is a mistake when no project has the script. As with pnpm, having no tests is none. */
    boolean needsScript() {
        return purpose == Purpose.SCRIPT && !script.equals("test");
    }

    /**
     * Equal for tasks that are the same work. Two executions may run one script with different variables on purpose,
     * whereas a library that two modules need is built once, whatever variables each has.
     */
    String identityOf(Task task, Settings settings) {
        boolean named =
                (purpose == Purpose.SCRIPT || isCommand()) && task.name().equals(script);
        Mapping variables = named ? settings.get(ScriptSettings.ENVIRONMENT_VARIABLES) : Mapping.EMPTY;
        return task.id() + "\0" + isCommand() + settings.get(TaskSettings.ARGS) + variables;
    }

    boolean toleratesFailureOf(Task task) {
        return purpose == Purpose.TOLERANT_PHASE
                && new ScriptSelector(script).in(task.project()).contains(task.name());
    }

    Selection selection() {
        return selection;
    }

    List<Project> projects() {
        return selection.projects();
    }

    Set<Project> reach() {
        return selection.reach();
    }

    Set<Project> leftToOthers() {
        return selection.leftToOthers();
    }
}
