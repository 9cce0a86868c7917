package io.github.jspnpm.run.internal.graph;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.error.Spelling;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The checked content of the settings {@code tasks} and {@code concurrencyGroups}. */
public final class TaskDefinitions {
    private static final List<String> FIELDS = List.of(
            "dependsOn",
            "concurrency",
            "concurrencyGroup",
            "priority",
            "outputs",
            "inputs",
            "env",
            "cache",
            "cargoTargetDir");

    private final Settings settings;
    private final Findings findings = new Findings();
    private final Map<String, TaskDefinition> declared = new LinkedHashMap<>();
    private final Map<String, Integer> groupLimits = new HashMap<>();

    /** @throws JspnpmException with every mistake in the two settings */
    public TaskDefinitions(Settings settings) {
        this.settings = settings;
        Mapping groups = settings.get(TaskSettings.CONCURRENCY_GROUPS);
        for (String group : groups.keys()) {
            Location place = settings.location(TaskSettings.CONCURRENCY_GROUPS, group);
            groupLimits.put(group, whole(groups.get(group), 1, Integer.MAX_VALUE, "concurrencyGroups." + group, place));
        }
        for (Map.Entry<String, Node> task :
                settings.get(TaskSettings.TASKS).entries().entrySet()) {
            String name = task.getKey();
            if (task.getValue() instanceof Mapping fields) {
                declared.put(name, read(name, fields));
            } else {
                findings.error(Problem.of("ERR_PNPM_INVALID_SETTING", "tasks." + name + " must be a mapping")
                        .at(settings.location(TaskSettings.TASKS, name))
                        .hint("Write {} for a task that waits for nothing. Without an entry it waits for ^" + name
                                + "."));
            }
        }
        findings.failOnErrors();
    }

    public TaskDefinition of(String name) {
        TaskDefinition definition = declared.get(name);
        return definition == null ? TaskDefinition.implied(name) : definition;
    }

    public Set<String> declaredNames() {
        return declared.keySet();
    }

    public int limitOf(String group) {
        return groupLimits.getOrDefault(group, Integer.MAX_VALUE);
    }

    public List<Problem> warnings() {
        return findings.warnings();
    }

    /** The tasks of the same project that the named one waits for, directly or not. */
    public Set<String> before(String name) {
        return reached(name, false);
    }

    /** The names of the tasks that the named one waits for in any project. */
    public Set<String> awaited(String name) {
        return reached(name, true);
    }

    private Set<String> reached(String name, boolean inAnyProject) {
        Set<String> found = new LinkedHashSet<>();
        Deque<String> open = new ArrayDeque<>(List.of(name));
        while (!open.isEmpty()) {
            for (String entry : of(open.remove()).dependsOn()) {
                boolean elsewhere = entry.startsWith("^");
                String needed = elsewhere ? entry.substring(1) : entry;
                if ((inAnyProject || (!elsewhere && !needed.equals(name))) && found.add(needed)) {
                    open.add(needed);
                }
            }
        }
        return found;
    }

    private TaskDefinition read(String name, Mapping fields) {
        String path = "tasks." + name + ".";
        for (String key : fields.keys()) {
            if (!FIELDS.contains(key)) {
                findings.warning(Problem.of("JSPNPM_UNKNOWN_SETTING", path + key + " is unknown and has no effect")
                        .at(place(name, fields, key))
                        .hint(Spelling.suggestion(key, FIELDS) + "A task takes " + String.join(", ", FIELDS) + "."));
            }
        }
        List<String> dependsOn = Objects.requireNonNullElse(list(name, fields, "dependsOn"), List.of());
        if (dependsOn.contains("") || dependsOn.contains("^")) {
            invalid(path + "dependsOn", "a list of task names, such as [^build]", place(name, fields, "dependsOn"));
        }
        String cache = fields.has("cache") ? fields.text("cache") : "true";
        if (!"true".equals(cache) && !"false".equals(cache)) {
            invalid(path + "cache", "true or false", place(name, fields, "cache"));
        }
        return new TaskDefinition(
                dependsOn,
                whole(
                        fields.get("concurrency"),
                        1,
                        Integer.MAX_VALUE,
                        path + "concurrency",
                        place(name, fields, "concurrency")),
                fields.text("concurrencyGroup"),
                whole(fields.get("priority"), Integer.MIN_VALUE, 0, path + "priority", place(name, fields, "priority")),
                new TaskDefinition.Caching(
                        "true".equals(cache),
                        list(name, fields, "outputs"),
                        list(name, fields, "inputs"),
                        Objects.requireNonNullElse(list(name, fields, "env"), List.of())));
    }

    /** In a POM a list is the text of one element, split at commas, or the texts of its children. */
    private @Nullable List<String> list(String name, Mapping fields, String key) {
        Node value = fields.get(key);
        if (value == null) {
            return null;
        }
        try {
            return requireNonNull(settings.entry(TaskSettings.TASKS))
                    .with(value)
                    .texts();
        } catch (JspnpmException e) {
            invalid("tasks." + name + "." + key, "a list of texts", place(name, fields, key));
            return null;
        }
    }

    private int whole(@Nullable Node value, int least, int absent, String path, @Nullable Location place) {
        if (value == null) {
            return absent;
        }
        try {
            int number = Integer.parseInt(value instanceof Scalar scalar ? scalar.text() : "");
            if (number >= least) {
                return number;
            }
        } catch (NumberFormatException ignored) {
            // The same message serves for what is no number.
        }
        invalid(path, least == 1 ? "a whole number above 0" : "a whole number", place);
        return absent;
    }

    private void invalid(String path, String expected, @Nullable Location place) {
        findings.error(Problem.of("ERR_PNPM_INVALID_SETTING", path + " must be " + expected)
                .at(place)
                .hint("Correct the value, or remove it."));
    }

    private @Nullable Location place(String name, Mapping fields, String key) {
        Location task = settings.location(TaskSettings.TASKS, name);
        return task == null || fields.line(key) == 0 ? task : new Location(task.file(), fields.line(key));
    }
}
