package io.github.jspnpm.maven;

import static io.github.jspnpm.maven.TestReactor.plugin;
import static org.apache.maven.plugin.MojoExecution.Source.CLI;
import static org.apache.maven.plugin.MojoExecution.Source.LIFECYCLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.config.NetworkSettings;
import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.testing.TestWorkspace;
import io.github.jspnpm.workspace.Workspace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.project.MavenProject;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InvocationTest {
    private TestWorkspace files;
    private TestReactor reactor;

    @BeforeEach
    void create(@TempDir Path folder) {
        files = new TestWorkspace(folder).file(Workspace.FILE, "packages: ['*/js', 'libs/*']");
        files.project("libs/lib", "{name: 'lib'}")
                .project("libs/other", "{name: 'other'}")
                .project("web/js", "{name: 'app', dependencies: {lib: 'workspace:*'}}");
        reactor = new TestReactor(files);
    }

    private void threeModules() throws Exception {
        for (String folder : List.of(".", "web", "java")) {
            reactor.module(folder, plugin(""));
        }
    }

    @Test
    void eachModuleGetsTheProjectsThatItEncloses() throws Exception {
        threeModules();
        reactor.start();
        assertThat(reactor.run(LIFECYCLE, Invocation::projects)).hasToString("{top=[lib, other], web=[app]}");
    }

    @Test
    void aModuleWithoutThePluginLeavesItsProjectsToTheOneAbove() throws Exception {
        reactor.module(".", plugin(""));
        reactor.module("web", "");
        reactor.start();
        assertThat(reactor.run(LIFECYCLE, Invocation::projects)).hasToString("{top=[lib, other, app]}");
    }

    @Test
    void theOnlyModuleWithThePluginAdoptsTheRest() throws Exception {
        reactor.module(".", "");
        reactor.module("web", plugin(""));
        reactor.start();
        assertThat(reactor.run(LIFECYCLE, Invocation::projects)).hasToString("{web=[lib, other, app]}");
    }

    @Test
    void aPartialBuildInstallsWhatItsModulesNeed() throws Exception {
        threeModules();
        reactor.module(
                "server",
                plugin(
                        "<configuration><resources><resource><project>other</project></resource></resources></configuration>"));
        reactor.start("web");
        assertThat(reactor.run(LIFECYCLE, Invocation::projectsInBuild)).hasToString("{web=[lib, app]}");
        reactor.start("server", "java");
        assertThat(reactor.run(LIFECYCLE, Invocation::projectsInBuild)).hasToString("{server=[other]}");
    }

    @Test
    void aGoalOnTheCommandLineActsOnceOnTheWholeWorkspace() throws Exception {
        threeModules();
        reactor.start("java", "web");
        assertThat(reactor.run(CLI, Invocation::projects)).hasToString("{java=[lib, other, app]}");
    }

    @Test
    void aGoalAfterAPhaseWaitsForTheLastModule() throws Exception {
        threeModules();
        reactor.start().getRequest().setGoals(List.of("package", "jspnpm:goal"));
        assertThat(reactor.run(CLI, invocation -> invocation.module().getArtifactId()))
                .hasToString("{java=top}");
        reactor.start().getRequest().setGoals(List.of("clean", "jspnpm:goal", "package"));
        assertThat(reactor.run(CLI, invocation -> invocation.module().getArtifactId()))
                .hasToString("{top=top}");
    }

    @Test
    void workIsDoneOnceUntilTheWorkspaceIsEdited() throws Exception {
        threeModules();
        reactor.start();
        AtomicInteger count = new AtomicInteger();
        assertThat(reactor.run(LIFECYCLE, invocation -> invocation.once("key", count::incrementAndGet))
                        .values())
                .containsExactly(1, 1);
        files.project("libs/other", "{name: 'renamed'}");
        reactor.run(CLI, invocation -> {
            invocation.workspaceEdited();
            return true;
        });
        assertThat(reactor.run(LIFECYCLE, invocation -> invocation.once("key", invocation::projects)))
                .hasToString("{top=[lib, renamed], web=[lib, renamed]}");
    }

    @Test
    void theCommandLineBeatsTheExecutionWhichBeatsThePluginAndProperties() throws Exception {
        MavenProject module = reactor.module(".", plugin("""
                <configuration><peersSuffixMaxLength>1</peersSuffixMaxLength><dedupePeers>true</dedupePeers>
                  <registry>${undefined}</registry><overrides><a>1</a></overrides></configuration>
                <executions><execution><id>id</id>
                  <configuration><peersSuffixMaxLength>2</peersSuffixMaxLength><filter><f>app</f><f>lib</f></filter></configuration>
                </execution></executions>"""));
        module.getProperties()
                .putAll(Map.of(
                        "jspnpm.dedupePeers",
                        "false",
                        "jspnpm.registry",
                        "https://npm.test/",
                        "jspnpm.version",
                        "0.1.0"));
        reactor.start();
        Settings settings = reactor.run(LIFECYCLE, Invocation::settings).get("top");
        assertThat(settings.get(ResolveSettings.PEERS_SUFFIX_MAX_LENGTH)).isEqualTo(2);
        assertThat(settings.get(ResolveSettings.DEDUPE_PEERS)).isTrue();
        assertThat(settings.get(ResolveSettings.OVERRIDES).textEntries()).isEqualTo(Map.of("a", "1"));
        assertThat(settings.get(NetworkSettings.REGISTRY)).contains("https://npm.test/");
        assertThat(reactor.warnings()).isEmpty();

        reactor.commandLine().setProperty("jspnpm.filter", "other");
        assertThat(reactor.run(LIFECYCLE, Invocation::projects)).hasToString("{top=[other]}");
        reactor.commandLine().setProperty("jspnpm.skip", "true");
        assertThat(reactor.run(LIFECYCLE, Invocation::projects)).isEmpty();
    }

    @Test
    void findsTheOnlyWorkspaceBelowAndSparesJavaModules() throws Exception {
        Files.delete(files.path(Workspace.FILE));
        threeModules();
        reactor.start();
        assertThatThrownBy(() -> reactor.run(LIFECYCLE, Invocation::projects))
                .isInstanceOf(MojoFailureException.class)
                .hasMessageContaining("workspaceDirectory")
                .hasNoCause();

        files.file("libs/" + Workspace.FILE, "packages: ['*']");
        reactor.start();
        assertThat(reactor.run(LIFECYCLE, Invocation::projects)).hasToString("{top=[lib, other]}");
        reactor.start("java");
        assertThat(reactor.run(LIFECYCLE, Invocation::projects)).isEmpty();

        files.file("second/" + Workspace.FILE, "");
        reactor.start();
        assertThatThrownBy(() -> reactor.run(LIFECYCLE, Invocation::projects))
                .hasMessageContainingAll("libs, second", "workspaceDirectory");
    }

    @Test
    void anInheritedWorkspaceDirectoryIsMeantFromTheParent() throws Exception {
        files.file("libs/" + Workspace.FILE, "packages: ['*']");
        reactor.module(".", "");
        reactor.module("java", plugin("<configuration><workspaceDirectory>libs</workspaceDirectory></configuration>"));
        reactor.start();
        assertThat(reactor.run(LIFECYCLE, Invocation::projects)).hasToString("{java=[lib, other]}");
    }
}
