package io.github.jspnpm.reactor;

import static io.github.jspnpm.testing.Pom.configuration;
import static io.github.jspnpm.testing.Pom.execution;
import static io.github.jspnpm.testing.Pom.executions;
import static io.github.jspnpm.testing.Pom.resource;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.script.internal.process.ProcessTree;
import io.github.jspnpm.testing.InProcessMaven;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.maven.plugin.MojoFailureException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The goal {@code dev}: what comes before its scripts, what runs beside them, and how they end. */
@Timeout(120)
class DevGoalTest extends ReactorCase {
    @Test
    void itInstallsAndBuildsWhatTheAppNeedsAndLetsLaterGoalsRun() throws Exception {
        project("base", List.of(), "build", BUILD);
        project("ui", List.of("base"), "build", BUILD, "dev", serve("ui"));
        project("other", List.of(), "build", BUILD);
        project(
                "web",
                List.of("ui"),
                "build",
                BUILD,
                "gen",
                "true",
                "dev",
                "test -f node_modules/ui/dist/out || exit 4; " + serve("web"));
        tasks("{dev: {dependsOn: [gen]}, gen: {}}");
        parent("server");
        InProcessMaven build = maven("jspnpm:dev", "compile", "-Djspnpm.workspaceConcurrency=1")
                .before("parent", "validate", () -> {
                    awaitServers("ui", "web");
                    List<String> ran = ran();
                    assertThat(ran).startsWith("base:build", "ui:build", "web:gen");
                    assertThat(ran.subList(3, ran.size())).containsExactlyInAnyOrder("ui:dev", "web:dev");
                })
                .before("server", "compile", () -> assertThat(isRunning("web")).isTrue())
                .run();
        assertThat(ran()).containsExactlyInAnyOrder("other:build", "web:build");
        assertThat(build.warnings()).isEmpty();
        assertThat(isRunning("ui") || isRunning("web")).isFalse();
    }

    @Test
    void aFilterChoosesTheScriptsAndOnlyTheyGetTheArguments() throws Exception {
        project("ui", List.of(), "build", "test $# = 0", "start", "exit 1");
        project("web", List.of("ui"), "start", "echo port");
        single();
        InProcessMaven build =
                mvn("jspnpm:dev", "-Djspnpm.filter=web", "-Djspnpm.devScript=start", "-Djspnpm.args=3000");
        assertThat(ran()).containsExactly("ui:build", "web:start");
        assertThat(build.log()).contains("[web] port 3000");
        assertThat(build.warnings()).contains("web: the start script has ended", "JSPNPM_DEV_ENDED");
    }

    @Test
    void asTheLastGoalItWaitsUntilAScriptDiesAndThenEndsTheOthers() throws Exception {
        project("api", List.of(), "dev", awaitInScript("go") + "; echo port in use; exit 3");
        project("web", List.of(), "dev", serve("web"));
        single();
        InProcessMaven build = maven("jspnpm:dev");
        Future<InProcessMaven> running = inBackground(build);
        awaitServers("web");
        until(() -> build.log().contains("Ctrl-C"));
        files.file("../go", "");
        assertThatThrownBy(running::get)
                .hasCauseInstanceOf(MojoFailureException.class)
                .hasMessageContainingAll("api: the dev script failed with exit code 3", "port in use");
        assertThat(isRunning("web")).isFalse();
    }

    @Test
    void aDeathBesideLaterGoalsIsAWarningAndTheirFailureEndsTheScripts() throws Exception {
        project("api", List.of(), "dev", "exit 3");
        project("web", List.of(), "dev", serve("web"));
        single();
        InProcessMaven build = maven("jspnpm:dev", "validate");
        build.before("app", "validate", () -> {
            awaitServers("web");
            until(() -> build.warnings().contains("api: the dev script failed with exit code 3"));
            assertThat(isRunning("web")).isTrue();
            throw new IOException("The server did not start");
        });
        assertThatThrownBy(build::run).hasMessage("The server did not start");
        assertThat(isRunning("web")).isFalse();
    }

    @Test
    void withoutBailTheOthersGoOnAndTheBuildFailsAfterThem() throws Exception {
        project("api", List.of(), "dev", "exit 3");
        project("web", List.of(), "dev", awaitInScript("go") + "; echo still here");
        single();
        InProcessMaven build = maven("jspnpm:dev", "-Djspnpm.bail=false");
        Future<InProcessMaven> running = inBackground(build);
        until(() -> build.warnings().contains("exit code 3"));
        files.file("../go", "");
        assertThatThrownBy(running::get).hasMessageContaining("api: the dev script failed");
        assertThat(build.log()).contains("[web] still here");
    }

    @Test
    void whatAWatcherWritesIsNeverStored() throws Exception {
        String watch =
                awaitInScript("building") + "; printf dev > dist/out; " + signal("written") + "; " + serve("web");
        project(
                "web",
                List.of(),
                "build",
                BUILD + "; " + signal("building") + "; " + awaitInScript("written"),
                "dev",
                watch);
        project("other", List.of(), "build", BUILD);
        tasks("{build: {dependsOn: [^build], outputs: [dist]}}");
        single(configuration(resource("web", "dist", "static")));
        assertThat(mvn("jspnpm:dev", "package").warnings()).contains("JSPNPM_DEV_RUNNING");
        ran();
        InProcessMaven later = mvn("package");
        assertThat(later.jar("app")).isEqualTo(Map.of("static/out", "1"));
        assertThat(later.warnings()).isEmpty();
        assertThat(ran()).containsExactly("web:build");
        mvn("package");
        assertThat(ran()).isEmpty();
    }

    @Test
    void inTheLifecycleItStartsTheModulesScriptsOnceAndDoesNotWait() throws Exception {
        project("server/js", List.of(), "dev", serve("server"));
        project("other", List.of(), "dev", "true");
        parent("server");
        child("server", executions(execution("one", "dev", "validate"), execution("two", "dev", "compile")));
        maven("test").before("server", "test", () -> awaitServers("server")).run();
        assertThat(ran()).containsExactly("server:dev");
        assertThat(isRunning("server")).isFalse();
    }

    @Test
    void nothingIsInstalledForAMissingScriptOrADryRun() throws Exception {
        project("ui", List.of(), "build", BUILD);
        project("web", List.of("ui"), "serve", "true");
        single();
        assertThatThrownBy(() -> mvn("jspnpm:dev")).hasMessageContaining("has a \"dev\" script");
        assertThat(mvn("jspnpm:dev", "-Djspnpm.devScript=/^ser/", "-Djspnpm.dryRun=true")
                        .log())
                .containsSubsequence("ui#build", "web#serve");
        assertThat(ran()).isEmpty();
        assertThat(files.path("web/node_modules")).doesNotExist();
    }

    /** Leaves a child without a parent, and then runs for as long as its input is open. */
    private String serve(String name) {
        Path pid = files.path("../" + name + ".pid");
        return "(sleep 100 & echo $! > " + pid + ".new); mv " + pid + ".new " + pid + "; cat";
    }

    private void awaitServers(String... names) throws InterruptedException {
        for (String name : names) {
            await(name + ".pid");
        }
    }

    private boolean isRunning(String name) throws IOException {
        return ProcessHandle.of(Long.parseLong(files.read("../" + name + ".pid").strip()))
                .filter(ProcessTree::isRunning)
                .isPresent();
    }
}
