package io.github.jspnpm.run.internal.cache;

import io.github.jspnpm.config.StoreSettings;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.node.Toolchain;
import io.github.jspnpm.run.internal.dependencies.Packages;
import io.github.jspnpm.run.internal.files.Differences;
import io.github.jspnpm.run.internal.files.FileSet;
import io.github.jspnpm.run.internal.files.FileStamp;
import io.github.jspnpm.run.internal.files.KeyForm;
import io.github.jspnpm.run.internal.files.PathPatterns;
import io.github.jspnpm.run.internal.files.Survey;
import io.github.jspnpm.run.internal.graph.ScriptSelector;
import io.github.jspnpm.run.internal.graph.Task;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Works out the {@link Fingerprint} of a task. */
final class Fingerprints {
    private final Workspace workspace;
    private final Packages packages;
    private final Survey survey;
    private final DeclaredOutputs outputs;
    private final SharedFiles shared;
    private final ScriptFacts script;
    private final Dependencies dependencies;
    private final Set<String> listed = new HashSet<>();

    Fingerprints(
            Workspace workspace,
            Toolchain toolchain,
            Packages packages,
            Survey survey,
            DeclaredOutputs outputs,
            Path memory) {
        this.workspace = workspace;
        this.packages = packages;
        this.survey = survey;
        this.outputs = outputs;
        shared = new SharedFiles(workspace, survey, outputs, memory);
        script = new ScriptFacts(workspace.settings(), toolchain, survey.paths());
        dependencies = new Dependencies(workspace, toolchain, survey, outputs, memory);
    }

    /** @param earlierResults the files that the module's earlier goals have written for the project */
    Fingerprint of(Task task, PathPatterns written, Set<String> earlierResults) throws IOException {
        return survey.atOnce(() -> take(task, written, earlierResults));
    }

    /** To be called when a task's {@link Fingerprint#parts parts} are kept. */
    void keepSharedFiles(Fingerprint inputs) throws IOException {
        shared.keep(inputs.shared());
    }

    private Fingerprint take(Task task, PathPatterns written, Set<String> earlierResults) throws IOException {
        Project project = task.project();
        KeyForm form = new KeyForm(survey.paths(), PortableTasks.hold(task, workspace.settings()));
        PathPatterns chosen = inputPatterns(task, false);
        List<PathPatterns> notRead = outputs.after(project, task.name());
        notRead.addAll(outputs.beside(task));

        SortedMap<String, FileStamp> found = projectFiles(task, chosen, earlierResults);
        for (PathPatterns patterns : notRead) {
            patterns.removeFrom(found);
        }
        found.putAll(survey.files().named(inputPatterns(task, true)));
        found.putAll(survey.files().ofCiNamedBy(project));
        chosen.exclusions().removeFrom(found);
        written.removeFrom(found);
        Map<String, FileSet> results = takeResultsOfEarlierTasks(task, written, found, form);

        notRead.addAll(List.of(written, chosen.exclusions()));
        Fingerprint inputs = new Fingerprint(new FileSet(found, survey.states(), form), shared.of(task, notRead, form));
        inputs.addFact("the task", task.id());
        inputs.addFact(
                "the scripts", Digests.sha256Hex(project.manifest().scripts().toString()));
        // A script gets its variables from the manifest as it was when the build began.
        inputs.addFact(
                "the manifest", Digests.sha256Hex(Json.write(project.manifest().document(), "")));
        inputs.addFact("the declared outputs", Digests.sha256Hex(written.describe(survey.paths())));
        Packages.Promise promise = packages.promise();
        script.addTo(inputs, task, form.portable(), promise != null);
        dependencies.addTo(inputs, task, form, promise);
        for (Map.Entry<String, FileSet> result : results.entrySet()) {
            inputs.addFact("the result of " + result.getKey(), result.getValue().digest());
            inputs.watch(result.getKey(), result.getValue());
        }
        Path lists = workspace.settings().get(StoreSettings.TASK_INPUTS_DIR).orElse(null);
        if (lists != null && listed.add(task.id() + (promise == null))) {
            InputList.write(lists, task, inputs, form);
        }
        return inputs;
    }

    /** Says what differs from earlier {@link Fingerprint#parts parts}. */
    String explain(Task task, Fingerprint inputs, Map<String, String> earlier) {
        Set<String> changes = Differences.between(inputs.parts(), earlier);
        Set<String> sharedChanges = changes.contains(Fingerprint.SHARED)
                ? shared.changedSince(earlier.getOrDefault(Fingerprint.SHARED, ""), inputs.shared())
                : Set.of();
        return MissReason.of(task, changes, sharedChanges, inputPatterns(task, true), workspace);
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
        if (narrowed) {
            found.putAll(survey.files().sources(project.manifestFile()));
        } else {
            // Filling an empty map from a sorted one compares no paths.
            found.putAll(survey.sources(project));
            for (Map.Entry<String, FileStamp> file :
                    survey.files().existing(earlierResults).entrySet()) {
                found.putIfAbsent(file.getKey(), file.getValue());
            }
        }
        found.putAll(survey.files().sources(chosen));
        return found;
    }

    /** The declared outputs of the tasks that this one waits for, which count by name and not among its own files. */
    private Map<String, FileSet> takeResultsOfEarlierTasks(
            Task task, PathPatterns written, SortedMap<String, FileStamp> ownFiles, KeyForm form) throws IOException {
        Map<String, FileSet> results = new LinkedHashMap<>();
        for (String earlier : outputs.earlierInProject(task)) {
            for (String script : new ScriptSelector(earlier).in(task.project())) {
                PathPatterns declared = outputs.of(task.project(), script);
                if (declared != null && !script.equals(task.name())) {
                    SortedMap<String, FileStamp> result = survey.files().outputs(declared);
                    written.removeFrom(result);
                    declared.removeFrom(ownFiles);
                    results.put(script, new FileSet(result, survey.states(), form));
                }
            }
        }
        return results;
    }
}
