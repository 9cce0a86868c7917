package io.github.jspnpm.reactor;

import static io.github.jspnpm.testing.Pom.configuration;
import static io.github.jspnpm.testing.Pom.resource;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.workspace.Workspace;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

/** How much a build prints, and from where its paths lead. */
class LogTest extends ReactorCase {
    private static final String TASKS = "tasks: {build: {dependsOn: [^build], outputs: [dist]}}\n";

    @Test
    void aBuildWithNothingToDoPrintsAtMostALineForEachGoal() throws Exception {
        project("one", List.of(), "build", BUILD);
        project("two", List.of(), "build", BUILD);
        files.project("app/js", "{name: 'app', private: true}");
        files.file(Workspace.FILE, "packages: ['*', '*/js']\n" + TASKS);
        parent("app");
        assertThat(mvn("package").logWithoutDebug()).contains("Packed one@1.0.0", "Packed two@1.0.0");
        String log = mvn("package").logWithoutDebug();
        assertThat(log)
                .contains("2 tarballs in target/jspnpm are up to date")
                .endsWith("--- pack (default-pack) @ app\n[INFO] \n[INFO] Tasks: 0 ran, 0 restored, 2 skipped");
        assertThat(log.substring(0, log.lastIndexOf("---")).split("--- "))
                .allSatisfy(goal -> assertThat(goal.lines()).hasSizeLessThan(3));
        assertThat(mvn("jspnpm:pack", "-Djspnpm.filter=./app/*").log()).contains("A private project is packed only");
    }

    @Test
    void pathsLeadFromWhereMavenWasStarted() throws Exception {
        Files.delete(files.path(Workspace.FILE));
        files.file("front end/" + Workspace.FILE, "packages: [web]\nnoSuchSetting: 1\n" + TASKS)
                .project("front end/web", "{name: 'web', private: true, scripts: {build: 'sh build.sh'}}")
                .file("front end/web/build.sh", "mkdir -p dist")
                .file("front end/web/src/my page.ts", "1");
        single(configuration(resource("web", "dist", "static")));
        assertThat(mvn("compile").warnings()).contains("] front end/pnpm-workspace.yaml:2: ");
        files.file("front end/web/src/my page.ts", "2");
        assertThat(mvn("compile").logWithoutDebug())
                .contains(
                        "Running web build: front end/web/src/my page.ts changed", " s  front end/web/src/my page.ts");
        files.file("front end/web/build.sh", "rm -r dist");
        assertThatThrownBy(() -> mvn("compile")).hasMessageStartingWith("pom.xml:1: front end/web/dist does not exist");
        files.file("front end/web/build.sh", "echo 'build.sh(1,2): error in build.sh, gone.ts:3'; exit 1");
        assertThatThrownBy(() -> mvn("compile"))
                .hasMessageStartingWith("front end/web/package.json:5: ")
                .hasMessageContaining("$ sh build.sh\n  front end/web/build.sh(1,2): error in build.sh, gone.ts:3");
    }
}
