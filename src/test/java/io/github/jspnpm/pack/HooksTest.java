package io.github.jspnpm.pack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.node.MadeUpNode;
import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class HooksTest {
    private static final String TRACE = "echo $npm_package_name $npm_lifecycle_event >> ../../trace";

    private TestWorkspace workspace;

    @BeforeEach
    void create(@TempDir Path folder) throws IOException {
        String scripts = "scripts:{prepack:'%1$s',prepare:'%1$s',postpack:'%1$s',preprepare:'%1$s'}".formatted(TRACE);
        workspace = new TestWorkspace(folder)
                .file("trace", "")
                .project(
                        "packages/app",
                        "{name:'app',version:'1.0.0',devDependencies:{middle:'workspace:*'}," + scripts + "}")
                .project(
                        "packages/middle",
                        "{name:'middle',version:'1.0.0',private:true,dependencies:{lib:'workspace:*'}}")
                .project("packages/lib", "{name:'lib',version:'1.0.0'," + scripts + "}");
        MadeUpNode.install(workspace, "22.1.0");
    }

    @Test
    void runInDependencyOrderEvenThroughAProjectThatIsNotPacked() throws IOException {
        Packing.all(workspace);
        assertThat(workspace.read("trace").lines())
                .containsExactly(
                        "lib prepack", "lib prepare", "lib postpack", "app prepack", "app prepare", "app postpack");
    }

    @Test
    void ignoreScriptsRunsNone() throws IOException {
        assertThat(Packing.all(workspace.option("ignoreScripts", true))).hasSize(2);
        assertThat(workspace.read("trace")).isEmpty();
    }

    @Test
    void whatPrepackMakesIsPackedBeforePostpackRemovesIt() throws IOException {
        workspace
                .project(
                        "packages/app",
                        "{name:'app',version:'1.0.0',scripts:{prepack:'mv next.json package.json; echo made > a.js',postpack:'rm a.js'}}")
                .file(
                        "packages/app/next.json",
                        "{\"name\":\"app\",\"version\":\"1.0.1\",\"scripts\":{\"postpack\":\"rm a.js\"}}");
        Unpacked packed = Packing.app(workspace);
        assertThat(packed.files()).containsEntry("a.js", "made\n");
        assertThat(packed.manifest().text("version")).isEqualTo("1.0.1");
        assertThat(workspace.path("packages/app/a.js")).doesNotExist();
    }

    @Test
    void aFailedScriptStopsItsDependents() throws IOException {
        workspace.project("packages/lib", "{name:'lib',version:'1.0.0',scripts:{prepack:'echo broken; exit 3'}}");
        assertThatThrownBy(() -> Packing.all(workspace))
                .hasMessageContaining("lib")
                .hasMessageContaining("broken");
        assertThat(workspace.read("trace")).isEmpty();
        assertThat(workspace.path("target")).doesNotExist();
    }
}
