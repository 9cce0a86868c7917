package io.github.jspnpm.run;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.workspace.Project;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which files each task is said to write, by {@code tasks} and by {@code resources}. */
final class DeclaredOutputs {
    private final TaskDefinitions definitions;
    private final List<Resource> resources;
    private final String buildScript;
    private final String testScript;

    DeclaredOutputs(Settings settings, TaskDefinitions definitions, List<Resource> resources) {
        this.definitions = definitions;
        this.resources = resources;
        buildScript = settings.get(TaskSettings.BUILD_SCRIPT);
        testScript = settings.get(TaskSettings.TEST_SCRIPT);
    }

    /** Null when nothing is declared, or the project lacks the script. */
    @Nullable
    PathPatterns of(Project project, String task) {
        List<String> globs = definitions.of(task).caching().outputs();
        PathPatterns patterns = new PathPatterns();
        for (String glob : Objects.requireNonNullElse(globs, List.<String>of())) {
            patterns.add(project.directory(), glob);
        }
        for (Resource resource : resources) {
            if (task.equals(buildScript) && resource.project().equals(project)) {
                patterns.addFolder(resource.directory());
            }
        }
        boolean declared = globs != null || !patterns.included().isEmpty();
        return declared && project.manifest().scripts().containsKey(task) ? patterns : null;
    }

    /** The outputs, in one project, of the tasks that the named one waits for in any project. */
    Collection<PathPatterns> before(Project project, String task) {
        return of(project, definitions.awaited(task)).values();
    }

    /** The outputs of the tasks that the named one waits for in its own project. */
    Map<String, PathPatterns> earlierInProject(Project project, String task) {
        return of(project, definitions.before(task));
    }

    /** The outputs, in one project, of the tasks that come after the named one, which it therefore cannot need. */
    Collection<PathPatterns> after(Project project, String task) {
        Set<String> awaited = definitions.awaited(task);
        List<String> later = new ArrayList<>();
        for (String other : definitions.declaredNames()) {
            if (!awaited.contains(other)
                    && (other.equals(testScript) || definitions.before(other).contains(task))) {
                later.add(other);
            }
        }
        return of(project, later).values();
    }

    /** Whether the task waits for one of its own project whose outputs could be anywhere. */
    boolean followsUndeclared(Project project, String task) {
        for (String earlier : definitions.before(task)) {
            if (of(project, earlier) == null
                    && !new ScriptSelector(earlier).in(project).isEmpty()) {
                return true;
            }
        }
        return false;
    }

    private Map<String, PathPatterns> of(Project project, Collection<String> tasks) {
        Map<String, PathPatterns> all = new LinkedHashMap<>();
        for (String task : tasks) {
            PathPatterns patterns = of(project, task);
            if (patterns != null) {
                all.put(task, patterns);
            }
        }
        return all;
    }
}
