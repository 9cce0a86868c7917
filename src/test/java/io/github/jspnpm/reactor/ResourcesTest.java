package io.github.jspnpm.reactor;

import static io.github.jspnpm.testing.Pom.configuration;
import static io.github.jspnpm.testing.Pom.element;
import static io.github.jspnpm.testing.Pom.execution;
import static io.github.jspnpm.testing.Pom.executions;
import static io.github.jspnpm.testing.Pom.mode;
import static io.github.jspnpm.testing.Pom.resource;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.testing.InProcessMaven;
import io.github.jspnpm.testing.Pom;
import io.github.jspnpm.workspace.Workspace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where entries of {@code resources} may lead, what updates their copies, and when those go. */
class ResourcesTest extends ReactorCase {
    private static final String STAMP = "printf ! >> dist/out; echo > dist/stamp";

    @ParameterizedTest
    @CsvSource({"'', ../frontend/dist", "frontend, dist", "../frontend, dist"})
    void theWorkspaceMayLieInASiblingModule(String project, String directory) throws Exception {
        Files.delete(files.path(Workspace.FILE));
        files.file("frontend/" + Workspace.FILE, "");
        project("frontend", List.of(), "build", BUILD);
        parent("backend", "frontend");
        child("backend", executions(execution("ship", "build", "", resource(project, directory, "static"))));
        assertThat(mvn("package", "-pl=:backend").jar("backend")).isEqualTo(Map.of("static/out", "1"));
        assertThat(mvn("clean", "package").jar("backend")).isEqualTo(Map.of("static/out", "1"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"frontend/dist/app/browser", "target/web", "target/classes/static"})
    void theFolderMayLieDeepInTheOnlyProjectOrUnderTarget(String directory) throws Exception {
        Files.delete(files.path(Workspace.FILE));
        files.file("frontend/" + Workspace.FILE, "");
        project("frontend", List.of(), "build", "mkdir -p ../" + directory + "; cp src ../" + directory);
        single(configuration(resource("", directory, "static")));
        for (int build = 0; build < 2; build++) {
            assertThat(mvn("clean", "package").jar("app")).isEqualTo(Map.of("static/src", "1"));
        }
        assertThat(ran()).hasSize(1);
    }

    @Test
    void anOwnEntryWithSeveralWorkspacesOrNoneIsAnErrorAndAnInheritedOneIsIdle() throws Exception {
        Files.delete(files.path(Workspace.FILE));
        for (String module : List.of("one", "two")) {
            files.file(module + "/" + Workspace.FILE, "");
            files.project(module, "{name: 'web', private: true, scripts: {build: 'mkdir -p dist'}}");
        }
        parent("one", "two", "backend");
        files.file(
                "pom.xml",
                Pom.parent(
                        Pom.plugin(configuration(resource("web", "dist", "static"))),
                        List.of("one", "two", "backend")));
        assertThat(mvn("package").jar("backend")).isEmpty();

        child("backend", configuration(resource("web", "dist", "own")));
        assertThatThrownBy(() -> mvn("package")).hasMessageContainingAll("../one, ../two", "workspaceDirectory");

        Files.delete(files.path("one/" + Workspace.FILE));
        Files.delete(files.path("two/" + Workspace.FILE));
        assertThatThrownBy(() -> mvn("package", "-pl=:backend"))
                .hasMessageContainingAll("../one, ../two", "workspaceDirectory");

        Files.delete(files.path("one/package.json"));
        Files.delete(files.path("two/package.json"));
        assertThatThrownBy(() -> mvn("package", "-pl=:backend"))
                .hasMessageContainingAll("backend has resources", "workspaceDirectory");
    }

    @ParameterizedTest
    @CsvSource({"compile, 1!", "prepare-package, 1!", "test-compile, 1", "test, 1", "package, 1"})
    void aLaterRunUpdatesTheCopiesBeforePackageAndOutsideTheTests(String phase, String shipped) throws Exception {
        project("web", List.of(), "build", BUILD, "stamp", STAMP);
        single(
                configuration(resource("web", "dist", "static")),
                executions(execution("stamp", "run", phase, element("script", "stamp"))));
        for (int build = 0; build < 2; build++) {
            mvn("package");
            assertThat(files.path("target/classes/static/out")).hasContent(shipped);
        }
    }

    @Test
    void itUpdatesOnlyTheEntryWhoseBuildWroteLastAndCarriesNothingOfATest() throws Exception {
        project("web", List.of(), "build", BUILD, "test", "echo > dist/coverage");
        single(executions(
                execution("en", "build", "", resource("web", "dist", "en"), mode("en")),
                execution("de", "build", "", resource("web", "dist", "de"), mode("de")),
                execution("rename", "exec", "prepare-package", element("command", "mv dist/out dist/renamed"))));
        assertThat(mvn("package").jar("app")).isEqualTo(Map.of("en/out", "1en", "de/renamed", "1de"));
    }

    @Test
    void aRunThatBuildsAgainWithOtherVariablesUpdatesNothingAndSaysSo() throws Exception {
        project("web", List.of(), "build", BUILD, "stamp", STAMP);
        tasks("{stamp: {dependsOn: [build]}}");
        single(
                configuration(resource("web", "dist", "static")),
                executions(execution("stamp", "run", "compile", element("script", "stamp"), mode("other"))));
        InProcessMaven build = mvn("package");
        assertThat(build.jar("app")).isEqualTo(Map.of("static/out", "1"));
        assertThat(build.warnings()).contains("JSPNPM_RESOURCE_NOT_UPDATED");
    }

    @Test
    void anotherModuleShipsTheBuildWithoutTheStamp() throws Exception {
        project("web", List.of(), "build", BUILD, "stamp", STAMP);
        parent("web", "server");
        child("web", executions(execution("stamp", "run", "compile", element("script", "stamp"))));
        child("server", configuration(resource("web", "dist", "static")));
        assertThat(mvn("package").jar("server")).isEqualTo(Map.of("static/out", "1"));
        assertThat(tarball("web", "web-1.0.0")).containsEntry("dist/out", "1!");
    }

    @ParameterizedTest
    @ValueSource(strings = {"the same", "another"})
    void aFileThatMovesToMavensResourcesStaysThoughMavenTakesItsCopyForCurrent(String content) throws Exception {
        project("web", List.of(), "build", "rm -rf dist; cp -r public dist");
        files.file("web/public/robots.txt", "the same").file("web/public/page", "");
        single(configuration(resource("web", "dist", "static")));
        mvn("package");

        Files.delete(files.path("web/public/robots.txt"));
        files.file("src/main/resources/static/robots.txt", content);
        Files.setLastModifiedTime(files.path("src/main/resources/static/robots.txt"), FileTime.fromMillis(1000));

        assertThat(mvn("package").jar("app")).containsEntry("static/robots.txt", content);
    }

    @Test
    void aCopyThatALaterPluginEditsStillGoesAndOneThatAnEarlierPluginReplacesStays() throws Exception {
        project("web", List.of(), "build", "rm -rf dist; mkdir dist; touch dist/$(cat src).js dist/$(cat src).css");
        single(configuration(resource("web", "dist", "static")));
        maven("package")
                .before("app", "compile", () -> files.file("target/classes/static/1.js", "minified"))
                .run();

        files.file("web/src", "2");
        InProcessMaven build = maven("package")
                .before("app", "generate-sources", () -> files.file("target/classes/static/1.css", "theirs"))
                .run();

        assertThat(build.jar("app")).containsOnlyKeys("static/1.css", "static/2.js", "static/2.css");
    }

    @Test
    void theCopiesOfAnEntryGoWithItsProfileThoughTheModuleThenHasNothingToDo() throws Exception {
        project("web", List.of(), "build", BUILD);
        parent("server");
        String plugin = Pom.plugin(executions(execution("ship", "build", "", resource("web", "dist", "static"))));
        String profile = "<profiles><profile><id>web</id><activation><property><name>web</name></property></activation>"
                + "<build><plugins>" + plugin + "</plugins></build></profile></profiles>";
        files.file("server/pom.xml", Pom.child("server", "").replace("</project>", profile + "</project>"));

        assertThat(mvn("package", "-Dweb=true").jar("server")).containsOnlyKeys("static/out");
        assertThat(mvn("package").jar("server")).isEmpty();
    }

    @Test
    void theListOfCopiesInItsFirstVersionIsTakenOver() throws Exception {
        project("web", List.of(), "build", BUILD);
        single(configuration(resource("web", "dist", "static")));
        files.file("target/classes/static/old.js", "")
                .file("target/classes/gone/old.js", "")
                .file("target/classes/theirs", "");
        files.file("target/maven-status/jspnpm/default-build.lst", "jspnpm resources 1\nstatic/old.js\n");
        files.file("target/maven-status/jspnpm/removed.lst", "jspnpm resources 1\ngone/old.js\n");
        assertThat(mvn("package").jar("app")).containsOnlyKeys("static/out", "theirs");
    }

    @Test
    void aWarLosesTheStaleCopyInItsOwnClassesFolderToo() throws Exception {
        project("web", List.of(), "build", "rm -rf dist; mkdir dist; touch dist/$(cat src).js");
        files.file(
                "pom.xml",
                Pom.single(Pom.plugin(configuration(resource("web", "dist", "static"))))
                        .replace("<build>", "<packaging>war</packaging><build>"));
        mvn("package");
        files.file("target/app-1/WEB-INF/classes/static/1.js", "").file("web/src", "2");
        mvn("package");
        assertThat(files.path("target/app-1/WEB-INF/classes/static/1.js")).doesNotExist();
    }

    @Test
    void aLoopOfLinksIsNamedAndAnUnfinishedFileOfOursNeverShips() throws Exception {
        project("web", List.of(), "build", "mkdir -p dist; cp src dist; ln -sfn gone dist/dangling");
        files.file("web/dist/.jspnpm-1a2b.tmp", "half");
        single(configuration(resource("web", "dist", "static")));
        InProcessMaven build = mvn("package");
        assertThat(build.jar("app")).containsOnlyKeys("static/src");
        assertThat(build.warnings()).contains("web/dist/dangling leads nowhere");
        assertThat(tarball(".", "web-1.0.0")).doesNotContainKey("dist/.jspnpm-1a2b.tmp");

        Files.createSymbolicLink(files.path("web/dist/self"), Path.of("."));
        assertThatThrownBy(() -> mvn("package")).hasMessageContainingAll("The link web/dist/self", "loop");
    }
}
