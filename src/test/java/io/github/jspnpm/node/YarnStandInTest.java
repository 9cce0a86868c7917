package io.github.jspnpm.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.testing.InProcessMaven;
import io.github.jspnpm.testing.Pom;
import io.github.jspnpm.testing.TestWorkspace;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Scripts that call Yarn, with the real Node and npm. */
@DisabledOnOs(OS.WINDOWS)
class YarnStandInTest {
    private TestWorkspace files;

    @BeforeEach
    void createProject(@TempDir Path folder) {
        files = new TestWorkspace(folder)
                .file("pom.xml", Pom.single(Pom.plugin("")))
                .file("yarn.lock", "");
    }

    private void run(String command) throws Exception {
        files.project(".", "{workspaces: ['packages/*'], scripts: {say: 'echo >> said.txt', main: '" + command + "'}}");
        new InProcessMaven(files, "jspnpm:run", "-Djspnpm.script=main", "-Djspnpm.workspaceRoot=true").run();
    }

    @Test
    void runsScriptsAndCommandsWithTheirArguments() throws Exception {
        files.project("packages/lib", "{name: 'lib', scripts: {say: 'echo >> ../../said.txt lib'}}")
                .file("node_modules/.bin/tool", "#!/bin/sh\necho tool $1 >> said.txt\n");
        assertThat(files.path("node_modules/.bin/tool").toFile().setExecutable(true))
                .isTrue();

        run(
                "yarn run say --a && yarn -s say b && yarn tool c && yarn workspace lib say d && yarn --cwd packages/lib say e");

        assertThat(files.read("said.txt")).isEqualTo("--a\nb\ntool c\nlib d\nlib e\n");
    }

    @Test
    void failsWithTheLineToChange() {
        files.file("pnpm-lock.yaml", "");

        assertThatThrownBy(() -> run("yarn install"))
                .hasMessageContainingAll("package.json:7", "\"main\": \"yarn install\"", "Remove the call");
    }
}
