package io.github.jspnpm.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.fs.FileTrees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checkouts on one machine. */
class SharedResultsTest {
    @TempDir
    Path temporary;

    private Machines machines;

    @BeforeEach
    void prepare() {
        machines = new Machines(temporary);
    }

    @Test
    void anotherCheckoutGetsFilesModesLinksAndEmptyFolders() throws IOException {
        machines.outputs = "[dist, ../../../target/web]";
        machines.script = Machines.COPY + " && chmod 700 dist/out && ln -s out dist/link && mkdir -m 750 dist/none"
                + " && mkdir -p ../../../target/web && cp src ../../../target/web";
        checkout().run("build");
        Builds second = checkout();
        assertThat(second.run("build")).isEmpty();
        assertThat(second.files.path("packages/app/dist/link")).isSymbolicLink().hasContent("one");
        assertThat(Files.getAttribute(second.files.path("packages/app/dist/out"), "unix:mode"))
                .isEqualTo(0100700);
        assertThat(Files.getAttribute(second.files.path("packages/app/dist/none"), "unix:mode"))
                .isEqualTo(040750);
        assertThat(second.files.path("../target/web/src")).hasContent("one");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pwd > dist/where",
                "(cd ../../..; pwd) > dist/above-the-workspace",
                "pwd | gzip > dist/where.gz",
                "touch dist/$(pwd | tr / _).js",
                "ln -s $PWD/src dist/link",
                "ln -s /nowhere dist/link"
            })
    void aResultThatDependsOnItsPathStaysWithItsCheckout(String step) throws IOException {
        machines.script = Machines.COPY + " && " + step;
        Builds first = checkout();
        first.run("build");
        assertThat(checkout().run("build")).hasSize(1);
        FileTrees.delete(first.files.path("packages/app/dist"));
        assertThat(first.run("build")).isEmpty();
    }

    @Test
    void aFileOfTheUsersInTheOtherCheckoutIsNotReplaced() throws IOException {
        checkout().run("build");
        Builds second = checkout();
        second.files.file("packages/app/dist/mine", "by hand");
        assertThat(second.run("build")).hasSize(1);
        assertThat(Machines.dist(second)).containsOnlyKeys("mine", "out");
    }

    private Builds checkout() {
        Builds builds = machines.fresh();
        builds.files.option("cacheDir", temporary.resolve("cache")).file("../pom.xml", "<project/>");
        return builds;
    }
}
