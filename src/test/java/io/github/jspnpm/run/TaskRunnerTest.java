package io.github.jspnpm.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.fs.Parallel;
import io.github.jspnpm.install.Installer;
import io.github.jspnpm.testing.TestWorkspace;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class TaskRunnerTest {
    private Builds builds;
    private TestWorkspace files;

    @BeforeEach
    void chain(@TempDir Path temporary) {
        builds = new Builds(temporary)
                .project("app", List.of("gap"), "build", "test")
                .project("gap", List.of("lib"))
                .project("lib", List.of(), "build", "test");
        files = builds.files.project(".", "{name: 'root', scripts: {build: " + Json.quote(Builds.traced("")) + "}}");
        files.option("workspaceConcurrency", 1);
    }

    @Test
    void keepsTheOrderAcrossAProjectWithoutTheScriptOrOutsideTheFilter() throws IOException {
        assertThat(builds.run("build")).containsExactly("lib:build", "app:build");
        files.option("filter", "app,lib");
        assertThat(builds.run("build")).containsExactly("lib:build", "app:build");
        files.option("reverse", true);
        assertThat(builds.run("build")).containsExactly("app:build", "lib:build");
    }

    @Test
    void runsTheRootOnlyWhenAsked() throws IOException {
        files.option("filter", "!app");
        assertThat(builds.run("build")).containsExactly("lib:build");
        files.option("filter", "root");
        assertThat(builds.run("build")).containsExactly("root:build");
        files.option("filter", "lib").option("workspaceRoot", true);
        assertThat(builds.run("build")).containsExactly("root:build", "lib:build");
        files.withoutOption("filter");
        assertThat(builds.run("build")).containsExactly("root:build");
        files.withoutOption("workspaceRoot").settings("includeWorkspaceRoot: true");
        assertThat(builds.run("build")).containsExactlyInAnyOrder("root:build", "lib:build", "app:build");
    }

    @Test
    void aRootThatIsTheOnlyProjectRuns() throws IOException {
        files.file(Workspace.FILE, "");
        assertThat(builds.run("build")).containsExactly("root:build");
    }

    @Test
    void carryingOnUnderAnOlderPinRunsDependentsToo() throws IOException {
        builds.project("lib", List.of(), "build=exit 1");
        files.project(".", "{packageManager: 'pnpm@10.0.0'}").option("bail", false);
        assertThatThrownBy(() -> builds.run("build")).hasMessageContaining("lib: the build script failed");
        assertThat(builds.trace()).containsExactly("app:build");
    }

    @Test
    void dependsOnAddsTasksButNoProjects() throws IOException {
        files.settings("tasks: {test: {dependsOn: [build]}}");
        assertThat(builds.run("test")).containsExactly("lib:build", "lib:test", "app:build", "app:test");
        files.option("filter", "app");
        assertThat(builds.run("test")).containsExactly("app:build", "app:test");
    }

    @Test
    void anEntryWithoutDependsOnWaitsForNothing() throws IOException {
        files.settings("tasks: {build: {}}");
        assertThat(builds.run("build")).containsExactly("app:build", "lib:build");
        assertThat(files.events().warnings()).isEmpty();

        builds.project("app", List.of("lib"), "build").files.settings("tasks: {build: {outputs: [dist]}}");
        builds.run("build");
        assertThat(files.events().warnings().toString()).contains("app does not wait for lib");
    }

    @Test
    void aPatternRunsEachVisibleMatchOnce() throws IOException {
        builds.project("app", List.of("lib"), "make:js", "make:css", ".make:x", "other")
                .project("lib", List.of(), "make:types");
        assertThat(builds.run("/make:/")).containsExactly("lib:make:types", "app:make:js", "app:make:css");
        files.settings("tasks: {'make:js': {dependsOn: ['make:css']}}");
        assertThat(builds.run("/make:/")).containsExactly("lib:make:types", "app:make:css", "app:make:js");
    }

    @Test
    void aCycleWarnsAndRunsWithTheDevEdgeGivingWay() throws IOException {
        builds.project("lib", List.of("dev:app"), "build").project("a-user", List.of("lib"), "build");
        assertThat(builds.run("build")).containsExactly("lib:build", "app:build", "a-user:build");
        assertThat(files.events().warnings().toString()).contains("Cyclic", "packages/lib#build");
    }

    @Test
    void aCycleInDependsOnIsRefusedUnlessIgnored() throws IOException {
        String tasks = "tasks:\n  build: {dependsOn: [test]}\n  test: {dependsOn: [build]}\n";
        files.settings(tasks);
        assertThatThrownBy(() -> builds.run("build"))
                .hasMessageContainingAll("ERR_PNPM_TASK_CYCLE", "pnpm-workspace.yaml:");
        files.settings(tasks + "ignoreWorkspaceCycles: true");
        assertThat(builds.run("build")).hasSize(4);
    }

    @Test
    void aFailureEndsTheRunOrHoldsUpOnlyItsDependents() throws IOException {
        builds.project("lib", List.of(), "build=echo the reason; exit 3").project("other", List.of(), "build");
        assertThatThrownBy(() -> builds.run("build")).hasMessageContainingAll("lib", "the reason", "RUN_FIRST_FAIL");
        assertThat(builds.trace()).isEmpty();

        files.option("bail", false).option("reportSummary", true);
        assertThatThrownBy(() -> builds.run("build")).hasMessageContaining("ERR_PNPM_RECURSIVE_FAIL");
        assertThat(builds.trace()).containsExactly("other:build");
        assertThat(builds.table()).contains("1 ran", "1 failed", "1 not run", "lib build failed");
        assertThat(files.read("pnpm-exec-summary.json")).contains("\"failure\"", "\"skipped\"", "\"passed\"");
    }

    @Test
    @Timeout(60)
    void aFailureEndsAScriptThatWouldNeverEnd() {
        builds.project("lib", List.of(), "build=exit 1").project("a-watcher", List.of(), "build=sleep 600");
        files.option("workspaceConcurrency", 2);
        assertThatThrownBy(() -> builds.run("build"))
                .hasMessageContaining("lib")
                .hasMessageNotContaining("a-watcher");
        assertThat(builds.table()).contains("1 cancelled");
    }

    @Test
    void ignoredTestFailuresHoldUpNothingButABrokenBuildStillFails() throws IOException {
        builds.project("lib", List.of(), "build=exit 1", "test=exit 1");
        Workspace workspace = files.load();
        TaskRequest request = TaskRequest.test(workspace.settings(), builds.selection(workspace), true);
        assertThat(builds.perform(workspace, request)).containsExactly("app:test");
        assertThat(files.events().warnings().toString()).contains("lib: the test script failed");

        Workspace building =
                files.settings("tasks: {test: {dependsOn: [build]}}").load();
        assertThatThrownBy(() -> builds.perform(building, request)).hasMessageContaining("the build script failed");
    }

    @Test
    void aScriptThatNobodyHasIsAMistakeUnlessOptional() throws IOException {
        assertThatThrownBy(() -> builds.run("biuld")).hasMessageContainingAll("RUN_NO_SCRIPT", "build");
        files.option("ifPresent", true);
        assertThat(builds.run("biuld")).isEmpty();
        files.settings("requiredScripts: [build]");
        assertThatThrownBy(() -> builds.run("build")).hasMessageContaining("gap has no \"build\" script");
    }

    @Test
    void refusesHiddenScriptsAndBadPatterns() {
        builds.project("lib", List.of(), ".inner");
        assertThatThrownBy(() -> builds.run(".inner")).hasMessageContaining("ERR_PNPM_HIDDEN_SCRIPT");
        assertThatThrownBy(() -> builds.run("/build/i")).hasMessageContaining("has flags");
        assertThatThrownBy(() -> builds.run("/(/")).hasMessageContaining("no regular expression");
    }

    @Test
    void reportsAllMistakesInTasksTogether() {
        files.settings("tasks:\n  lint:\n  build:\n    concurrency: 0\n    dependsOn: ['^']\n    outputs: {a: b}\n");
        assertThatThrownBy(() -> builds.run("build"))
                .hasMessageContainingAll(
                        "4 problems", "tasks.lint must be a mapping", "yaml:6: tasks.build.concurrency");
    }

    @Test
    void resumesAndPreviews() throws IOException {
        files.option("resumeFrom", "gap");
        assertThat(builds.run("build")).containsExactly("app:build");
        files.withoutOption("resumeFrom").option("dryRun", true);
        assertThat(builds.run("build")).isEmpty();
        assertThat(files.events().infos())
                .endsWith("packages/lib#build", "packages/gap#build (no such script)", "packages/app#build");
    }

    @Test
    void runsACommandInEveryProject() throws IOException {
        Workspace workspace =
                files.option("command", "echo $PNPM_PACKAGE_NAME >> \"$TRACE\"").load();
        assertThat(builds.perform(workspace, TaskRequest.command(workspace.settings(), builds.selection(workspace))))
                .containsExactly("lib", "gap", "app");
    }

    @Test
    void modulesThatAskAtOnceShareTheirDependencies() throws IOException {
        builds.project("second", List.of("lib"), "build").project("third", List.of("app"), "build");
        Workspace workspace = files.option("workspaceConcurrency", 3).load();
        BuildTasks build = new BuildTasks();
        Parallel.forEach(
                List.of("app", "second", "third"),
                3,
                name -> builds.perform(
                        workspace,
                        TaskRequest.build(
                                workspace.settings(),
                                Selection.withDependencies(workspace, workspace.named(name), List.of())),
                        build));
        assertThat(builds.trace())
                .containsExactlyInAnyOrder("lib:build", "app:build", "second:build", "third:build")
                .containsSubsequence("lib:build", "app:build", "third:build");
    }

    @Test
    void aScriptRunsAgainInOneBuildOnlyWithOtherVariables() throws IOException {
        BuildTasks build = new BuildTasks();
        for (String locale : List.of("en", "de", "de")) {
            Workspace workspace = files.option("script", "build")
                    .option("filter", "lib")
                    .option("environmentVariables", "{LOCALE: " + locale + "}")
                    .load();
            builds.perform(workspace, TaskRequest.script(workspace.settings(), builds.selection(workspace)), build);
        }
        assertThat(builds.trace()).containsExactly("lib:build", "lib:build");
    }

    @Test
    void syncsInjectedCopiesAfterTheScriptsThatAskForIt() throws IOException {
        builds.project("lib", List.of(), "build=touch made.js", "test=touch tested.js");
        files.settings(
                "injectWorkspacePackages: true\ndedupeInjectedDeps: false\nsyncInjectedDepsAfterScripts: [build]");
        Workspace workspace = files.load();
        new Installer(workspace, files.events()).install(workspace.projects());
        builds.run("build");
        builds.run("test");
        assertThat(files.path("packages/gap/node_modules/lib/made.js")).exists();
        assertThat(files.path("packages/gap/node_modules/lib/tested.js")).doesNotExist();
    }

    @Test
    void anExecutionFailsOnlyForAScriptThatTheWholeWorkspaceLacks() throws IOException {
        Workspace workspace = files.load();
        Selection gap = Selection.ofModule(workspace, workspace.named("gap"), Set.copyOf(workspace.named("lib")));
        Settings build = workspace.settings().with(TaskSettings.SCRIPT, Optional.of("build"));
        assertThat(builds.perform(workspace, TaskRequest.script(build, gap))).isEmpty();
        Settings misspelt = build.with(TaskSettings.SCRIPT, Optional.of("biuld"));
        assertThatThrownBy(() -> builds.perform(workspace, TaskRequest.script(misspelt, gap)))
                .hasMessageContaining("RUN_NO_SCRIPT");
    }

    @Test
    void aModuleLeavesTheTestsOfOtherModulesToThem() throws IOException {
        Workspace workspace = files.load();
        Selection selection = Selection.ofModule(workspace, workspace.named("app"), Set.copyOf(workspace.named("lib")));
        assertThat(builds.perform(workspace, TaskRequest.test(workspace.settings(), selection, false)))
                .containsExactly("app:test");
    }
}
