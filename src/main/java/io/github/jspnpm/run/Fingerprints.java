package io.github.jspnpm.run;

import io.github.jspnpm.config.Host;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.manifest.NamePattern;
import io.github.jspnpm.node.Toolchain;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Works out the {@link Fingerprint} of a task. What several tasks share is kept until files may have changed. */
final class Fingerprints {
    /** Bundlers read these by themselves and write their values into what they build. */
    private static final List<String> ALWAYS = List.of(
            "NODE_ENV",
            "BABEL_ENV",
            "BROWSERSLIST*",
            "VITE_*",
            "NEXT_PUBLIC_*",
            "NUXT_*",
            "PUBLIC_*",
            "REACT_APP_*",
            "VUE_APP_*",
            "NG_APP_*",
            "GATSBY_*",
            "EXPO_PUBLIC_*",
            "STORYBOOK_*");

    private final Workspace workspace;
    private final Toolchain toolchain;
    private final WorkspaceFiles files;
    private final DeclaredOutputs outputs;
    private final Dependencies dependencies;
    private final Writes writes;
    private int scriptsSeen;
    private int restoresSeen;
    private @Nullable Map<String, String> shared;

    Fingerprints(
            Workspace workspace,
            Toolchain toolchain,
            WorkspaceFiles files,
            DeclaredOutputs outputs,
            LockedClosures closures,
            Writes writes) {
        this.workspace = workspace;
        this.writes = writes;
        this.toolchain = toolchain;
        this.files = files;
        this.outputs = outputs;
        dependencies = new Dependencies(workspace, files, outputs, closures);
    }

    synchronized Fingerprint of(Task task, PathPatterns written) throws IOException {
        forgetWhatWasWritten();
        Settings settings = workspace.settings();
        TaskDefinition.Caching caching = task.definition().caching();
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("the task", task.id());
        facts.put(
                "the scripts",
                Digests.sha256Hex(task.project().manifest().scripts().toString()));
        facts.put("the arguments", Digests.sha256Hex(String.join("\0", settings.get(TaskSettings.ARGS))));
        facts.put("the declared outputs", written.toString());
        facts.put("Node or its settings", Digests.sha256Hex(toolchain.fingerprint(task.project())));
        addVariables(caching.env(), facts);
        dependencies.addFacts(task, facts);
        Map<String, String> found = filesOf(task);
        written.removeFrom(found);
        for (Map.Entry<String, PathPatterns> earlier :
                outputs.earlierInProject(task.project(), task.name()).entrySet()) {
            Map<String, String> result = files.outputs(earlier.getValue());
            written.removeFrom(result);
            earlier.getValue().removeFrom(found);
            facts.put("the result of " + earlier.getKey(), Tables.digest(result));
        }
        return new Fingerprint(facts, found);
    }

    private void forgetWhatWasWritten() {
        int ended = writes.scripts();
        List<Project> restored = writes.restoredAfter(restoresSeen);
        if (ended != scriptsSeen) {
            dependencies.forgetAll();
        }
        for (Project project : restored) {
            dependencies.forget(project);
        }
        if (ended != scriptsSeen || !restored.isEmpty()) {
            shared = null;
        }
        scriptsSeen = ended;
        restoresSeen += restored.size();
    }

    private Map<String, String> filesOf(Task task) throws IOException {
        Project project = task.project();
        List<String> inputs = task.definition().caching().inputs();
        PathPatterns chosen = new PathPatterns();
        PathPatterns added = new PathPatterns();
        for (String pattern : Objects.requireNonNullElse(inputs, List.<String>of())) {
            boolean adds = pattern.startsWith("+");
            (adds ? added : chosen).add(project.directory(), adds ? pattern.substring(1) : pattern);
        }
        if (shared == null) {
            shared = files.shared();
        }
        Map<String, String> found = new HashMap<>(shared);
        boolean narrowed =
                inputs != null && (inputs.isEmpty() || !chosen.included().isEmpty());
        if (!narrowed || outputs.followsUndeclared(project, task.name())) {
            files.addSources(project.directory(), found);
            files.addGenerated(project, found);
        }
        files.addSources(chosen, found);
        files.addSources(project.manifestFile(), found);
        for (PathPatterns later : outputs.after(project, task.name())) {
            later.removeFrom(found);
        }
        files.addNamed(added, found);
        chosen.removeExcludedFrom(found);

        return found;
    }

    /** Only digests are kept, since a value may be a secret. */
    private void addVariables(List<String> declared, Map<String, String> facts) {
        Host host = workspace.settings().host();
        List<String> patterns = new ArrayList<>(ALWAYS);
        for (String pattern : declared) {
            patterns.add(host.isWindows() ? pattern.toUpperCase(Locale.ROOT) : pattern);
        }
        NamePattern names = NamePattern.of(patterns);
        for (Map.Entry<String, String> variable : new TreeMap<>(host.environment()).entrySet()) {
            String name = host.isWindows() ? variable.getKey().toUpperCase(Locale.ROOT) : variable.getKey();
            if (names.matches(name)) {
                facts.put("the variable " + name, Digests.sha256Hex(workspace.root() + "\0" + variable.getValue()));
            }
        }
    }
}
