package io.github.jspnpm.reactor;

import static io.github.jspnpm.testing.Pom.configuration;
import static io.github.jspnpm.testing.Pom.element;
import static io.github.jspnpm.testing.Pom.execution;
import static io.github.jspnpm.testing.Pom.executions;
import static io.github.jspnpm.testing.Pom.resource;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.workspace.Workspace;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Configuration that has no effect, or not the one that its author expects, gets an error or a warning. */
class NothingInSilenceTest extends ReactorCase {
    @Test
    void aChosenScriptThatNobodyHasFailsTheBuildAndOnlyWarnsForTests() throws Exception {
        project("web", List.of(), "build:prod", "true", "test:unit", "true");
        single(configuration(element("buildScript", "build:production")));
        assertThatThrownBy(() -> mvn("package")).hasMessageContainingAll("pom.xml", "Did you mean \"build:prod\"");

        single(configuration(element("testScript", "test:units")));
        assertThat(mvn("package").warnings()).contains("testScript is \"test:units\"", "Did you mean \"test:unit\"");

        single();
        assertThat(mvn("package").warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "test, skipTests, true",
        "integration-test, maven.test.skip, true",
        "verify, skipTests, false",
        "test, other, false"
    })
    void aCommandInATestPhaseSaysThatItIsNotSkipped(String phase, String property, boolean warns) throws Exception {
        project("web", List.of());
        single(executions(execution("unit", "exec", phase, element("command", "true"))));
        String warnings = mvn("verify", "-D" + property + "=true").warnings();
        assertThat(warnings.contains("testScript") && warnings.contains("<skip>"))
                .isEqualTo(warns);
    }

    @Test
    void aWorkspaceWithoutProjectsThatIsFoundBelowIsNamed() throws Exception {
        Files.move(
                files.path(Workspace.FILE),
                Files.createDirectories(files.path("fixtures")).resolve(Workspace.FILE));
        parent("java");
        assertThat(mvn("validate").warnings()).contains("fixtures/pnpm-workspace.yaml, has no project");
    }

    @Test
    void aListedExecutionThatDisplacesTheBoundOneSaysSoUntilThePomDecides() throws Exception {
        project("web", List.of(), "test", "true", "browser", "true");
        String browser = execution("browser", "test", "integration-test", element("testScript", "browser"));
        single(executions(browser));
        assertThat(mvn("verify").warnings()).contains("browser takes the place of default-test");
        assertThat(ran()).containsExactly("web:browser");

        single(executions(browser, execution("default-test", "test", "")));
        assertThat(mvn("verify").warnings()).isEmpty();
        assertThat(ran()).containsExactly("web:test", "web:browser");

        single(executions(browser, "<execution><id>default-test</id><phase>none</phase></execution>"));
        assertThat(mvn("verify").warnings()).isEmpty();
    }

    @Test
    void aRunWithoutProjectsOrWithResourcesOfItsOwnIsNamed() throws Exception {
        project("web", List.of(), "build", BUILD, "lint", "true");
        parent("server");
        child(
                "server",
                executions(
                        execution("lint", "run", "compile", element("script", "lint"), resource("web", "dist", "x"))));
        assertThat(mvn("package").warnings())
                .contains("lint runs nothing", "resources of the execution lint are not copied");
    }

    @Test
    void aTarballThatLacksAnEntryPointIsNamedWithTheField() throws Exception {
        files.project("lib", """
                {name: 'lib', version: '1.0.0', files: ['dist'], main: 'dist/index', types: 'types/index.d.ts', bin: {lib: 'cli.js'},
                 exports: {'.': {import: './dist/index.mjs', default: './dist/index.js'}, './*': './dist/*.js',
                           './styles/*': './css/*.css', './internal': null, './package.json': './package.json'}}""");
        files.file("lib/dist/index.js", "");
        single();
        assertThat(mvn("package").warnings())
                .contains(
                        "lacks cli.js (bin), types/index.d.ts (types), ./dist/index.mjs (exports), ./css/*.css (exports) [");
    }

    @Test
    void aDependentWithAnInjectedCopyFromBeforeTheBuildIsNamed() throws Exception {
        project("lib", List.of(), "build", BUILD);
        project("web", List.of("lib"));
        files.file(Workspace.FILE, "packages: ['*']\ninjectWorkspacePackages: true\ndedupeInjectedDeps: false\n");
        single();
        assertThat(mvn("package").warnings()).contains("web has a copy of lib", "syncInjectedDepsAfterScripts");
    }

    @Test
    void resumingBehindAModuleThatWasMovedFailsWithACommandThatWorks() throws Exception {
        project("web", List.of(), "build", BUILD);
        parent("first", "server", "web", "last");
        child("server", configuration(resource("web", "dist", "static")));

        assertThatThrownBy(() -> mvn("package", "-rf=:web"))
                .hasMessageContainingAll("would leave out server,", "-rf test:server");
        assertThat(mvn("package", "-rf=test:server").jar("server")).containsOnlyKeys("static/out");
        assertThat(mvn("package", "-rf=:last").jar("last")).isEmpty();
        assertThat(mvn("package", "-rf=:web", "-pl=:web,:last").jar("web")).isEmpty();
    }
}
