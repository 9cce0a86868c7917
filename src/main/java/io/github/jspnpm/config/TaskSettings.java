package io.github.jspnpm.config;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import java.util.List;
import java.util.Optional;

/** How scripts are run across projects. */
public final class TaskSettings {
    public static final Setting<Optional<String>> SCRIPT = Setting.optionalText(
                    "script", "The script for run, or a /regular expression/ for several.")
            .optionOnly();
    public static final Setting<Optional<String>> COMMAND =
            Setting.optionalText("command", "The command line for exec.").optionOnly();
    public static final Setting<List<String>> ARGS = Setting.texts(
                    "args", List.of(), "Arguments to add to each script or to the command.")
            .optionOnly();
    public static final Setting<Boolean> SHELL_MODE = Setting.flag(
                    "shellMode", true, "Gives command to the shell. When false, command is the name of a program.")
            .optionOnly();
    public static final Setting<String> BUILD_SCRIPT = Setting.text(
                    "buildScript", "build", "The script that the build goal runs.")
            .optionOnly();
    public static final Setting<String> TEST_SCRIPT = Setting.text(
                    "testScript", "test", "The script that the test goal runs.")
            .optionOnly();
    public static final Setting<String> DEV_SCRIPT = Setting.text(
                    "devScript", "dev", "The script that the dev goal starts, or a /regular expression/ for several.")
            .optionOnly();
    public static final Setting<Boolean> SKIP_TESTS = Setting.flag(
                    "skipTests",
                    false,
                    "Skips the test goal alone. By default as the properties skipTests and maven.test.skip say.")
            .optionOnly();
    public static final Setting<Boolean> TEST_FAILURE_IGNORE = Setting.flag(
                    "testFailureIgnore",
                    false,
                    "Only warns when tests fail. By default as the property maven.test.failure.ignore says.")
            .optionOnly();
    public static final Setting<Optional<Node>> RESOURCES = Setting.tree(
                    "resources",
                    "Output folders to put in the module's jar or war, each with project, directory, targetPath, includes and excludes.")
            .optionOnly();
    public static final Setting<Mapping> TASKS = Setting.mapping(
            "tasks",
            "For each script name, or project#script for one project, what it waits for, its limits, and its inputs and outputs.");
    public static final Setting<Mapping> CONCURRENCY_GROUPS =
            Setting.mapping("concurrencyGroups", "How many tasks of each concurrencyGroup may run at once.");
    public static final Setting<Integer> WORKSPACE_CONCURRENCY = Setting.number(
            "workspaceConcurrency",
            4,
            "How many scripts run at once in the whole build; by default no more than there are cores. 0 or less counts down from the cores.");
    public static final Setting<Boolean> BAIL =
            Setting.flag("bail", true, "Ends the other scripts when one fails. When false, independent ones carry on.");
    public static final Setting<Boolean> SORT =
            Setting.flag("sort", true, "Makes scripts wait for those they depend on.");
    public static final Setting<Boolean> REVERSE =
            Setting.flag("reverse", false, "Runs dependents before their dependencies.");
    public static final Setting<Boolean> PARALLEL = Setting.flag(
                    "parallel", false, "Starts all scripts at once, in no order and with no limit.")
            .optionOnly();
    public static final Setting<Boolean> SEQUENTIAL =
            Setting.flag("sequential", false, "Runs one script at a time.").optionOnly();
    public static final Setting<Optional<String>> RESUME_FROM = Setting.optionalText(
                    "resumeFrom", "Leaves out all that this project's script waits for.")
            .optionOnly();
    public static final Setting<Boolean> IF_PRESENT =
            Setting.flag("ifPresent", false, "Lets run succeed when no project has the script.");
    public static final Setting<List<String>> REQUIRED_SCRIPTS = Setting.texts(
            "requiredScripts", List.of(), "Scripts that every selected project must have when they are run.");
    public static final Setting<List<String>> SYNC_INJECTED_DEPS_AFTER_SCRIPTS = Setting.texts(
            "syncInjectedDepsAfterScripts",
            List.of(),
            "Scripts after which a project's injected copies are brought up to date.");
    public static final Setting<String> TASK_CACHE = Setting.choice(
                    "taskCache",
                    List.of("true", "false", "refresh"),
                    "Whether tasks with declared outputs are skipped or restored. With refresh they all run and are stored anew.")
            .own();
    public static final Setting<Integer> TASK_CACHE_SIZE = Setting.number(
                    "taskCacheSize",
                    2048,
                    "The megabytes that task results may take. The least recently used go first.")
            .own();

    private TaskSettings() {}
}
