package io.github.jspnpm.run.internal.cache;

import io.github.jspnpm.config.Host;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.manifest.NamePattern;
import io.github.jspnpm.node.Toolchain;
import io.github.jspnpm.run.internal.files.FileSet;
import io.github.jspnpm.run.internal.files.FileStamp;
import io.github.jspnpm.run.internal.files.PathPatterns;
import io.github.jspnpm.run.internal.files.Survey;
import io.github.jspnpm.run.internal.graph.ScriptSelector;
import io.github.jspnpm.run.internal.graph.Task;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Works out the {@link Fingerprint} of a task. */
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
    private final Survey survey;
    private final DeclaredOutputs outputs;
    private final Dependencies dependencies;

    Fingerprints(Workspace workspace, Toolchain toolchain, Survey survey, DeclaredOutputs outputs, Path memory) {
        this.workspace = workspace;
        this.toolchain = toolchain;
        this.survey = survey;
        this.outputs = outputs;
        dependencies = new Dependencies(workspace, survey, outputs, memory);
    }

    /** @param earlierResults the files that the module's earlier goals have written for the project */
    synchronized Fingerprint of(Task task, PathPatterns written, Set<String> earlierResults) throws IOException {
        Project project = task.project();
        PathPatterns chosen = inputPatterns(task, false);
        List<PathPatterns> notRead = outputs.after(project, task.name());
        notRead.addAll(outputs.beside(task));

        SortedMap<String, FileStamp> found = projectFiles(task, chosen, earlierResults);
        for (PathPatterns patterns : notRead) {
            patterns.removeFrom(found);
        }
        found.putAll(survey.files().named(inputPatterns(task, true)));
        chosen.exclusions().removeFrom(found);
        written.removeFrom(found);
        Map<String, FileSet> results = takeResultsOfEarlierTasks(task, written, found);

        notRead.addAll(List.of(written, chosen.exclusions()));
        Fingerprint inputs = new Fingerprint(new FileSet(found, survey.states()), sharedFiles(task, notRead));
        inputs.addFact("the task", task.id());
        inputs.addFact(
                "the scripts", Digests.sha256Hex(project.manifest().scripts().toString()));
        // A script gets its variables from the manifest as it was when the build began.
        inputs.addFact(
                "the manifest", Digests.sha256Hex(Json.write(project.manifest().document(), "")));
        inputs.addFact(
                "the arguments",
                Digests.sha256Hex(String.join("\0", workspace.settings().get(TaskSettings.ARGS))));
        inputs.addFact("the declared outputs", written.toString());
        inputs.addFact("Node or its settings", Digests.sha256Hex(toolchain.fingerprint(project)));
        addVariables(task.definition().caching().env(), inputs);
        dependencies.addTo(inputs, task);
        for (Map.Entry<String, FileSet> result : results.entrySet()) {
            inputs.addFact("the result of " + result.getKey(), result.getValue().digest());
            inputs.watch(result.getKey(), result.getValue());
        }
        return inputs;
    }

    /** What {@code inputs} excludes with {@code !}. */
    static PathPatterns excludedInputs(Task task) {
        return inputPatterns(task, false).exclusions();
    }

    /** @param added whether to take the globs of {@code inputs} that start with {@code +}, or the others */
    private static PathPatterns inputPatterns(Task task, boolean added) {
        PathPatterns patterns = new PathPatterns();
        for (String glob :
                Objects.requireNonNullElse(task.definition().caching().inputs(), List.<String>of())) {
            if (glob.startsWith("+") == added) {
                patterns.add(task.project().directory(), added ? glob.substring(1) : glob);
            }
        }
        return patterns;
    }

    /** All of them, unless {@code inputs} names some and no earlier task may have written others. */
    private SortedMap<String, FileStamp> projectFiles(Task task, PathPatterns chosen, Set<String> earlierResults)
            throws IOException {
        Project project = task.project();
        List<String> inputs = task.definition().caching().inputs();
        boolean narrowed =
                inputs != null && (inputs.isEmpty() || !chosen.included().isEmpty());
        SortedMap<String, FileStamp> found = new TreeMap<>();
        for (String earlier : outputs.earlierInProject(task)) {
            for (String script : new ScriptSelector(earlier).in(project)) {
                if (outputs.of(project, script) == null) {
                    narrowed = false;
                    found.putAll(WrittenFiles.existing(workspace, project, script, survey));
                }
            }
        }
        if (!narrowed) {
            found.putAll(survey.files().existing(earlierResults));
            found.putAll(survey.sources(project));
        }
        found.putAll(survey.files().sources(chosen));
        found.putAll(survey.files().sources(project.manifestFile()));
        return found;
    }

    /** The declared outputs of the tasks that this one waits for, which count by name and not among its own files. */
    private Map<String, FileSet> takeResultsOfEarlierTasks(
            Task task, PathPatterns written, SortedMap<String, FileStamp> ownFiles) throws IOException {
        Map<String, FileSet> results = new LinkedHashMap<>();
        for (String earlier : outputs.earlierInProject(task)) {
            for (String script : new ScriptSelector(earlier).in(task.project())) {
                PathPatterns declared = outputs.of(task.project(), script);
                if (declared != null && !script.equals(task.name())) {
                    SortedMap<String, FileStamp> result = survey.files().outputs(declared);
                    written.removeFrom(result);
                    declared.removeFrom(ownFiles);
                    results.put(script, new FileSet(result, survey.states()));
                }
            }
        }
        return results;
    }

    /** Most tasks leave out none of the shared files, and then all get the same set. */
    private FileSet sharedFiles(Task task, List<PathPatterns> notRead) throws IOException {
        SortedMap<String, FileStamp> forAll = survey.remember(workspace.root(), "shared for " + task.name(), () -> {
            SortedMap<String, FileStamp> found = new TreeMap<>(survey.shared());
            for (PathPatterns patterns : outputs.outsideProjects(task.name())) {
                patterns.removeFrom(found);
            }
            return found;
        });
        List<PathPatterns> leftOut = new ArrayList<>();
        for (PathPatterns patterns : notRead) {
            if (task.project().isRoot() || !patterns.staysIn(task.project().directory())) {
                leftOut.add(patterns);
            }
        }
        return survey.remember(workspace.root(), "shared for " + task.name() + " without " + leftOut, () -> {
            SortedMap<String, FileStamp> found = new TreeMap<>(forAll);
            for (PathPatterns patterns : leftOut) {
                patterns.removeFrom(found);
            }
            return new FileSet(found, survey.states());
        });
    }

    /** Only digests are kept, since a value may be a secret. */
    private void addVariables(List<String> declared, Fingerprint inputs) {
        Host host = workspace.settings().host();
        List<String> patterns = new ArrayList<>(ALWAYS);
        for (String pattern : declared) {
            patterns.add(host.isWindows() ? pattern.toUpperCase(Locale.ROOT) : pattern);
        }
        NamePattern names = NamePattern.of(patterns);
        for (Map.Entry<String, String> variable : new TreeMap<>(host.environment()).entrySet()) {
            String name = host.isWindows() ? variable.getKey().toUpperCase(Locale.ROOT) : variable.getKey();
            if (names.matches(name)) {
                inputs.addFact(
                        "the variable " + name, Digests.sha256Hex(workspace.root() + "\0" + variable.getValue()));
            }
        }
    }
}
