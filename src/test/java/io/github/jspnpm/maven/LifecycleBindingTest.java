package io.github.jspnpm.maven;

import static io.github.jspnpm.maven.TestReactor.plugin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.maven.internal.PluginUse;
import io.github.jspnpm.testing.TestWorkspace;
import io.github.jspnpm.workspace.Workspace;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.execution.MavenSession;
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
