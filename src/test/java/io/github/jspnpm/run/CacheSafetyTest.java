package io.github.jspnpm.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.install.Installer;
import io.github.jspnpm.run.internal.cache.ResultFolder;
import io.github.jspnpm.run.internal.files.Tables;
import io.github.jspnpm.testing.InProcessMaven;
import io.github.jspnpm.testing.TestWorkspace;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A result is stored only when it is known to be right, and a restore costs the user no file. */
class CacheSafetyTest {
    private static final String COPY = "mkdir -p dist && cp src/* dist";
    private static final String TIDY = "rm -rf dist && " + COPY;

    private Builds builds;
    private TestWorkspace files;

    @BeforeEach
    void oneProject(@TempDir Path temporary) {
        builds = new Builds(temporary);
        files = builds.files.settings("tasks: {build: {dependsOn: [^build], outputs: [dist]}}");
        files.file("packages/app/src/a.js", "1").file(".gitignore", "dist\nlocal\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "printf 1 > src/a.js",
                "printf 1 > local",
                "touch src/passing && rm src/passing",
                "touch ../../shared",
                "touch ../lib/index.js",
                "mkdir -p ../../node_modules/.pnpm && touch ../../node_modules/.pnpm/lock.yaml"
            })
    void anInputThatIsTouchedDuringTheRunKeepsTheResultOutThoughItsContentIsTheSame(String touch) throws IOException {
        files.file("packages/app/local", "1").file("shared", "").file("packages/lib/index.js", "");
        files.file("node_modules/.pnpm/lock.yaml", "").variable("TOUCH", "sleep 0.02; " + touch);
        builds.project("lib", List.of()).project("app", List.of("lib"), "build=" + TIDY + " && eval \"$TOUCH\"");
        builds.run("build");

        files.variable("TOUCH", "");
        assertThat(builds.run("build")).hasSize(1);
        assertThat(builds.run("build")).isEmpty();
    }

    @Test
    void theWorkingFoldersOfFrameworksAndTemporaryFilesAtTheTopAreNoInputs() throws IOException {
        script(TIDY
                + " && mkdir -p .svelte-kit .next && echo $$ | tee .svelte-kit/a .next/b config.tmp && rm config.tmp");
        builds.run("build");
        assertRestored();
        assertThat(files.events().warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"true", "chmod -R u+w dist", "sed -i s/x/y/ dist/*"})
    void aLeftoverMayStayButIsNeverBroughtBack(String afterwards) throws IOException {
        script(COPY + " && " + afterwards);
        files.file("packages/app/src/old.js", "old");
        builds.run("build");
        Files.delete(files.path("packages/app/src/old.js"));
        builds.run("build");
        files.file("packages/app/src/a.js", "2");
        builds.run("build");
        assertThat(builds.run("build")).isEmpty();

        FileTrees.delete(files.path("packages/app/dist"));
        builds.run("build");

        assertThat(dist()).containsOnlyKeys("a.js");
    }

    @Test
    void aScriptThatKeepsTheTimesOfItsFilesIsRestoredIfItDeletesItsFolder() throws IOException {
        script("rm -rf dist && cp -rp src dist");
        builds.run("build");
        files.file("packages/app/src/b.js", "2");
        builds.run("build");
        assertRestored();
    }

    @Test
    void modesLinksAndEmptyFoldersComeBack() throws IOException {
        script(
                TIDY
                        + " && mkdir dist/empty dist/closed && chmod 600 dist/a.js && ln -s ../a.js dist/closed/link && chmod 750 dist/closed");
        builds.run("build");
        assertRestored();
        assertThat(files.path("packages/app/dist/empty")).isEmptyDirectory();
        assertThat(files.path("packages/app/dist/closed/link")).isSymbolicLink();
        assertThat(modeOf("dist/a.js")).isEqualTo("rw-------");
        assertThat(modeOf("dist/closed")).isEqualTo("rwxr-x---");
    }

