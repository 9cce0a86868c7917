package io.github.jspnpm.run;

import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.node.Toolchain;
import io.github.jspnpm.testing.TestWorkspace;
import io.github.jspnpm.workspace.ProjectFilter;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs goals on a test workspace. Its scripts append to a trace outside the workspace. */
final class Builds {
    final TestWorkspace files;

    Builds(Path temporary) {
        files = new TestWorkspace(temporary);
        files.variable("TRACE", files.path("../trace").toString());
    }

    /** A shell line that adds the project's name and the script's to the trace. */
    static String traced(String before) {
        return before + (before.isEmpty() ? "" : " && ") + "echo $npm_package_name:$npm_lifecycle_event >> \"$TRACE\"";
    }

    /** Writes {@code packages/NAME}. Each script is a name, or a name, an equals sign and what it does first. */
    Builds project(String name, List<String> dependencies, String... scripts) {
        Map<String, String> bodies = new LinkedHashMap<>();
        for (String script : scripts) {
            String[] parts = script.split("=", 2);
            bodies.put(parts[0], traced(parts.length > 1 ? parts[1] : ""));
        }
        Map<String, String> regular = new LinkedHashMap<>();
        Map<String, String> dev = new LinkedHashMap<>();
        dependencies.forEach(
                other -> (other.startsWith("dev:") ? dev : regular).put(other.replace("dev:", ""), "workspace:*"));
        Mapping manifest = Mapping.EMPTY
                .with("name", name)
                .with("version", "1.0.0")
                .with("dependencies", Mapping.ofTexts(regular))
                .with("devDependencies", Mapping.ofTexts(dev))
                .with("scripts", Mapping.ofTexts(bodies));
        files.project("packages/" + name, Json.write(manifest, ""));
        return this;
    }

    /** The run goal on the command line, as a build of its own. Returns what it added to the trace. */
    List<String> run(String script) throws IOException {
        files.option("script", script);
        Workspace workspace = files.load();
        return perform(workspace, TaskRequest.script(workspace.settings(), selection(workspace)));
    }

    Selection selection(Workspace workspace) throws IOException {
        return Selection.ofWorkspace(workspace, ProjectFilter.select(workspace, files.events()));
    }

    List<String> perform(Workspace workspace, TaskRequest request) throws IOException {
        Files.deleteIfExists(files.path("../trace"));
        BuildTasks build = new BuildTasks();
        try {
            perform(workspace, request, build);
        } finally {
            build.summarize(files.events());
        }
        return trace();
    }

    void perform(Workspace workspace, TaskRequest request, BuildTasks build) throws IOException {
        new TaskRunner(workspace, new Toolchain(workspace, files.events()), build, files.events())
                .run(request, Resource.read(workspace, workspace.settings().entry(TaskSettings.RESOURCES)));
    }

    List<String> trace() throws IOException {
        return Files.exists(files.path("../trace")) ? Files.readAllLines(files.path("../trace")) : List.of();
    }

    /** The closing table of the last build. */
    String table() {
        List<String> infos = files.events().infos();
        return infos.get(infos.size() - 1);
    }
}
