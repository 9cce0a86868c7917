package io.github.jspnpm.run.internal.graph;

import io.github.jspnpm.config.ScriptSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.workspace.Project;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;

/** Which script a goal wants, in which projects, and how strictly. */
public final class ScriptRequest {
    private enum Purpose {
        BUILD,
        TEST,
        /** Tests whose failures are only warned of. */
        TOLERANT_TEST,
        SCRIPT,
        COMMAND
    }

    private final String script;
    private final Purpose purpose;
    private final Scope scope;

    private ScriptRequest(String script, Purpose purpose, Scope scope) {
        this.script = script;
        this.purpose = purpose;
        this.scope = scope;
    }

    public static ScriptRequest build(Settings settings, Scope scope) {
        return new ScriptRequest(settings.get(TaskSettings.BUILD_SCRIPT), Purpose.BUILD, scope);
    }

    public static ScriptRequest test(Settings settings, Scope scope, boolean ignoreFailures) {
        return new ScriptRequest(
                settings.get(TaskSettings.TEST_SCRIPT), ignoreFailures ? Purpose.TOLERANT_TEST : Purpose.TEST, scope);
    }

    public static ScriptRequest script(Settings settings, Scope scope) {
        String script = settings.get(TaskSettings.SCRIPT).orElse("");
        if (script.isBlank()) {
            throw Problem.of("ERR_PNPM_SCRIPT_NAME_IS_REQUIRED", "The run goal needs the name of a script")
                    .hint("Add -Djspnpm.script=NAME, or <script> to the execution.")
                    .failure();
        }
        return named(script, scope);
    }

    public static ScriptRequest named(String script, Scope scope) {
        return new ScriptRequest(script, Purpose.SCRIPT, scope);
    }

    public static ScriptRequest command(Settings settings, Scope scope) {
        String command = settings.get(TaskSettings.COMMAND).orElse("");
        if (command.isBlank()) {
            throw Problem.of("ERR_PNPM_EXEC_MISSING_COMMAND", "The exec goal needs a command")
                    .hint("Add -Djspnpm.command=\"…\", or <command> to the execution.")
                    .failure();
        }
        return new ScriptRequest(command, Purpose.COMMAND, scope);
    }

    /** The script's name or pattern, or the command. */
    public String script() {
        return script;
    }

    public boolean isCommand() {
        return purpose == Purpose.COMMAND;
    }

    public boolean isBuild() {
        return purpose == Purpose.BUILD;
    }

    public boolean isTest() {
        return purpose == Purpose.TEST || purpose == Purpose.TOLERANT_TEST;
    }

    /** Whether this is a task that was asked for, and not one that such a task waits for. */
    public boolean names(Task task) {
        return isCommand() || new ScriptSelector(script).in(task.project()).contains(task.name());
    }

    /** Whether it is a mistake when no project has the script. As with pnpm, having no tests is none. */
    public boolean needsScript() {
        return purpose == Purpose.SCRIPT && !script.equals("test");
    }

    /** Equal for tasks that are the same work: one script in one project, with the same {@link #variant}. */
    public String identityOf(Task task, Settings settings) {
        String kind = isCommand() ? "command " + settings.get(TaskSettings.SHELL_MODE) : "script";
        return String.join("\0", FileNames.text(task.project().directory()), task.name(), kind, variant(settings));
    }

    /** All that reaches a goal's scripts from its options: arguments, variables, Node and the shell. */
    public static String variant(Settings settings) {
        return Json.write(
                Sequence.of(List.of(
                        Sequence.ofTexts(settings.get(TaskSettings.ARGS)),
                        Mapping.of(new TreeMap<>(settings.get(ScriptSettings.ENVIRONMENT_VARIABLES)
                                .entries())),
                        Sequence.ofTexts(List.of(
                                settings.get(ScriptSettings.NODE_VERSION).orElse(""),
                                settings.get(ScriptSettings.USE_NODE_VERSION).orElse(""),
                                settings.get(ScriptSettings.NODE_OPTIONS).orElse(""),
                                settings.get(ScriptSettings.SCRIPT_SHELL).orElse(""))),
                        Scalar.of(settings.get(ScriptSettings.SHELL_EMULATOR)),
                        Scalar.of(settings.get(ScriptSettings.ENABLE_PRE_POST_SCRIPTS)))),
                "");
    }

    public boolean toleratesFailureOf(Task task) {
        return purpose == Purpose.TOLERANT_TEST && names(task);
    }

    public Scope scope() {
        return scope;
    }

    public List<Project> projects() {
        return scope.projects();
    }

    public Set<Project> reach() {
        return scope.reach();
    }

    public Set<Project> leftToOthers() {
        return scope.leftToOthers();
    }
}