    @Test
    void aRestoreTurnsFilesIntoFoldersAndBack() throws IOException {
        script(
                "rm -rf dist && mkdir dist && if grep -q 1 src/a.js; then touch dist/x; else mkdir dist/x; touch dist/x/y; fi");
        for (String source : List.of("1", "2")) {
            files.file("packages/app/src/a.js", source);
            builds.run("build");
        }
        for (String source : List.of("1", "2")) {
            files.file("packages/app/src/a.js", source);
            assertThat(builds.run("build")).isEmpty();
            assertThat(dist()).containsOnlyKeys(source.equals("1") ? "x" : "x/y");
        }
    }

    @Test
    void anOutputFolderThatTheScriptMakesALinkIsNotRestoredAsAFolder() throws IOException {
        script("ln -sfn src dist");
        builds.run("build");
        Files.delete(files.path("packages/app/dist"));
        builds.run("build");
        assertThat(files.path("packages/app/dist")).isSymbolicLink();
    }

    @Test
    void aPageThatTheScriptRewritesAndOneThatAppearsBesideItAreTheUsers() throws IOException {
        files.file(".gitignore", "").variable("MEANWHILE", "true");
        script(COPY + " && sed -i s/x/y/ dist/* && eval \"$MEANWHILE\"");
        builds.run("build");
        files.file("packages/app/src/a.js", "2")
                .file("packages/app/dist/page", "mine")
                .variable("MEANWHILE", "printf new > dist/new");
        builds.run("build");
        assertThat(builds.run("build")).as("skipping is not limited").isEmpty();

        Files.delete(files.path("packages/app/dist/page"));
        files.file("packages/app/src/a.js", "1").variable("MEANWHILE", "true");

        assertThat(builds.run("build")).hasSize(1);
        assertThat(dist()).isEqualTo(Map.of("a.js", "1", "new", "new"));
    }

    @Test
    void whatAFailedRunMadeIsStillTheTasks() throws IOException {
        files.file(".gitignore", "");
        script(COPY + " && grep -qv broken src/a.js");
        builds.run("build");
        files.file("packages/app/src/a.js", "broken");
        assertThatThrownBy(() -> builds.run("build")).hasMessageContaining("exit code 1");
        files.file("packages/app/src/a.js", "1");
        assertThat(builds.run("build")).isEmpty();
        assertThat(dist()).isEqualTo(Map.of("a.js", "1"));
    }

    @Test
    void tasksWhoseOutputsOverlapAlwaysRunAndSayWhyOnce() throws IOException {
        for (String name : List.of("app", "other")) {
            builds.project(name, List.of(), "build=mkdir -p ../../dist && touch ../../dist/" + name);
        }
        files.settings("tasks: {build: {outputs: [../../dist]}}");
        builds.run("build");
        assertThat(files.events().warnings()).singleElement().asString().contains("overlap in dist");
        assertThat(builds.run("build")).hasSize(2);
    }

    @Test
    void tasksThatShareAFolderByTheirEndingsAndTwoWaysToBuildDoNotOverlap() throws IOException {
        builds.project(
                "app", List.of(), "make:js=" + COPY, "make:css=mkdir -p dist && touch dist/a.css", "build=" + TIDY);
        files.settings(
                "tasks: {'make:js': {outputs: ['dist/*.js']}, 'make:css': {outputs: ['dist/*.css']}, build: {outputs: [dist]}}");
        builds.run("/^make:/");
        assertThat(builds.run("/^make:/")).isEmpty();
        builds.run("build");
        assertThat(builds.run("build")).isEmpty();
        assertThat(files.events().warnings()).isEmpty();
    }

