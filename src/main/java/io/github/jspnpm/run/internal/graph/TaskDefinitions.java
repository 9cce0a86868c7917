package io.github.jspnpm.run.internal.graph;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.Origin;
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
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.util.ArrayDeque;
import java.util.ArrayList;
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

    /** Stands for the key in a POM, where an element's name cannot hold a project's. */
    private static final String NAME = "name";

    private final Workspace workspace;
    private final Settings settings;
    private final Findings findings = new Findings();
    private final Map<String, TaskDefinition> forAll = new HashMap<>();
    /** For each script that has any entry, the definitions of single projects. */
    private final Map<String, Map<Project, TaskDefinition>> byScript = new LinkedHashMap<>();

    private final Map<String, Integer> groupLimits = new HashMap<>();

    /** @throws JspnpmException with every mistake in the two settings */
    public TaskDefinitions(Workspace workspace) {
        this.workspace = workspace;
        this.settings = workspace.settings();
        Mapping groups = settings.get(TaskSettings.CONCURRENCY_GROUPS);
        for (String group : groups.keys()) {
            Location place = settings.location(TaskSettings.CONCURRENCY_GROUPS, group);
            groupLimits.put(group, whole(groups.get(group), 1, Integer.MAX_VALUE, "concurrencyGroups." + group, place));
        }
        Mapping tasks = settings.get(TaskSettings.TASKS);
        Map<String, TaskName> particular = new LinkedHashMap<>();
        for (String key : tasks.keys()) {
            if (tasks.get(key) instanceof Mapping fields) {
                TaskName name = TaskName.parse(Objects.requireNonNullElse(nameIn(fields), key), workspace);
                byScript.putIfAbsent(name.script(), new HashMap<>());
                if (name.project() == null) {
                    forAll.put(
                            name.script(),
                            read(key, fields, TaskDefinition.implied(key).unordered()));
                } else {
                    particular.put(key, name);
                }
            } else {
                findings.error(Problem.of("ERR_PNPM_INVALID_SETTING", "tasks." + key + " must be a mapping")
                        .at(settings.location(TaskSettings.TASKS, key))
                        .hint("Write {} for a task that waits for nothing. Without an entry it waits for ^" + key
                                + "."));
            }
        }
        for (Map.Entry<String, TaskName> entry : particular.entrySet()) {
            addForProject(entry.getKey(), entry.getValue(), tasks.mapping(entry.getKey()));
        }
        findings.failOnErrors();
    }

    public TaskDefinition of(Project project, String name) {
        TaskDefinition own = byScript.getOrDefault(name, Map.of()).get(project);
        return own == null ? general(name) : own;
    }

    /** The scripts that have an entry, for all projects or for one. */
    public Set<String> declaredNames() {
        return byScript.keySet();
    }

    boolean hasEntry(Project project, String name) {
        return forAll.containsKey(name) || byScript.getOrDefault(name, Map.of()).containsKey(project);
    }

    public int limitOf(String group) {
        return groupLimits.getOrDefault(group, Integer.MAX_VALUE);
    }

    public List<Problem> warnings() {
        return findings.warnings();
    }

    /** The tasks of the same project that the named one waits for, directly or not. */
    public Set<String> before(Project project, String name) {
        Set<String> found = new LinkedHashSet<>();
        Deque<String> open = new ArrayDeque<>(List.of(name));
        while (!open.isEmpty()) {
            for (String item : of(project, open.remove()).dependsOn()) {
                TaskName needed = TaskName.parse(item, workspace);
                boolean here = needed.project() == null
                        ? !item.startsWith("^")
                        : needed.projectsIn(workspace).contains(project);
                if (here && !needed.script().equals(name) && found.add(needed.script())) {
                    open.add(needed.script());
                }
            }
        }
        return found;
    }

    /** The names of the tasks that one of this name waits for, whichever projects the two are in. */
    public Set<String> awaited(String name) {
        Set<String> found = new LinkedHashSet<>();
        Deque<String> open = new ArrayDeque<>(List.of(name));
        while (!open.isEmpty()) {
            String script = open.remove();
            List<String> items = new ArrayList<>(general(script).dependsOn());
            for (TaskDefinition own : byScript.getOrDefault(script, Map.of()).values()) {
                items.addAll(own.dependsOn());
            }
            for (String item : items) {
                String needed = item.startsWith("^")
                        ? item.substring(1)
                        : TaskName.parse(item, workspace).script();
                if (found.add(needed)) {
                    open.add(needed);
                }
            }
        }
        return found;
    }

    private TaskDefinition general(String name) {
        TaskDefinition definition = forAll.get(name);
        return definition == null ? TaskDefinition.implied(name) : definition;
    }

    private @Nullable String nameIn(Mapping fields) {
        return requireNonNull(settings.entry(TaskSettings.TASKS)).origin() == Origin.POM ? fields.text(NAME) : null;
    }

    private void addForProject(String key, TaskName name, Mapping fields) {
        TaskDefinition definition = read(key, fields, general(name.script()));
        Location place = settings.location(TaskSettings.TASKS, key);
        List<Project> projects = name.projectsIn(workspace);
        if (projects.isEmpty()) {
            findings.warning(Problem.of("JSPNPM_UNKNOWN_SETTING", "tasks." + key + " has no effect" + noProject(name))
                    .at(place)
                    .hint(projectHint(name)));
        }
        for (Project project : projects) {
            TaskDefinition other = requireNonNull(byScript.get(name.script())).put(project, definition);
            Set<String> scripts = project.manifest().scripts().keySet();
            if (other != null) {
                findings.error(Problem.of(
                                "ERR_PNPM_INVALID_SETTING",
                                "tasks." + other.key() + " and tasks." + key + " are for the same task")
                        .at(place)
                        .hint("Make one entry of them."));
            } else if (!scripts.contains(name.script()) && !fields.has("dependsOn")) {
                findings.warning(Problem.of(
                                "JSPNPM_UNKNOWN_SETTING",
                                "tasks." + key + " has no effect, since " + project + " has no such script")
                        .at(place)
                        .hint(Spelling.suggestion(name.script(), scripts) + "Correct the entry, or remove it."));
            }
        }
    }

    /** @param base gives what the fields leave out */
    private TaskDefinition read(String name, Mapping fields, TaskDefinition base) {
        String path = "tasks." + name + ".";
        for (String key : fields.keys()) {
            if (!FIELDS.contains(key) && !(key.equals(NAME) && nameIn(fields) != null)) {
                findings.warning(Problem.of("JSPNPM_UNKNOWN_SETTING", path + key + " is unknown and has no effect")
                        .at(place(name, fields, key))
                        .hint(Spelling.suggestion(key, FIELDS) + "A task takes " + String.join(", ", FIELDS) + "."));
            }
        }
        List<String> dependsOn = list(name, fields, "dependsOn");
        if (dependsOn != null) {
            checkDependsOn(dependsOn, path + "dependsOn", place(name, fields, "dependsOn"));
        }
        TaskDefinition.Caching caching = base.caching();
        String cache = fields.has("cache") ? fields.text("cache") : Boolean.toString(caching.allowed());
        if (!"true".equals(cache) && !"false".equals(cache)) {
            invalid(path + "cache", "true or false", place(name, fields, "cache"));
        }
        return new TaskDefinition(
                name,
                Objects.requireNonNullElse(dependsOn, base.dependsOn()),
                whole(
                        fields.get("concurrency"),
                        1,
                        base.concurrency(),
                        path + "concurrency",
                        place(name, fields, "concurrency")),
                fields.has("concurrencyGroup") ? fields.text("concurrencyGroup") : base.group(),
                whole(
                        fields.get("priority"),
                        Integer.MIN_VALUE,
                        base.priority(),
                        path + "priority",
                        place(name, fields, "priority")),
                new TaskDefinition.Caching(
                        "true".equals(cache),
                        fields.has("outputs") ? list(name, fields, "outputs") : caching.outputs(),
                        fields.has("inputs") ? list(name, fields, "inputs") : caching.inputs(),
                        Objects.requireNonNullElse(list(name, fields, "env"), caching.env())));
    }

    private void checkDependsOn(List<String> items, String path, @Nullable Location place) {
        if (items.contains("") || items.contains("^")) {
            invalid(path, "a list of task names, such as [^build]", place);
        }
        for (String item : items) {
            boolean inDependencies = item.startsWith("^");
            TaskName needed = TaskName.parse(inDependencies ? item.substring(1) : item, workspace);
            if (needed.project() != null && inDependencies) {
                invalid(path, "a list in which ^ stands before no project, unlike " + item, place);
            } else if (needed.project() != null && needed.projectsIn(workspace).isEmpty()) {
                findings.error(Problem.of("ERR_PNPM_INVALID_SETTING", path + " cannot name " + item + noProject(needed))
                        .at(place)
                        .hint(projectHint(needed)));
            }
        }
    }

    private static String noProject(TaskName name) {
        return ", since " + name.project() + " is no project of the workspace";
    }

    private String projectHint(TaskName name) {
        return Spelling.suggestion(requireNonNull(name.project()), workspace.names())
                + "Give a project's name or its folder before the #.";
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
