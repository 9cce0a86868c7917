package io.github.jspnpm.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.testing.TestWorkspace;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GraphReportTest {
    static final String MARKUP = "</script><img src=x onerror=\"document.title=1\">\\N&lt;`%%{{data}}\n]";

    @TempDir
    Path folder;

    /** Two modules, a cycle with a dev edge in it, and markup in a name and a description. */
    static TestWorkspace draw(TestWorkspace files) throws IOException {
        files.project(
                        "packages/app",
                        "{name: 'app', dependencies: {ui: 'workspace:*'}, devDependencies: {ui: 'workspace:*'}}")
                .project(
                        "packages/core",
                        "{name: 'core', description: " + Json.quote(MARKUP) + ", devDependencies: {ui: 'workspace:*'}}")
                .project("packages/odd", "{name: " + Json.quote(MARKUP) + "}")
                .project("packages/ui", "{name: 'ui', version: '1.0.0', dependencies: {core: 'workspace:*'}}");
        return write(files, project -> project.label().equals("app") ? "web" : "libs");
    }

    static TestWorkspace write(TestWorkspace files, Function<Project, String> moduleOf) throws IOException {
        Workspace workspace = files.load();
        Map<Project, String> modules = new LinkedHashMap<>();
        workspace.projects().forEach(project -> modules.put(project, moduleOf.apply(project)));
        new GraphReport(workspace, files.events()).write("shop", modules, files.path("out"));
        return files;
    }

    @Test
    void mermaidHasModulesCyclesAndDashedDevEdges() throws IOException {
        List<String> lines = draw(new TestWorkspace(folder))
                .read("out/graph.mmd")
                .lines()
                .map(String::strip)
                .toList();
        assertThat(lines)
                .containsSequence("subgraph m0[\"web\"]", "p0[\"app\"]", "end")
                .containsSequence("p0 --> p3", "p1 -.-> p3", "p3 --> p1", "linkStyle 1,2 stroke:red");
        assertThat(lines.get(6)).matches("p2\\[\"[\\w/ #;.]+\"]");
    }

    @Test
    void dotHasModulesCyclesAndDashedDevEdges() throws IOException {
        assertThat(draw(new TestWorkspace(folder)).read("out/graph.dot").lines().map(String::strip))
                .containsSequence("label=\"libs\";", "p1 [label=\"core\", color=red];")
                .containsSequence("p0 -> p3;", "p1 -> p3 [style=dashed] [color=red];", "p3 -> p1 [color=red];")
                .contains(
                        "p2 [label=\"</script><img src=x onerror=\\\"document.title=1\\\">\\\\N&amp;lt;`%%{{data}} ]\"];");
    }

    @Test
    void thePageHoldsTheJsonAndNoMarkupFromIt() throws IOException {
        TestWorkspace files = draw(new TestWorkspace(folder));
        String page = files.read("out/graph.html");
        String data = page.split("application/json\">|</script>")[1];
        assertThat(Json.parse(data, "")).isEqualTo(Json.parse(files.read("out/graph.json"), ""));
        assertThat(page).doesNotContain("<img", "http:", "https:");
    }

    @Test
    void outputFilePicksOneFormat() throws IOException {
        TestWorkspace files = draw(new TestWorkspace(folder).option("outputFile", "docs/projects.mmd"));
        assertThat(files.read("docs/projects.mmd")).startsWith("flowchart");
        assertThat(files.path("out")).doesNotExist();
        assertThatThrownBy(() -> draw(files.option("outputFile", "graph.png")))
                .hasMessageContaining("one of .html, .mmd");
    }
}
