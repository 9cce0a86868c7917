package io.github.jspnpm.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.registry.LoopbackRegistry;
import io.github.jspnpm.testing.TestWorkspace;
import io.github.jspnpm.workspace.ProjectFilter;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DependencyTreesTest {
    @TempDir
    Path folder;

    private TestWorkspace files;

    @BeforeEach
    void createWorkspace() {
        try (LoopbackRegistry registry = new LoopbackRegistry()) {
            files = LockedWorkspace.create(folder, registry);
        }
    }

    private DependencyTrees trees() throws IOException {
        Workspace workspace = files.load();
        return new DependencyTrees(workspace, ProjectFilter.select(workspace, event -> {}), files.events());
    }

    private String list() throws IOException {
        trees().list(files.path("out.json"));
        return String.join("\n", files.events().infos()).replace("Wrote out.json", "");
    }

    private String why(String packages) throws IOException {
        files.option("packages", packages);
        trees().why(files.path("out.json"));
        return String.join("\n", files.events().infos()).replace("Wrote out.json", "");
    }

    @Test
    void listsDirectDependenciesByDefault() throws IOException {
        files.option("filter", "lib");
        assertThat(list()).isEqualTo("lib@1.0.0 (packages/lib)\n+- leaf@2.0.0\n\\- tool@1.0.0 (dev)\n");
        assertThat(Json.parse(files.read("out.json"), "")).isEqualTo(Json.parseJson5("""
                [{name: 'lib', version: '1.0.0', path: 'packages/lib', private: false,
                  dependencies: {leaf: {name: 'leaf', version: '2.0.0'}},
                  devDependencies: {tool: {name: 'tool', version: '1.0.0'}}}]""", ""));
    }

    @Test
    void aDeepListEndsAtLoopsAndLeavesOutALinkedProjectsTools() throws IOException {
        files.option("depth", "Infinity");
        assertThat(list()).contains("""
                app (packages/app)
                +- lib@1.0.0 (packages/lib)
                |  \\- leaf@2.0.0
                \\- @s/mid@1.0.0 (as short)
                   +- leaf@1.0.0
                   |  \\- @s/mid@1.0.0 (deduped)
                   \\- native@1.0.0 (optional)
                """);
    }

    @Test
    void listsOnlyTheWaysToThePackagesAskedFor() throws IOException {
        files.option("packages", "leaf@2").option("prod", true);
        assertThat(list()).contains("   \\- leaf@2.0.0").doesNotContain("mid", "tool");
    }

    @Test
    void whyWalksUpToTheProjects() throws IOException {
        assertThat(why("leaf@2")).isEqualTo("""
                leaf@2.0.0
                +- lib@1.0.0 (packages/lib)
                \\- tool@1.0.0
                   \\- lib@1.0.0 (packages/lib, dev)
                """);
        assertThat(files.read("out.json")).contains("\"depField\": \"devDependencies\"");
    }

    @Test
    void whyFindsAnAliasAndOffersANearName() throws IOException {
        assertThat(why("short")).startsWith("@s/mid@1.0.0\n+- app (packages/app, as short)");
        assertThat(why("laef")).contains("Did you mean \"leaf\"?");
    }

    @Test
    void warnsOfAnOutdatedLockfileAndRefusesAMissingOne() throws IOException {
        files.project("packages/lib", "{name: 'lib', dependencies: {leaf: '^3.0.0'}}");
        list();
        assertThat(files.events().warnings()).anyMatch(warning -> warning.contains("ERR_PNPM_OUTDATED_LOCKFILE"));
        Files.delete(files.path("pnpm-lock.yaml"));
        assertThatThrownBy(this::list)
                .hasMessageContaining("ERR_PNPM_NO_LOCKFILE")
                .hasMessageContaining("jspnpm:install");
    }

    @Test
    void aLongChainWithoutALockfileIsCutOff() throws IOException {
        files = new TestWorkspace(folder, "chain").option("filter", "p0").option("depth", "Infinity");
        for (int i = 0; i < 120; i++) {
            files.project(
                    "packages/p" + i, "{name: 'p" + i + "', dependencies: {p" + (i + 1) % 120 + ": 'workspace:*'}}");
        }
        assertThat(list())
                .contains("p100 (packages/p100, more below level 100)")
                .doesNotContain("p101");
    }

    @Test
    void refusesOptionsThatMeanNothing() {
        assertThatThrownBy(() -> why("leaf@soon")).hasMessageContaining("Cannot search for \"leaf@soon\"");
        files.option("depth", "deep");
        assertThatThrownBy(this::list).hasMessageContaining("depth cannot be \"deep\"");
    }
}
