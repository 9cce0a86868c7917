package io.github.jspnpm.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.node.MadeUpNode;
import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A chain that is long enough for its far end to be presumed unchanged. Every script copies a file of that end. */
class DeepGraphTest {
    private static final int LAST = Dependencies.NEAR + 6;
    private static final String BUILD = "build=mkdir -p dist && cp ../p0/src dist/out";

    private Builds builds;
    private TestWorkspace files;

    @BeforeEach
    void chain(@TempDir Path temporary) throws IOException {
        builds = new Builds(temporary);
        files = builds.files
                .settings("tasks: {build: {dependsOn: [^build], outputs: [dist]}, test: {dependsOn: [build]}}")
                .file("packages/p0/src", "one");
        MadeUpNode.install(files, "22.1.0");
        for (int i = 0; i <= LAST; i++) {
            project(i, "");
        }
    }

    @Test
    void everyResultIsKeptUnderTheKeyThatAFullReadingGives() throws IOException {
        assertThat(builds.run("build")).hasSize(LAST + 1);
        assertThat(builds.run("build")).isEmpty();
        assertThat(FileTrees.list(CacheFolder.of(files.load().settings())))
                .noneMatch(file -> file.toString().endsWith(".tmp"));
    }

    @Test
    void aProjectsOwnTestsDisturbNothing() throws IOException {
        builds.project("p0", List.of(), BUILD, "test=touch scratch && rm scratch");
        files.settings(
                        "tasks: {build: {dependsOn: [^build], outputs: [dist]}, test: {dependsOn: [build], priority: -1}}")
                .option("sequential", true);
        assertThat(builds.run("test")).hasSize(LAST + 2).endsWith("p0:test");
        assertThat(builds.run("build")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"printf two > ../p0/src, printf one > ../p0/src", "touch ../p0/empty/new, rm ../p0/empty/new"})
    void aResultThatSawAnEditWhichWasUndoneIsNotReused(String edit, String undo) throws IOException {
        Files.createDirectories(files.path("packages/p0/empty"));
        project(LAST - 2, " && { test -z \"$EDIT\" || " + edit + "; }");
        project(LAST, " && { test -z \"$EDIT\" || " + undo + "; }");
        files.variable("EDIT", "yes");
        builds.run("build");
        files.variable("EDIT", "");
        assertThat(builds.run("build")).contains("p" + (LAST - 1) + ":build");
        assertThat(files.path("packages/p" + (LAST - 1) + "/dist/out")).hasContent("one");
    }

    @Test
    void aTaskIsNotSkippedAfterAScriptHasChangedADistantDependency() throws IOException {
        project(LAST - 1, " && { test -z \"$EDIT\" || printf two > ../p0/src; }");
        builds.run("build");
        // Both run again with the same inputs and results, so only the edit tells the last task from its stored one.
        for (int i : new int[] {LAST - 3, LAST - 1}) {
            files.file("packages/p" + i + "/dist/out", "damaged");
        }
        files.variable("EDIT", "yes");
        assertThat(builds.run("build")).endsWith("p" + LAST + ":build");
        assertThat(files.path("packages/p" + LAST + "/dist/out")).hasContent("two");
    }

    @Test
    void aScriptThatAlwaysRewritesADistantFileIsCachedByTheSecondBuild() throws IOException {
        project(LAST, " && printf one > ../p0/src");
        builds.run("build");
        builds.run("build");
        assertThat(builds.run("build")).isEmpty();
    }

    private void project(int index, String more) {
        builds.project("p" + index, index == 0 ? List.of() : List.of("p" + (index - 1)), BUILD + more);
    }
}
