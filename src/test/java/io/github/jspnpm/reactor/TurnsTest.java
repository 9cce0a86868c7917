package io.github.jspnpm.reactor;

import static io.github.jspnpm.testing.Pom.configuration;
import static io.github.jspnpm.testing.Pom.resource;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.node.Toolchain;
import io.github.jspnpm.run.BuildTasks;
import io.github.jspnpm.run.Selection;
import io.github.jspnpm.run.TaskRequest;
import io.github.jspnpm.run.TaskRunner;
import io.github.jspnpm.testing.InProcessMaven;
import io.github.jspnpm.testing.Pom;
import io.github.jspnpm.workspace.Workspace;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Who waits for whom: modules under {@code -T}, and two builds in one checkout. */
class TurnsTest extends ReactorCase {
    @Test
    void modulesThatShareALibraryBuildItOnceAndTheirOwnProjectsSideBySide() throws Exception {
        project("lib/js", List.of(), "build", BUILD);
        project("a/js", List.of("lib"), "build", signal("a") + "; " + awaitInScript("b"));
        project("b/js", List.of("lib"), "build", signal("b") + "; " + awaitInScript("a"));
        tasks("{}");
        parent("a", "b", "lib");
        mvn("package", "-T2");
        assertThat(ran()).containsExactlyInAnyOrder("lib:build", "a:build", "b:build");
    }

    @Test
    void aSecondBuildWaitsForTheTaskAndThenSkipsIt() throws Exception {
        project("web", List.of(), "build", signal("began") + "; " + awaitInScript("go") + "; " + BUILD);
        single(configuration(resource("web", "dist", "static")));
        Future<InProcessMaven> first = inBackground(maven("compile"));
        await("began");

        InProcessMaven second = maven("compile");
        Future<InProcessMaven> waiting = inBackground(second);
        until(() -> second.log().contains("Waiting for another build"));
        files.file("../go", "");
        first.get();
        waiting.get();

        assertThat(ran()).containsExactly("web:build");
    }

    @ParameterizedTest
    @ValueSource(strings = {"run -Djspnpm.script=dev", "run -Djspnpm.script=anything", "build -Djspnpm.args=--watch"})
    void aWatcherBlocksNobody(String words) throws Exception {
        String endless = signal("began") + "; " + awaitInScript("stop");
        project(
                "web",
                List.of(),
                "build",
                "f() { if [ $# = 1 ]; then " + endless + "; fi; " + BUILD + "; }; f",
                "dev",
                endless,
                "anything",
                endless);
        tasks("{build: {outputs: [dist]}, dev: {dependsOn: [build]}}");
        single(configuration(resource("web", "dist", "static")));
        mvn("jspnpm:install");
        Future<InProcessMaven> watcher = inBackground(maven(("jspnpm:" + words).split(" ")));
        await("began");

        files.file("web/src", "2");
        assertThat(mvn("package").jar("app")).isEqualTo(Map.of("static/out", "2"));
        assertThat(watcher.isDone()).isFalse();

        files.file("../stop", "");
        watcher.get();
    }

    @Test
    void aBuildThatAScriptHasStartedDoesNotWaitForItsStarter() throws Exception {
        project("web", List.of(), "build", BUILD, "test", signal("began") + "; " + awaitInScript("go"));
        tasks("{build: {outputs: [dist]}}");
        single();
        Future<InProcessMaven> outer = inBackground(maven("test"));
        await("began");

        Workspace inner = files.variable("JSPNPM_JOBS", "1").load();
        new TaskRunner(inner, new Toolchain(inner, files.events()), new BuildTasks(), files.events())
                .run(TaskRequest.build(inner.settings(), Selection.ofWorkspace(inner, inner.projects())), List.of());

        files.file("../go", "");
        outer.get();
        assertThat(ran()).containsExactly("web:build", "web:test", "web:build");
    }

    @Test
    void aGoalOnTheCommandLineWaitsForTheOneBeforeItInEveryModule() throws Exception {
        project(
                "a",
                List.of(),
                "postinstall",
                "sleep 0.3; " + signal("installed"),
                "build",
                "test -e " + files.path("../installed"));
        files.file("pom.xml", Pom.parent("", List.of("a", "b")));
        child("a");
        child("b");
        mvn("jspnpm:install", "jspnpm:build", "-T2");
        assertThat(ran()).containsExactly("a:postinstall", "a:build");
    }

    @Test
    void aGoalThatIsNamedTwiceRunsTwice() throws Exception {
        project("lib", List.of());
        project("web", List.of("lib"));
        parent("web");
        mvn("jspnpm:install", "jspnpm:clean", "jspnpm:install");
        assertThat(files.path("web/node_modules/lib")).exists();
    }
}
