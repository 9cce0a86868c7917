package io.github.jspnpm.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The cache's work grows with the tasks plus the files, and it still sees all that a script writes. */
class CacheCostTest {
    private static final String COPY = "mkdir -p dist && cp src/* dist";

    @TempDir
    Path temporary;

    @Test
    void twiceTheChainBesideTwiceTheFilesIsTwiceTheWork() throws IOException {
        List<Long> small = effortsOfChain(12);
        List<Long> large = effortsOfChain(24);
        // Only where writes are reported is that true of scripts too.
        for (int i = reportsWrites() ? 0 : 2; i < small.size(); i++) {
            assertThat(large.get(i)).as("build " + i).isBetween(small.get(i), small.get(i) * 22 / 10);
        }
    }

    /** The scripts before it have made the build stop looking at everything. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "touch ../../docs/deep/page",
                "touch ../../docs/deep/passing && rm ../../docs/deep/passing",
                "mkdir ../../new && touch ../../new/page",
                "mv ../../docs ../../../moved && cp -rp ../../../moved ../../docs",
                "chmod u+x ../../docs/deep/page",
                "touch ../../../outside/linked",
                "touch ../../../outside/other-name",
                "ln ../../docs/deep/page dist/page && touch dist/page",
                "touch ../p0/src/a",
                "touch ../p0/dist/a",
                "mkdir -p ../../target/generated-sources && touch ../../target/generated-sources/api.ts",
                "mkdir -p ../../node_modules/.pnpm && touch ../../node_modules/.pnpm/lock.yaml",
                "for i in $(seq 300); do echo > ../../$i.log; done; touch ../../pom.xml ../../.gitignore"
            })
    void aLateScriptThatTouchesAnInputIsNotKept(String touch) throws IOException {
        Builds builds = chain(5, COPY + " && if [ $npm_package_name = p4 ]; then eval \"$TOUCH\"; fi");
        TestWorkspace files = builds.files.file("docs/deep/page", "").file("pom.xml", "");
        files.file("../outside/linked", "").file("../outside/other-name", "");
        Files.createSymbolicLink(files.path("docs/link"), files.path("../outside/linked"));
        Files.createLink(files.path("docs/hard"), files.path("../outside/other-name"));
        files.variable("TOUCH", "sleep 0.02; " + touch);
        builds.run("build");
        assertThat(files.events().warnings() + " " + files.events().infos()).contains("p4 build is not kept");
    }

    @ParameterizedTest
    @ValueSource(strings = {"../../docs/page", "../p0/src/b"})
    void whatALateScriptWritesElsewhereIsInTheNextKey(String file) throws IOException {
        Builds builds = chain(5, COPY);
        builds.files.file("docs/page", "old").file("packages/p0/src/b", "old");
        builds.project("p4", List.of("p3"), "build=echo $TEXT > " + file);
        builds.project("last", List.of("p4"), "build=mkdir -p dist && cp " + file + " dist/out");
        builds.files.settings("tasks: {build: {dependsOn: [^build], outputs: [dist], env: [ROUND]}}");
        for (String text : List.of("one", "two")) {
            builds.files.variable("TEXT", text).file("packages/p4/" + file, "old");
            // Files of the user's among their outputs make the earlier scripts run, and leave their results the same.
            for (int i = 0; i < 4; i++) {
                builds.files.file("packages/p" + i + "/dist/a", text);
            }
            assertThat(builds.run("build")).hasSize(6);
            assertThat(builds.files.read("packages/last/dist/out")).startsWith(text);
        }
    }

    @Test
    void aProjectInACycleDependsOnTheOthersAndNotOnItsOwnResult() throws IOException {
        Builds builds = chain(1, COPY).project("a", List.of("b")).project("b", List.of("p0"));
        builds.project("p0", List.of("a"), "build=" + COPY);
        builds.run("build");
        assertThat(builds.run("build")).isEmpty();
        builds.files.file("packages/b/index.js", "");
        assertThat(builds.run("build")).containsExactly("p0:build");
    }

    /** The effort of a first build, of unordered tests, and of builds that skip and that restore all tasks. */
    private List<Long> effortsOfChain(int length) throws IOException {
        Builds builds = chain(length, COPY);
        for (int i = 0; i < length * 20; i++) {
            builds.files.file("docs/" + i / 20 + "/" + i, "");
        }
        List<Long> efforts = new ArrayList<>();
        for (String script : List.of("build", "test", "build")) {
            efforts.add(effortOf(builds, script));
        }
        for (int i = 0; i < length; i++) {
            FileTrees.delete(builds.files.path("packages/p" + i + "/dist"));
        }
        efforts.add(effortOf(builds, "build"));
        assertThat(builds.table()).contains(length + " restored");
        return efforts;
    }

    private static long effortOf(Builds builds, String script) throws IOException {
        builds.run(script);
        return builds.files.events().details().stream()
                .filter(line -> line.startsWith("Looked at "))
                .map(line -> Long.parseLong(line.split(" ", -1)[2]))
                .reduce((earlier, later) -> later)
                .orElseThrow();
    }

    private Builds chain(int length, String script) throws IOException {
        Builds builds = new Builds(Files.createDirectories(temporary.resolve("chain" + length)));
        builds.files.settings("tasks: {build: {dependsOn: [^build], outputs: [dist]}, test: {outputs: []}}");
        builds.files.file(".gitignore", "dist\ncoverage\n").option("sequential", true);
        for (int i = 0; i < length; i++) {
            builds.project(
                    "p" + i, i == 0 ? List.of() : List.of("p" + (i - 1)), "build=" + script, "test=mkdir coverage");
            builds.files.file("packages/p" + i + "/src/a", "a");
        }
        return builds;
    }

    private boolean reportsWrites() throws IOException {
        return Set.of("btrfs", "ext4", "overlay", "tmpfs", "xfs")
                .contains(Files.getFileStore(temporary).type());
    }
}
