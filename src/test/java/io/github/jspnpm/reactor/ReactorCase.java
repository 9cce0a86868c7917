package io.github.jspnpm.reactor;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.testing.InProcessMaven;
import io.github.jspnpm.testing.Pom;
import io.github.jspnpm.testing.TestWorkspace;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of whole builds share: a checkout whose scripts write a trace, and Maven in this JVM. */
abstract class ReactorCase {
    /** Empties {@code dist}, and writes the source and the variable MODE there. */
    static final String BUILD = "rm -rf dist; mkdir dist; printf %s \"$(cat src)$MODE\" > dist/out";

    TestWorkspace files;

    @BeforeEach
    void checkOut(@TempDir Path temporary) {
        files = new TestWorkspace(temporary).file(".gitignore", "dist\nnode_modules\ntarget\n");
        files.file(Workspace.FILE, "packages: ['*', '*/js']\n");
    }

    /**
     * A public project, named for its folder's first part, with a file {@code src} that holds 1.
     *
     * @param scripts names and bodies in turn; each also adds its project's name and its own to the trace
     */
    void project(String folder, List<String> dependencies, String... scripts) {
        String name = folder.split("/")[0];
        Map<String, String> bodies = new LinkedHashMap<>();
        for (int i = 0; i < scripts.length; i += 2) {
            bodies.put(
                    scripts[i],
                    "echo " + name + ":" + scripts[i] + " >> " + files.path("../trace") + "; " + scripts[i + 1]);
        }
        Map<String, String> linked = new LinkedHashMap<>();
        dependencies.forEach(other -> linked.put(other, "workspace:*"));
        Mapping manifest = Mapping.EMPTY
                .with("name", name)
                .with("version", "1.0.0")
                .with("files", Sequence.ofTexts(List.of("dist", "target/dist")))
                .with("dependencies", Mapping.ofTexts(linked))
                .with("scripts", Mapping.ofTexts(bodies));
        files.file(folder + "/package.json", Json.write(manifest, " ")).file(folder + "/src", "1");
    }

    void tasks(String yaml) {
        files.file(Workspace.FILE, "packages: ['*', '*/js']\nworkspaceConcurrency: 4\ntasks: " + yaml + "\n");
    }

    /** The one module, with the plugin's content. */
    void single(String... content) {
        files.file("pom.xml", Pom.single(Pom.plugin(String.join("", content))));
    }

    /** A parent with the plugin, and modules that only inherit it. */
    void parent(String... modules) {
        files.file("pom.xml", Pom.parent(Pom.plugin(""), List.of(modules)));
        for (String module : modules) {
            files.file(module + "/pom.xml", Pom.child(module, ""));
        }
    }

    void child(String module, String... content) {
        files.file(module + "/pom.xml", Pom.child(module, Pom.plugin(String.join("", content))));
    }

    InProcessMaven maven(String... words) {
        return new InProcessMaven(files, words);
    }

    InProcessMaven mvn(String... words) throws Exception {
        return maven(words).run();
    }

    /** The scripts that have run since the last call. */
    List<String> ran() throws IOException {
        Path trace = files.path("../trace");
        List<String> lines = Files.exists(trace) ? Files.readAllLines(trace) : List.of();
        Files.deleteIfExists(trace);
        return lines;
    }

    Map<String, String> tarball(String module, String name) throws IOException {
        return InProcessMaven.contentOfTarball(files.path(module + "/target/jspnpm/" + name + ".tgz"));
    }

    /** A shell line that makes a file outside the checkout. */
    String signal(String name) {
        return ": > " + files.path("../" + name);
    }

    /** A shell line that waits for a {@link #signal}, and fails after a minute. */
    String awaitInScript(String name) {
        return "i=0; while [ ! -e " + files.path("../" + name)
                + " ]; do i=$((i+1)); [ $i -lt 6000 ] || exit 9; sleep 0.01; done";
    }

    void await(String name) throws InterruptedException {
        until(() -> Files.exists(files.path("../" + name)));
    }

    static void until(BooleanSupplier condition) throws InterruptedException {
        long end = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
        while (!condition.getAsBoolean()) {
            assertThat(System.nanoTime()).as("the time to wait").isLessThan(end);
            Thread.sleep(5);
        }
    }

    static Future<InProcessMaven> inBackground(InProcessMaven build) {
        FutureTask<InProcessMaven> running = new FutureTask<>(build::run);
        new Thread(running).start();
        return running;
    }
}
