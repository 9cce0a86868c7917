package io.github.jspnpm.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.testing.InProcessMaven;
import io.github.jspnpm.testing.Pom;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

    /** a and b form a cycle, which c joins by a dev edge. Another is closed by a link. */
    static TestWorkspace drawLinks(TestWorkspace files, String pnpm) throws IOException {
        files.project(".", "{name: 'root', packageManager: 'pnpm@" + pnpm + "'}")
                .project(
                        "packages/a",
                        "{name: 'a', dependencies: {b: 'workspace:*', other: 'link:../linked', self: 'link:.', gone: 'link:../gone'}}")
                .project("packages/b", "{name: 'b', dependencies: {a: 'workspace:*', c: 'workspace:*'}}")
                .project("packages/c", "{name: 'c', devDependencies: {a: 'workspace:*'}}")
                .project("packages/linked", "{name: 'linked', dependencies: {a: 'workspace:*'}}");
        return write(files, project -> "web");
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

    @ParameterizedTest
    @CsvSource({"10.0.0, false, 3", "12.0.0, true, 4"})
    void aLinkIsDrawnUnderAnyPinAndClosesACycleOnlyWherePnpmSaysSo(String pnpm, boolean cycle, int members)
            throws IOException {
        TestWorkspace files = drawLinks(new TestWorkspace(folder), pnpm);

        Mapping graph = (Mapping) Json.parse(files.read("out/graph.json"), "");
        assertThat(((Sequence) graph.get("edges"))
                        .items().stream().map(Mapping.class::cast).filter(edge -> edge.isTrue("link")))
                .singleElement()
                .satisfies(edge -> assertThat(edge.textEntries())
                        .containsEntry("from", "packages/a")
                        .containsEntry("to", "packages/linked")
                        .containsEntry("cycle", String.valueOf(cycle)));
        assertThat(((Sequence) ((Sequence) graph.get("cycles")).items().get(0)).items())
                .hasSize(members);
        assertThat(files.read("out/graph.mmd")).contains("p1 -->|link| p4");
        assertThat(files.read("out/graph.dot")).contains("p1 -> p4 [label=link]");
    }

    @Test
    void inTheLifecycleItFollowsALinkIntoAnotherModule() throws Exception {
        TestWorkspace files = new TestWorkspace(folder)
                .project(".", "{packageManager: 'pnpm@10.0.0'}")
                .file(Workspace.FILE, "packages: [app, lib]")
                .project("app", "{name: 'app', dependencies: {lib: 'link:../lib'}}")
                .project("lib", "{name: 'lib'}")
                .file("pom.xml", Pom.parent(Pom.plugin(""), List.of("app")))
                .file(
                        "app/pom.xml",
                        Pom.child("app", Pom.plugin(Pom.executions(Pom.execution("draw", "graph", "validate")))));
        new InProcessMaven(files, "validate").run();
        assertThat(files.read("app/target/jspnpm/graph.mmd")).contains("|link|");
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
