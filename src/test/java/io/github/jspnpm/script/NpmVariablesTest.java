package io.github.jspnpm.script;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.event.Event;
import io.github.jspnpm.node.Toolchain;
import io.github.jspnpm.testing.TestWorkspace;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A script's npm gets no variable of which it would warn, and node-gyp still finds the user's headers. */
class NpmVariablesTest {
    @ParameterizedTest
    @CsvSource({
        "run-script, env,               npm_package_config_node_gyp_nodedir, true",
        "run-script, env # npm run a,   npm_package_config_node_gyp_nodedir, false",
        "install,    env # npx a,       npm_package_config_node_gyp_nodedir, false",
        "install,    env # pnpm run a,  npm_config_nodedir,                  true"
    })
    void underPnpm10(String command, String line, String variable, boolean tellsPnpm, @TempDir Path temporary)
            throws IOException {
        TestWorkspace files = new TestWorkspace(temporary)
                .file("../home/.npmrc", "nodedir=/headers\n")
                .project(".", "{packageManager: 'pnpm@10.0.0', scripts: {a: '" + line + "'}}");
        Workspace workspace = files.load();
        Project root = workspace.projects().get(0);
        new Toolchain(workspace, files.events())
                .scripts()
                .withVariables(Map.of("npm_command", command))
                .run(new ScriptPackage("root", root.directory(), root.manifest()), "a", List.of());
        List<String> printed = files.events().all(Event.Output.class).stream()
                .map(Event.Output::line)
                .toList();
        assertThat(printed).filteredOn(text -> text.contains("nodedir=")).containsExactly(variable + "=/headers");
        assertThat(printed.contains("npm_config_verify_deps_before_run=false")).isEqualTo(tellsPnpm);
    }
}
