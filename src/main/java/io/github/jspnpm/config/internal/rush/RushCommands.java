package io.github.jspnpm.config.internal.rush;

import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Works out which scripts {@code rush build} and {@code rush test} run, and what else Rush would do around them. */
final class RushCommands {
    private static final List<String> HOOKS =
            List.of("preRushInstall", "postRushInstall", "preRushBuild", "postRushBuild");
    private static final String OWN_EXECUTION = "Give the same work an execution in the POM.";

    private final RushFile rush;
    private final RushFile commandLine;
    private final RushFile plugins;
    private final RushFile experiments;
    private final Map<String, RushFile> commands = new HashMap<>();
    private final Map<String, RushFile> phases = new HashMap<>();

    RushCommands(Path root, RushFile rush) throws IOException {
        this.rush = rush;
        this.commandLine = RushFile.read(root, RushRepository.CONFIG + "command-line.json");
        this.plugins = RushFile.read(root, RushRepository.CONFIG + "rush-plugins.json");
        this.experiments = RushFile.read(root, RushRepository.CONFIG + "experiments.json");
        for (RushFile command : commandLine.objects("commands")) {
            commands.put(command.requiredText("name"), command);
        }
        for (RushFile phase : commandLine.objects("phases")) {
            phases.put(phase.requiredText("name"), phase);
        }
    }

    void addTo(List<RushSetting> settings, List<RushGap> gaps) {
        List<String> build = scriptsOf("build");
        List<String> test = scriptsOf("test");
        // The test goal builds first by itself.
        test.removeAll(build);
        addScript("build", build, settings, gaps);
        addScript("test", test, settings, gaps);
        if (experiments.flag("usePnpmSyncForInjectedDependencies")) {
            settings.add(new RushSetting(
                    "syncInjectedDepsAfterScripts",
                    Sequence.ofTexts(build),
                    experiments.location("usePnpmSyncForInjectedDependencies")));
        }
        addDefaultArguments(gaps);
        RushFile hooks = rush.object("eventHooks");
        for (String hook : HOOKS) {
            if (!hooks.texts(hook).isEmpty()) {
                gaps.add(new RushGap("eventHooks." + hook, RushGap.Stage.SCRIPTS, hooks.location(hook), OWN_EXECUTION));
            }
        }
        for (RushFile plugin : plugins.objects("plugins")) {
            String name = plugin.requiredText("pluginName");
            if (!name.contains("cache") && !name.contains("cobuild")) {
                gaps.add(new RushGap(
                        "plugins." + name, RushGap.Stage.SCRIPTS, plugin.location("pluginName"), OWN_EXECUTION));
            }
        }
    }

    /** A phased command runs the scripts that are named like its phases, and like those that they wait for. */
    private List<String> scriptsOf(String name) {
        RushFile command = commands.get(name);
        boolean phased = command != null && command.fields().has("phases");
        List<String> scripts = new ArrayList<>(command != null && phased ? command.texts("phases") : List.of(name));
        for (int i = 0; i < scripts.size(); i++) {
            RushFile phase = phases.get(scripts.get(i));
            if (phase != null) {
                List<String> needed =
                        new ArrayList<>(phase.object("dependencies").texts("self"));
                needed.addAll(phase.object("dependencies").texts("upstream"));
                for (String other : needed) {
                    if (!scripts.contains(other)) {
                        scripts.add(other);
                    }
                }
            }
        }
        return scripts;
    }

    private void addScript(String goal, List<String> scripts, List<RushSetting> settings, List<RushGap> gaps) {
        RushFile command = commands.get(goal);
        if (command == null || scripts.isEmpty()) {
            return;
        }
        RushFile phase = phases.getOrDefault(scripts.get(0), command);
        if (scripts.size() == 1
                && !command.fields().has("shellCommand")
                && !phase.fields().has("shellCommand")) {
            settings.add(new RushSetting(goal + "Script", Scalar.of(scripts.get(0)), command.location("name")));
        } else {
            gaps.add(new RushGap(
                    "commands." + goal,
                    RushGap.Stage.SCRIPTS,
                    command.location("name"),
                    "It has several phases or a shellCommand, and the goal runs one script of each project. Name one that"
                            + " does all of it in " + goal + "Script."));
        }
    }

    /** Rush appends a parameter's default to the scripts even when nobody gives the parameter. */
    private void addDefaultArguments(List<RushGap> gaps) {
        for (RushFile parameter : commandLine.objects("parameters")) {
            List<String> users = parameter.texts("associatedCommands");
            if (parameter.fields().has("defaultValue") && (users.contains("build") || users.contains("test"))) {
                gaps.add(new RushGap(
                        "parameters." + parameter.requiredText("longName"),
                        RushGap.Stage.SCRIPTS,
                        parameter.location("defaultValue"),
                        "Pass its value to the scripts with args."));
            }
        }
    }
}
