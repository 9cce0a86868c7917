package io.github.jspnpm.maven.internal.frontend;

import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** Turns an execution of frontend-maven-plugin into one of ours, with the same id and phase. */
final class ExecutionTranslation {
    private static final Set<String> PACKAGE_MANAGERS = Set.of("npm", "yarn", "pnpm");
    private static final Pattern BUILDS = Pattern.compile("(?i).*(build|bundle|compile|dist|prod).*");

    private final FrontendExecution old;
    private final PomValues values;
    private final Workspace workspace;
    private final Project project;
    private final Consumer<String> notes;
    private final Xpp3Dom configuration = new Xpp3Dom("configuration");

    /**
     * @param project the one in the execution's working directory
     * @param notes gets what is not translated
     */
    ExecutionTranslation(
            FrontendExecution old, PomValues values, Workspace workspace, Project project, Consumer<String> notes) {
        this.old = old;
        this.values = values;
        this.workspace = workspace;
        this.project = project;
        this.notes = notes;
    }

    /** Filled by {@link #goal}. */
    Xpp3Dom configuration() {
        return configuration;
    }

    /** Null when no goal does the same. */
    @Nullable
    String goal() {
        List<String> words = new ArrayList<>(values.words(
                old.option("arguments"),
                property -> notes.accept(property + " is replaced by today's value, though a profile sets it")));
        String tool = old.goal().equals("corepack") && !words.isEmpty() ? words.remove(0) : old.goal();
        if (!PACKAGE_MANAGERS.contains(tool)) {
            return otherTool(tool, words);
        }
        ToolCall call = new ToolCall(tool, words, this::isScript, this::isDependency);
        if (call.kind == ToolCall.Kind.OTHER) {
            String command = words.stream()
                    .filter(word -> word.matches("audit|outdated|publish|pack|version"))
                    .findFirst()
                    .orElse(null);
            notes.accept("\"" + tool + " " + shown(words) + "\" is left out"
                    + (command == null ? "" : "; see the goal " + command));
            return null;
        }
        call.unknownFlags.forEach(flag -> notes.accept("the flag " + shown(List.of(flag)) + " is left out"));
        call.switches.forEach(name -> Xml.add(configuration, name, "true"));
        if (call.kind == ToolCall.Kind.INSTALL) {
            return "install";
        }
        select(call.filters, call.inAllProjects);
        return call.kind == ToolCall.Kind.COMMAND ? command(call.words) : script(call.words);
    }

    private @Nullable String otherTool(String tool, List<String> words) {
        if (tool.matches("bun|enable") || old.goal().equals("corepack")) {
            notes.accept("the goal " + old.goal() + " is left out");
            return null;
        }
        // Some of the goals have a command line of their own.
        if (tool.equals("karma")) {
            words.addAll(
                    0,
                    List.of(
                            "start",
                            old.option("karmaConfPath").isEmpty() ? "karma.conf.js" : old.option("karmaConfPath")));
        } else if (words.isEmpty() && tool.matches("bower|jspm")) {
            words.add("install");
        }
        words.add(0, tool);
        select(List.of(), false);
        return command(words);
    }

    private String script(List<String> words) {
        String name = words.get(0);
        // The build goal leaves out the root of a workspace.
        boolean builds =
                BUILDS.matcher(values.evaluate(name)).matches() && configuration.getChild("workspaceRoot") == null;
        String goal = old.isInTestPhase() ? "test" : builds ? "build" : "run";
        if (!name.equals(goal) || goal.equals("run")) {
            Xml.add(configuration, goal.equals("run") ? "script" : goal + "Script", name);
        }
        if (words.size() > 1) {
            Xpp3Dom arguments = Xml.add(configuration, "args", null);
            words.subList(1, words.size()).forEach(word -> Xml.add(arguments, "arg", word));
        }
        return goal;
    }

    private String command(List<String> words) {
        Xml.add(
                configuration,
                "command",
                words.stream()
                        .map(word -> word.matches("[\\w${}@%:=,./+-]+") ? word : '"' + word + '"')
                        .collect(Collectors.joining(" ")));
        if (old.isInTestPhase() && old.option("skip").isEmpty()) {
            Xml.add(configuration, "skip", "${skipTests}");
        }
        return "exec";
    }

    /** Unless it was told otherwise, the old tool acted on the project in the working directory alone. */
    private void select(List<String> filters, boolean all) {
        if (!filters.isEmpty()) {
            Xml.add(configuration, "filter", String.join(",", filters));
        } else if (!all && workspace.projects().size() > 1) {
            Xml.add(
                    configuration,
                    project.isRoot() ? "workspaceRoot" : "filter",
                    project.isRoot() ? "true" : "./" + project.id());
        }
    }

    private boolean isScript(String word) {
        return workspace.projects().stream()
                .anyMatch(each -> each.manifest().scripts().containsKey(values.evaluate(word)));
    }

    private boolean isDependency(String word) {
        return word.matches("tsc|ng|vue-cli-service")
                || project.manifest().allDependencies().stream()
                        .anyMatch(dependency -> dependency.alias().equals(word) && !word.equals("npm"));
    }

    /** {@code npm config set} is a common way to hand over a token. */
    private static String shown(List<String> words) {
        return Stream.of(String.join(" ", words)
                        .replaceFirst("(?i)(auth\\w*|password|token|otp)[ =].*", "$1 ...")
                        .split(" ", -1))
                .map(word -> word.replaceFirst("://[^/]*@", "://"))
                .collect(Collectors.joining(" "));
    }
}
