package io.github.jspnpm.install;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.node.MadeUpNode;
import io.github.jspnpm.registry.LoopbackRegistry;
import io.github.jspnpm.testing.TestWorkspace;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The JVM says x64 throughout. */
@DisabledOnOs(OS.WINDOWS)
class NodePlatformTest {
    private final LoopbackRegistry registry = new LoopbackRegistry();
    private TestWorkspace files;

    @BeforeEach
    void create(@TempDir Path folder) {
        registry.add("x64@1.0.0", "'cpu':['x64']");
        registry.add("arm64@1.0.0", "'cpu':['arm64']");
        files = new TestWorkspace(folder)
                .platform("darwin", "x64", "")
                .variable("PATH", "/nowhere")
                .option("registry", registry.url())
                .project(".", "{optionalDependencies: {x64: '1.0.0', arm64: '1.0.0'}}");
    }

    @AfterEach
    void stop() {
        registry.close();
    }

    @Test
    void optionalPackagesFollowTheNodeThatWillLoadThem() throws IOException {
        assertThat(installed()).containsExactly("x64");
        installNode("arm64");
        assertThat(installed()).containsExactly("arm64");
        FileTrees.delete(files.path("node_modules"));
        assertThat(installed()).containsExactly("arm64");
        FileTrees.delete(files.path("node_modules"));
        installNode("x64");
        assertThat(installed()).containsExactly("x64");
    }

    @Test
    void aNodeThatWillBeFetchedHasTheJvmsPlatformAndIsNotFetchedYet() throws IOException {
        installNode("arm64");
        files.file(".nvmrc", "20");

        assertThat(installed()).containsExactly("x64");
        assertThat(registry.requestedPaths()).noneMatch(path -> path.contains("node"));
    }

    private void installNode(String cpu) throws IOException {
        MadeUpNode.install(files, "22.0.0");
        files.file(
                "../system/bin/node",
                "#!/bin/sh\n[ \"$1\" = --version ] && echo v22.0.0 || echo darwin " + cpu + " none\n");
    }

    private List<String> installed() throws IOException {
        Workspace workspace = files.load();
        new Installer(workspace, files.events()).install(workspace.projects());
        return Stream.of("x64", "arm64")
                .filter(name -> Files.exists(files.path("node_modules/" + name)))
                .toList();
    }
}
