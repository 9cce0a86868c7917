package io.github.jspnpm.maven;

import static io.github.jspnpm.maven.TestReactor.plugin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.maven.internal.BoundGoals;
import io.github.jspnpm.maven.internal.PluginUse;
import io.github.jspnpm.testing.TestWorkspace;
import io.github.jspnpm.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.execution.BuildSuccess;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.project.MavenProject;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LifecycleBindingTest {
    private static final String EXTENSION = plugin("<extensions>true</extensions>");
    private static final String GENERATOR =
            "<plugin><artifactId>openapi-generator</artifactId><executions><execution><goals><goal>generate</goal></goals></execution></executions></plugin>";

    private TestWorkspace files;
    private TestReactor reactor;

    @BeforeEach
    void create(@TempDir Path folder) {
        files = new TestWorkspace(folder).file(Workspace.FILE, "packages: ['*/js']");
        files.project("api/js", "{name: 'client'}")
                .project("web/js", "{name: 'app', dependencies: {client: 'workspace:*'}}");
        reactor = new TestReactor(files);
    }

    private static List<String> executions(MavenProject module) {
        return module.getPlugin(PluginUse.KEY).getExecutions().stream()
                .map(execution -> execution.getId() + execution.getGoals())
                .toList();
    }

    private String orderWarnings() throws MojoFailureException {
        reactor.run(MojoExecution.Source.LIFECYCLE, invocation -> {
            invocation.checkModuleOrder();
            return true;
        });
        return reactor.warnings();
    }

    @Test
    void aMavenThatDoesNotTakeTheGoalsFailsTheBuild() throws Exception {
        MavenProject module = reactor.module(".", "");
        Plugin deaf = new Plugin() {
            @Override
            public void setExecutions(List<PluginExecution> executions) {}
        };
        deaf.setGroupId("io.github.jspnpm");
        deaf.setArtifactId("jspnpm-maven-plugin");
        deaf.setExtensions(true);
        module.getBuild().setPlugins(new ArrayList<>(List.of(deaf)));
        module.getBuild().flushPluginMap();

        assertThatThrownBy(() -> new LifecycleBinding().afterProjectsRead(reactor.start()))
                .hasMessageContainingAll("JSPNPM_NOT_BOUND", "did not take the goals");
    }

    @Test
    void aMavenThatRunsNoBoundGoalFailsTheBuild() throws Exception {
        MavenProject module = reactor.module(".", EXTENSION);
        MavenSession session = reactor.start();
        session.getRequest().setGoals(List.of("verify"));
        new LifecycleBinding().afterProjectsRead(session);
        session.getResult().addBuildSummary(new BuildSuccess(module, 1));

        assertThatThrownBy(() -> new LifecycleBinding().afterSessionEnd(session))
                .hasMessageContainingAll("JSPNPM_NOT_BOUND", "ran none of the goals");
        BoundGoals.noteThatOneRuns(session);
        assertThat(BoundGoals.ignored(session)).isNull();
    }

    @Test
    void theConcurrentBuilderBuildsAfterAGenerator() throws Exception {
        reactor.module(".", "");
        MavenProject web = reactor.module("web", EXTENSION);
        reactor.module("api", EXTENSION + GENERATOR);
        MavenSession session = reactor.start();
        session.getRequest().setBuilderId("concurrent");

        new LifecycleBinding().afterProjectsRead(session);

        assertThat(PluginUse.executionsOf(web, "build"))
                .extracting(PluginExecution::getPhase)
                .containsExactly("ready");
    }

    @Test
    void bindsTheGoalsThatThePomDoesNotList() throws Exception {
        MavenProject module = reactor.module(".", plugin("""
                <extensions>true</extensions><executions>
                  <execution><id>mine</id><goals><goal>build</goal></goals></execution>
                  <execution><id>default-pack</id><phase>none</phase></execution>
                </executions>"""));
        new LifecycleBinding().afterProjectsRead(reactor.start());
        assertThat(executions(module))
                .containsExactly(
                        "default-validate[validate]",
                        "default-install[install]",
                        "default-test[test]",
                        "mine[build]",
                        "default-pack[pack]");
    }

    @Test
    void ordersModulesAndLeavesTheirDependenciesAsTheyWere() throws Exception {
        MavenProject top = reactor.module(".", EXTENSION);
        MavenProject web = reactor.module("web", EXTENSION);
        reactor.module("api", EXTENSION + GENERATOR);
        MavenSession session = reactor.start();
        new LifecycleBinding().afterProjectsRead(session);
        assertThat(reactor.sort()).containsExactly("top", "api", "web");
        session.getRequest().getExecutionListener().sessionStarted(null);

        assertThat(web.getDependencies()).isEmpty();
        assertThat(executions(web)).hasSize(5);
        assertThat(executions(top)).isEmpty();
        assertThat(orderWarnings()).isEmpty();
    }

    @Test
    void withoutTheExtensionItSaysWhichDependencyToAdd() throws Exception {
        reactor.module(".", plugin(""));
        reactor.module("web", plugin(""));
        reactor.module("api", plugin("") + GENERATOR);
        reactor.start();
        assertThat(orderWarnings()).contains("dependencies of web", "<artifactId>api</artifactId>");
    }

    @Test
    void neverClosesALoopOfModules() throws Exception {
        files.project(".", "{name: 'root', devDependencies: {client: 'workspace:*'}}");
        reactor.module(".", EXTENSION);
        reactor.module("api", EXTENSION + GENERATOR);
        new LifecycleBinding().afterProjectsRead(reactor.start());
        assertThat(reactor.sort()).containsExactly("top", "api");
        assertThat(orderWarnings()).contains("into a module of their own");
    }

    @Test
    void aBrokenWorkspaceIsLeftForTheGoalsToReport() throws Exception {
        files.file("web/js/package.json", "{");
        MavenProject top = reactor.module(".", EXTENSION);
        reactor.module("web", EXTENSION);
        new LifecycleBinding().afterProjectsRead(reactor.start());
        assertThat(executions(top)).hasSize(5);
        assertThatThrownBy(this::orderWarnings).hasMessageContaining("web/js/package.json:1");
    }
}
