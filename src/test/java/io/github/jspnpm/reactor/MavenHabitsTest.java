package io.github.jspnpm.reactor;

import static io.github.jspnpm.testing.Pom.configuration;
import static io.github.jspnpm.testing.Pom.element;
import static io.github.jspnpm.testing.Pom.execution;
import static io.github.jspnpm.testing.Pom.executions;
import static io.github.jspnpm.testing.Pom.mode;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.testing.Pom;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Expressions in options, and the versions of modules. */
class MavenHabitsTest extends ReactorCase {
    @Test
    void optionsTakeMavensExpressionsAndLeaveAShellsVariablesAlone() throws Exception {
        project("web", List.of());
        String command = "for project in p; do echo ${session.executionRootDirectory} ${mojoExecution.executionId}"
                + " ${project} $${MODE} ${MODE:-unset} ${late} > ../said; done";
        single(executions(execution("say", "exec", "compile", element("command", command), mode("m"))));
        files.file(
                "pom.xml",
                files.read("pom.xml")
                        .replace("<build>", "<properties><late>${session.goals[0]}</late></properties><build>"));
        mvn("compile");
        assertThat(files.path("said")).hasContent(files.root() + " say p m m compile");
    }

    @Test
    void versionFromPomTellsModulesOfOneNameApart() throws Exception {
        twoModulesNamedUi("2.0.0");
        mvn("package");
        assertThat(tarball("web", "web-7.0.0").get("package.json")).contains("\"lib\": \"2.0.0\"");
        assertThat(files.path("lib/target/jspnpm/lib-2.0.0.tgz")).exists();
    }

    @Test
    void versionFromPomReadsTheVersionOfAModuleOutsideTheBuildOrFails() throws Exception {
        twoModulesNamedUi("${revision}");
        mvn("package", "-f=web/pom.xml", "-Drevision=3.0.0");
        assertThat(tarball("web", "web-7.0.0").get("package.json")).contains("\"lib\": \"3.0.0\"");
        assertThatThrownBy(() -> mvn("package", "-f=web/pom.xml"))
                .hasMessageContainingAll("The version of lib is not known", "lib/pom.xml", "${revision}");
    }

    @Test
    void versionFromPomDoesNotGuessWhichModuleWouldAdoptAProject() throws Exception {
        project("loose", List.of());
        files.file("pom.xml", Pom.parent("", List.of("first", "second")));
        child("first", configuration(element("versionFromPom", "true")));
        files.file(
                "second/pom.xml",
                files.read("first/pom.xml").replace("first</artifactId><version>1", "second</artifactId><version>2"));
        mvn("package");
        assertThat(files.path("first/target/jspnpm/loose-1.0.0.tgz")).exists();
        assertThatThrownBy(() -> mvn("package", "-pl=:second"))
                .hasMessageContaining("The version of loose is not known");
    }

    private void twoModulesNamedUi(String versionOfLib) {
        project("lib", List.of());
        project("web", List.of("lib"));
        files.file(
                "pom.xml",
                Pom.parent(Pom.plugin(configuration(element("versionFromPom", "true"))), List.of("lib", "web")));
        Map.of("lib", versionOfLib, "web", "7.0.0")
                .forEach((folder, version) -> files.file(
                        folder + "/pom.xml",
                        Pom.child("ui", "")
                                .replace(
                                        "test</groupId><artifactId>ui</artifactId><version>1",
                                        folder + "</groupId><artifactId>ui</artifactId><version>" + version)));
    }
}
