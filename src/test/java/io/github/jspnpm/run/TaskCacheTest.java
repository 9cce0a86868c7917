package io.github.jspnpm.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.run.internal.cache.ResultFolder;
import io.github.jspnpm.run.internal.files.FileStates;
import io.github.jspnpm.run.internal.files.Tables;
import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TaskCacheTest {
    private static final String BUILD = "build=rm -rf dist && mkdir -p dist/$(cat src) && cp src dist/$(cat src)/out";

    private Builds builds;
    private TestWorkspace files;

    @BeforeEach
    void oneProject(@TempDir Path temporary) {
        builds = new Builds(temporary).project("app", List.of(), BUILD);
        files = builds.files.settings("tasks: {build: {outputs: ['dist/**']}}").file("packages/app/src", "one");
    }

    @Test
    void restoresDeletedOutputsWithTheirModesAndLinks() throws IOException {
        builds.project("app", List.of(), BUILD + " && chmod +x dist/one/out && ln -s one/out dist/link");
        assertThat(builds.run("build")).hasSize(1);
        assertThat(builds.table()).contains("1 ran, 0 restored, 0 skipped", "no stored result");
        assertThat(builds.run("build")).isEmpty();
        assertThat(builds.table()).contains("0 ran, 0 restored, 1 skipped");

        FileTrees.delete(files.path("packages/app/dist"));
        assertThat(builds.run("build")).isEmpty();
        assertThat(builds.table()).contains("0 ran, 1 restored, 0 skipped");
        assertThat(files.path("packages/app/dist/one/out")).hasContent("one").isExecutable();
        assertThat(files.path("packages/app/dist/link")).isSymbolicLink().hasContent("one");
    }

    @Test
    void goingBackToABranchRestoresItsOutputsAndNoOthers() throws IOException {
        builds.run("build");
        files.file("packages/app/src", "two");
        builds.run("build");
        files.file("packages/app/src", "one").file("packages/app/tsconfig.tsbuildinfo", "about two");
        assertThat(builds.run("build")).isEmpty();
        assertThat(FileTrees.list(files.path("packages/app/dist")))
                .containsExactly(files.path("packages/app/dist/one"));
        assertThat(files.path("packages/app/tsconfig.tsbuildinfo")).doesNotExist();
    }

    @Test
    void neverReplacesAFileThatTheTaskDidNotWrite() throws IOException {
        builds.project("app", List.of(), "build=mkdir -p dist && cp src dist/out");
        builds.run("build");
        files.file("packages/app/dist/mine", "by hand");
        assertThat(builds.run("build")).hasSize(1);
        assertThat(builds.table()).contains("packages/app/dist/mine is not as the task left it");
        assertThat(files.path("packages/app/dist/mine")).hasContent("by hand");
    }

    @Test
    void sourcesAmongTheOutputsAreNeitherDeletedNorBroughtBack() throws IOException {
        builds.project("app", List.of(), "build=mkdir -p dist && cp src dist/out");
        builds.run("build");
        files.file("packages/app/src", "two").file("packages/app/dist/logo.svg", "by hand");
        builds.run("build");
        files.file("packages/app/src", "one");
        builds.run("build");
        assertThat(files.path("packages/app/dist/logo.svg")).hasContent("by hand");

        Files.delete(files.path("packages/app/dist/logo.svg"));
        builds.run("build");
        assertThat(files.path("packages/app/dist/logo.svg")).doesNotExist();
    }

    @Test
    void aFailedRunIsNotKept() {
        builds.project("app", List.of(), BUILD + " && exit 1");
        for (int i = 0; i < 2; i++) {
            assertThatThrownBy(() -> builds.run("build")).hasMessageContaining("exit code 1");
        }
    }

    @Test
    void aResultIsNotKeptWhenAnInputChangesDuringTheRun() throws IOException {
        builds.project("app", List.of(), BUILD + " && printf two > src");
        builds.run("build");
        assertThat(files.events().warnings().toString())
                .contains("app build is not kept: packages/app/src changed while it ran");
        assertThat(builds.run("build")).hasSize(1);
        assertThat(files.path("packages/app/dist/two/out")).exists();
    }

    @Test
    void anUnknownWorkingFolderKeepsTheResultOutUntilTheSuggestedLineIsAdded() throws IOException {
        builds.project("app", List.of(), BUILD + " && mkdir -p types/deep && echo $$ > types/deep/out");
        files.file(".gitignore", "/packages/*/types/\n");
        builds.run("build");
        assertThat(files.events().warnings()).singleElement().asString().contains("inputs: ['!types']");
        assertThat(builds.run("build")).hasSize(1);

        files.settings("tasks: {build: {outputs: ['dist/**'], inputs: ['!types']}}");
        builds.run("build");
        assertThat(builds.run("build")).isEmpty();
    }

    @Test
    void damageAnywhereInTheCacheIsAMiss() throws IOException {
        builds.run("build");
        Path archive = stored(".result").get(0);
        byte[] whole = Files.readAllBytes(archive);
        for (int at : new int[] {0, 6, 20, whole.length - 5, whole.length - 1}) {
            byte[] damaged = whole.clone();
            damaged[at] ^= 1;
            Files.write(archive, damaged);
            FileTrees.delete(files.path("packages/app/dist"));
            builds.run("build");
            assertThat(files.path("packages/app/dist/one/out")).as("byte " + at).hasContent("one");
        }
    }

    @Test
    void aCacheThatCannotBeWrittenOnlyWarns() throws IOException {
        builds.run("build");
        Path folder = ResultFolder.of(files.load().settings()).getParent();
        FileTrees.delete(folder);
        Files.writeString(folder, "no folder");
        assertThat(builds.run("build")).hasSize(1);
        assertThat(files.events().warnings().toString()).contains("The task cache cannot be used");
    }

    @Test
    void canBeTurnedOffOrRefreshed() throws IOException {
        builds.run("build");
        for (String mode : List.of("false", "refresh")) {
            files.option("taskCache", mode);
            assertThat(builds.run("build")).hasSize(1);
        }
        files.withoutOption("taskCache").settings("tasks: {build: {outputs: ['**']}}");
        builds.run("build");
        assertThat(builds.run("build")).hasSize(1);
        assertThat(builds.table()).contains("its outputs take in its sources");
    }

    @Test
    void dropsTheLeastRecentlyUsedResultsPastItsSize() throws IOException {
        builds.project("app", List.of(), BUILD + " && head -c 400000 /dev/zero > dist/large");
        files.option("taskCacheSize", 1);
        for (String source : List.of("one", "two", "one", "three")) {
            for (Path older : stored(".result")) {
                Files.setLastModifiedTime(
                        older,
                        FileTime.fromMillis(Files.getLastModifiedTime(older).toMillis() - 60_000));
            }
            files.file("packages/app/src", source);
            builds.run("build");
        }
        assertThat(stored(".result")).hasSize(2);
        files.file("packages/app/src", "one");
        assertThat(builds.run("build")).isEmpty();
        files.file("packages/app/src", "two");
        assertThat(builds.run("build")).hasSize(1);
    }

    @Test
    void aRememberedDigestDoesNotSurviveAnEditThatKeepsSizeAndTime() throws IOException {
        Path file = files.path("packages/app/src");
        Path memory = files.path("../memory");
        Clock later = Clock.offset(Clock.systemUTC(), Duration.ofHours(1));
        FileStates first = new FileStates(memory, memory, later);
        String before = first.of(file);
        first.save();
        assertThat(Tables.load(memory)).hasSize(1);

        FileTime modified = Files.getLastModifiedTime(file);
        Object changed = Files.getAttribute(file, "unix:ctime");
        while (changed.equals(Files.getAttribute(file, "unix:ctime"))) {
            Files.writeString(file, "two");
            Files.setLastModifiedTime(file, modified);
        }
        assertThat(new FileStates(memory, memory, later).of(file)).isNotEqualTo(before);
    }

    private List<Path> stored(String suffix) throws IOException {
        return FileTrees.list(ResultFolder.of(files.load().settings()).resolveSibling("shared")).stream()
                .filter(file -> file.toString().endsWith(suffix))
                .toList();
    }
}
