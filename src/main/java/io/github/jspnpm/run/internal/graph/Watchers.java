package io.github.jspnpm.run.internal.graph;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.TaskSettings;
import java.util.List;
import java.util.Set;

/** Tells the tasks that may never end, which must not make anybody wait. */
public final class Watchers {
    private static final Set<String> SERVER_NAMES = Set.of("dev", "start", "serve", "preview", "storybook");

    /** For these, {@code -w} means to watch. For package managers it means the workspace. */
    private static final Set<String> TOOLS_WITH_SHORT_FLAG =
            Set.of("tsc", "vue-tsc", "rollup", "webpack", "vite", "babel", "sass", "swc", "tailwindcss", "postcss");

    private Watchers() {}

    /**
     * A guess from the task's name and words. What is named on the command line may be anything, so there only builds,
     * tests and cached scripts are taken to end.
     */
    public static boolean mayNeverEnd(Task task, ScriptRequest request, Settings settings) {
        String line = request.isCommand()
                ? task.name()
                : task.project().manifest().scripts().getOrDefault(task.name(), "");
        if (asksToWatch(line + " " + String.join(" ", settings.get(TaskSettings.ARGS)))) {
            return true;
        }
        boolean phase = request.isBuild() || request.isTest();
        List<String> name =
                request.isCommand() ? List.of() : List.of(task.name().split(":"));
        if (name.contains("watch") || (!phase && settings.get(TaskSettings.PARALLEL))) {
            return true;
        } else if (phase || !request.names(task)) {
            return false;
        } else if (!name.isEmpty() && SERVER_NAMES.contains(name.get(0))) {
            return true;
        }
        TaskDefinition.Caching caching = task.definition().caching();
        return !request.scope().isOfModule()
                && (caching.outputs() == null || !caching.allowed())
                && !task.name().equals(settings.get(TaskSettings.BUILD_SCRIPT))
                && !task.name().equals(settings.get(TaskSettings.TEST_SCRIPT));
    }

    private static boolean asksToWatch(String line) {
        if (!line.contains("-w")) {
            return false;
        }
        List<String> words = List.of(line.split("[\\s\"']+"));
        String program = "";
        for (int i = 0; i < words.size(); i++) {
            String word = words.get(i);
            boolean flag = word.equals("--watch")
                    || word.equals("--watchAll")
                    || word.equals("--watch=true")
                    || (word.equals("-w") && TOOLS_WITH_SHORT_FLAG.contains(program));
            if (flag && (i + 1 == words.size() || !words.get(i + 1).equals("false"))) {
                return true;
            } else if (i == 0
                    || words.get(i - 1).equals("&&")
                    || words.get(i - 1).endsWith(";")) {
                program = word;
            }
        }
        return false;
    }
}