    @Test
    void aResultServesOnlyWhileWhatElseTheScriptWroteUnderTargetIsThere() throws IOException {
        files.file("packages/app/pom.xml", "");
        script(TIDY + " && mkdir -p target/types && touch target/types/a.d.ts");
        builds.run("build");
        assertRestored();
        FileTrees.delete(files.path("packages/app/target"));
        assertThat(builds.run("build")).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({
        "tsconfig.tsbuildinfo, true",
        "config/lib.tsbuildinfo, true",
        "node_modules/.cache/ts/a.tsbuildinfo, true",
        "node_modules/.tmp/a.tsbuildinfo, false"
    })
    void buildInfoDoesNotOutliveTheOutputsAndStaysWhileTheyDo(String notes, boolean cached) throws IOException {
        files.option("taskCache", cached);
        // Like tsc, it trusts its notes.
        script("{ cmp -s src/a.js " + notes + " || { " + COPY + " && mkdir -p $(dirname " + notes + ") && cp src/a.js "
                + notes + "; }; }");
        builds.run("build");
        files.file("packages/app/README", "edited");
        FileTime written = Files.getLastModifiedTime(files.path("packages/app/" + notes));
        builds.run("build");
        assertThat(Files.getLastModifiedTime(files.path("packages/app/" + notes)))
                .isEqualTo(written);

        FileTrees.delete(files.path("packages/app/dist"));
        builds.run("build");

        assertThat(dist()).isEqualTo(Map.of("a.js", "1"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"target/js", "../../target/lib", "../../dist/lib"})
    void theUndeclaredResultOfADependencyCountsWhereverItLies(String folder) throws IOException {
        files.file("pom.xml", "").file("packages/lib/pom.xml", "").settings("").option("resources", "app");
        builds.project("lib", List.of(), "build=mkdir -p " + folder + " && printf $FLAVOUR > " + folder + "/out");
        builds.project("app", List.of("lib"), "build=mkdir -p dist && cp ../lib/" + folder + "/out dist");
        for (String flavour : List.of("one", "two")) {
            files.variable("FLAVOUR", flavour);
            builds.run("build");
            assertThat(dist()).isEqualTo(Map.of("out", flavour));
        }
        assertThat(builds.run("build")).containsExactly("lib:build");
    }

    @Test
    void anInjectedCopyCountsAsItIsAndSoDoTheKindsOfPackagesInstalled() throws IOException {
        builds.project("lib", List.of())
                .project("app", List.of("lib"), "build=mkdir -p dist && cp node_modules/lib/index.js dist");
        files.file("packages/lib/index.js", "1");
        files.settings("injectWorkspacePackages: true\ndedupeInjectedDeps: false\ntasks: {build: {outputs: [dist]}}");
        install();
        Files.delete(files.path("packages/lib/index.js"));
        files.file("packages/lib/index.js", "2");
        builds.run("build");
        assertThat(dist()).isEqualTo(Map.of("index.js", "1"));

        install();
        builds.run("build");
        assertThat(dist()).isEqualTo(Map.of("index.js", "2"));

        files.option("prod", true);
        install();
        assertThat(builds.run("build")).hasSize(1);
    }

    @Test
    void resultsOfTheFirstFormatAreMissesAndArePruned() throws IOException {
        script(TIDY);
        Path now = ResultFolder.of(files.load().settings());
        Path old = now.resolve("../../v1")
                .resolve(now.getFileName())
                .resolve("a.result")
                .normalize();
        Tables.save(old, Map.of(files.path("packages/app/dist/a.js").toString(), "f0"));
        Files.setLastModifiedTime(old, FileTime.fromMillis(0));
        assertThat(builds.run("build")).hasSize(1);
        assertThat(files.events().warnings()).isEmpty();
        assertThat(old).doesNotExist();
    }

    private void script(String body) {
        builds.project("app", List.of(), "build=" + body);
    }

    private void install() throws IOException {
        Workspace workspace = files.load();
        new Installer(workspace, files.events()).install(workspace.projects());
    }

    private void assertRestored() throws IOException {
        FileTrees.delete(files.path("packages/app/dist"));
        assertThat(builds.run("build")).isEmpty();
        assertThat(builds.table()).contains("1 restored");
    }

    private Map<String, String> dist() throws IOException {
        return InProcessMaven.contentOf(files.path("packages/app/dist"));
    }

    private String modeOf(String path) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(files.path("packages/app/" + path)));
    }
}
