package io.github.jspnpm.run.internal.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.run.internal.dependencies.Closure;
import io.github.jspnpm.run.internal.files.FileSet;
import io.github.jspnpm.run.internal.files.KeyForm;
import io.github.jspnpm.run.internal.files.WorkspaceFiles;
import io.github.jspnpm.run.internal.graph.Task;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The file that {@code taskInputsDir} asks for: all that went into a task's key, to compare between two machines. */
final class InputList {
    private InputList() {}

    /** Each line is a digest and what it stands for. */
    static void write(Path folder, Task task, Fingerprint inputs, KeyForm form) throws IOException {
        StringBuilder text = new StringBuilder("# jspnpm task inputs, version 1\n");
        addLine(text, inputs.key(), "the key");
        for (Map.Entry<String, String> fact : inputs.facts().entrySet()) {
            addLine(text, fact.getValue(), fact.getKey());
        }
        for (Closure.Content dependency : inputs.dependencies()) {
            if (!inputs.facts().containsKey(dependency.label())) {
                addLine(text, dependency.digest(), dependency.label());
            }
        }
        SortedMap<String, String> files = new TreeMap<>();
        for (FileSet set : inputs.fileSets()) {
            for (Map.Entry<String, String> file : set.states().entrySet()) {
                files.put(form.paths().relative(file.getKey()), form.of(file.getValue()));
            }
        }
        for (Map.Entry<String, String> file : files.entrySet()) {
            addLine(text, file.getValue(), Fingerprint.partOf(file.getKey()));
        }
        String name = URLEncoder.encode(task.id().replace('/', ' ').replace('#', ' '), UTF_8)
                .replace("*", "%2A");
        AtomicFiles.write(
                folder.resolve((task.project().isRoot() ? name.substring(2) : name) + WorkspaceFiles.INPUT_LIST),
                text.toString());
    }

    /** A word such as Node's version stays readable. */
    private static void addLine(StringBuilder text, String value, String name) {
        text.append(value.matches("[\\w.#-]{1,68}") ? value : Digests.sha256Hex(value))
                .append("  ")
                .append(name.replace("\n", "\\n"))
                .append('\n');
    }
}
