package io.github.jspnpm.script;

import io.github.jspnpm.config.Host;
import io.github.jspnpm.config.ScriptSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.script.internal.advice.Complaints;
import io.github.jspnpm.script.internal.advice.DeclarationAdvice;
import io.github.jspnpm.script.internal.process.Command;
import io.github.jspnpm.script.internal.process.CommandSyntax;
import io.github.jspnpm.script.internal.process.Job;
import io.github.jspnpm.script.internal.process.Jobs;
import io.github.jspnpm.script.internal.process.PathVariable;
import io.github.jspnpm.script.internal.process.PosixSyntax;
import io.github.jspnpm.script.internal.process.ProcessGuard;
import io.github.jspnpm.script.internal.process.ScriptOutput;
import io.github.jspnpm.script.internal.process.Streams;
import io.github.jspnpm.script.internal.process.WindowsSyntax;
import io.github.jspnpm.script.internal.shell.Shell;
import io.github.jspnpm.script.internal.shell.ShellState;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs scripts and commands. Safe for many threads.
 *
 * <p>Each method returns when its script has ended. A failure is a {@link JspnpmException} that names the package, the
 * command and its last lines. After {@link #cancel} or an interrupt it is an {@link InterruptedIOException}, and the
 * script's processes are gone.
 */
public final class ScriptRunner {
    /** The code of the problem that a script's own failure is. */
    public static final String SCRIPT_FAILED = "ELIFECYCLE";

    private static final int INTERRUPTED = 130;
    private static final String COMMAND_FAILED = "ERR_PNPM_RECURSIVE_EXEC_FIRST_FAIL";

    private final Settings settings;
    private final Events events;
    private final Tools.Source source;
    private final Map<String, String> added;
    private final Jobs jobs;
    private final Supplier<Map<Path, Manifest>> projects;
    private final CommandSyntax syntax;

    public ScriptRunner(Settings settings, Events events, Tools.Source source) {
        this(settings, events, source, Map.of(), new Jobs(null), Map::of);
    }

    private ScriptRunner(
            Settings settings,
            Events events,
            Tools.Source source,
            Map<String, String> added,
            Jobs jobs,
            Supplier<Map<Path, Manifest>> projects) {
        this.settings = settings;
        this.events = events;
        this.source = source;
        this.added = added;
        this.jobs = jobs;
        this.projects = projects;
        this.syntax = CommandSyntax.of(settings.host().isWindows());
    }

    /** A runner that sends what scripts print to another receiver, and is cancelled together with this one. */
    public ScriptRunner withEvents(Events receiver) {
        return new ScriptRunner(settings, receiver, source, added, jobs, projects);
    }

    /** A runner that adds these variables, and is cancelled together with this one. */
    public ScriptRunner withVariables(Map<String, String> variables) {
        Map<String, String> all = new LinkedHashMap<>(added);
        all.putAll(variables);
        return new ScriptRunner(settings, events, source, all, jobs, projects);
    }

    /** A runner for dev servers and watchers. Their input stays open, and they end with the guard. */
    public ScriptRunner guardedBy(ProcessGuard guard) {
        return new ScriptRunner(settings, events, source, added, new Jobs(guard), projects);
    }

    /** A runner whose failures say which of these projects, given by their folders, should declare a missing package. */
    public ScriptRunner knowing(Supplier<Map<Path, Manifest>> workspace) {
        return new ScriptRunner(settings, events, source, added, jobs, workspace);
    }

    /**
     * Runs a script between its pre and post scripts, which get no arguments.
     *
     * @return false when the package has no such script
     */
    public boolean run(ScriptPackage owner, String name, List<String> arguments) throws IOException {
        String body = owner.manifest().scripts().get(name);
        if (body == null || body.isBlank()) {
            return false;
        }
        // A script that names its neighbour is taken to call it itself.
        boolean neighbours = settings.get(ScriptSettings.ENABLE_PRE_POST_SCRIPTS);
        if (neighbours && !body.contains("pre" + name)) {
            runHook(owner, "pre" + name);
        }
        runScript(owner, name, body, arguments);
        if (neighbours && !body.contains("post" + name)) {
            runHook(owner, "post" + name);
        }
        return true;
    }

    /**
     * Runs one script alone, such as {@code prepack}.
     *
     * @return false when the package has no such script
     */
    public boolean runHook(ScriptPackage owner, String name) throws IOException {
        String body = owner.manifest().scripts().get(name);
        if (body == null || body.isBlank()) {
            return false;
        }
        // This guard against other package managers would download itself only to find pnpm.
        if (!body.strip().equals("npx only-allow pnpm")) {
            runScript(owner, name, body, List.of());
        }
        return true;
    }

    /** Runs a program with these arguments, which no shell reads. */
    public void exec(ScriptPackage owner, List<String> command) throws IOException {
        Tools tools = source.toolsFor(owner);
        Map<String, String> variables = environment().forCommand(owner, tools, String.join(" ", command));
        String name = command.isEmpty() ? "" : command.get(0);
        Path program = new PathVariable(variables, settings.host().isWindows()).find(name, owner.directory());
        if (program == null) {
            throw Problem.of(COMMAND_FAILED, owner.label() + ": command \"" + name + "\" not found")
                    .hint("Add the package that has it to the project or to the workspace's root, and install.")
                    .failure();
        }
        List<String> arguments = syntax.program(program, command.subList(1, command.size()), variables);
        Step step = new Step(owner, null, String.join(" ", command), tools);
        perform(step, (job, streams) -> job.execute(new Command(arguments, owner.directory(), variables), streams));
    }

    /** Runs a line in the shell that runs scripts. */
    public void execInShell(ScriptPackage owner, String line) throws IOException {
        Tools tools = source.toolsFor(owner);
        inShell(new Step(owner, null, line, tools), environment().forCommand(owner, tools, line));
    }

    /** Ends every script that this runner runs, with all that it started, and lets no other begin. */
    public void cancel() {
        jobs.cancel();
    }

    /** @param script null for a command */
    private record Step(ScriptPackage owner, @Nullable String script, String line, Tools tools) {}

    @FunctionalInterface
    private interface Work {
        int run(Job job, Streams streams) throws IOException;
    }

    private ScriptEnvironment environment() {
        return new ScriptEnvironment(settings, syntax, added);
    }

    private void runScript(ScriptPackage owner, String name, String body, List<String> arguments) throws IOException {
        String shell = scriptShell();
        boolean posix = shell == null ? settings.get(ScriptSettings.SHELL_EMULATOR) : !WindowsSyntax.isCmd(shell);
        CommandSyntax quoting = posix ? new PosixSyntax() : syntax;
        StringBuilder line = new StringBuilder(arguments.isEmpty() ? body : body.stripTrailing());
        for (String argument : arguments) {
            line.append(' ').append(quoting.quote(argument));
        }
        Step step = new Step(owner, name, line.toString(), source.toolsFor(owner));
        inShell(step, environment().forScript(owner, step.tools(), name, step.line()));
    }

    private void inShell(Step step, Map<String, String> variables) throws IOException {
        Path directory = step.owner().directory();
        if (settings.get(ScriptSettings.SHELL_EMULATOR) && scriptShell() == null) {
            ShellState state =
                    new ShellState(directory, variables, settings.host().isWindows());
            perform(step, (job, streams) -> new Shell(job, state).run(step.line(), streams));
            return;
        }
        List<String> arguments = syntax.shell(step.line(), findShell(), variables);
        perform(step, (job, streams) -> job.execute(new Command(arguments, directory, variables), streams));
    }

    private @Nullable String scriptShell() {
        return settings.get(ScriptSettings.SCRIPT_SHELL)
                .filter(shell -> !shell.isBlank())
                .orElse(null);
    }

    /** Looked for among the user's programs, so that no dependency's command can stand in for it. */
    private @Nullable String findShell() {
        String shell = scriptShell();
        if (shell == null) {
            return null;
        }
        Host host = settings.host();
        Path file = new PathVariable(host.environment(), host.isWindows()).find(shell, settings.root());
        if (file == null) {
            throw Problem.of("JSPNPM_SCRIPT_SHELL_NOT_FOUND", "scriptShell names no program: " + shell)
                    .at(settings.location(ScriptSettings.SCRIPT_SHELL))
                    .hint("Give a program on PATH, or a path from the workspace's root.")
                    .failure();
        }
        return host.isWindows() ? file.toString() : FileNames.text(file);
    }

    private void perform(Step step, Work work) throws IOException {
        String label = step.owner().label();
        events.output(label, (step.script() == null ? "$ " : step.script() + "$ ") + step.line());
        Complaints complaints = new Complaints();
        ScriptOutput output = new ScriptOutput(line -> {
            events.output(label, line);
            complaints.read(line);
        });
        Job job = jobs.open(step.tools().whileWaiting());
        int code;
        try (output) {
            code = work.run(job, new Streams(null, output, output));
            // Ctrl-C may end the shell before the JVM notices, and a shell's background children ignore it.
            if (code == INTERRUPTED) {
                job.cancel();
            }
        } catch (InterruptedIOException cancelled) {
            throw cancelled;
        } catch (IOException e) {
            throw failure(step, "could not be run (" + e.getMessage() + ")", List.of())
                    .failure(e);
        } finally {
            jobs.close(job);
        }
        if (code != 0) {
            String advice = adviceOn(complaints, step.owner());
            throw failure(step, "failed with exit code " + code, output.lastLines())
                    .hint(!advice.isEmpty() ? advice : hint(code, step.owner()))
                    .failure();
        }
    }

    private static Problem failure(Step step, String outcome, List<String> lastLines) {
        String script = step.script();
        StringBuilder message = new StringBuilder(
                        step.owner().label().equals(".")
                                ? "The root project"
                                : step.owner().label())
                .append(script == null ? ": the command " : ": the " + script + " script ")
                .append(outcome)
                .append("\n  $ ")
                .append(step.line());
        for (String line : lastLines) {
            message.append("\n  ").append(line);
        }
        return Problem.of(
                        script == null ? COMMAND_FAILED : SCRIPT_FAILED,
                        message.append('\n').toString())
                .at(script == null ? null : step.owner().manifest().location("scripts", script));
    }

    private String adviceOn(Complaints complaints, ScriptPackage owner) {
        try {
            return new DeclarationAdvice(settings.root(), owner.directory(), projects.get())
                    .on(complaints, environment().hoistedPackages(owner.directory()));
        } catch (IOException e) {
            events.detail("Cannot look for undeclared packages: " + e);
            return "";
        }
    }

    private String hint(int code, ScriptPackage owner) {
        if (code == 127
                && !Files.isDirectory(owner.directory().resolve("node_modules/.bin"))
                && !Files.isDirectory(settings.root().resolve("node_modules/.pnpm"))) {
            return "node_modules is missing. Run jspnpm:install first.";
        }
        return code == 137 ? "The process was killed, which most often means that the machine ran out of memory." : "";
    }
}
