package io.github.jspnpm.settings;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.registry.LoopbackRegistry;
import io.github.jspnpm.testing.InProcessMaven;
import io.github.jspnpm.testing.Pom;
import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of settings share: one module around a workspace, a registry on loopback, and Maven in this JVM. */
abstract class SettingsCase {
    final LoopbackRegistry registry = new LoopbackRegistry();
    TestWorkspace files;

    @BeforeEach
    void checkOut(@TempDir Path temporary) {
        files = new TestWorkspace(temporary)
                .file("pom.xml", Pom.single(Pom.plugin("")))
                .project(".", "{name: 'root'}");
    }

    @AfterEach
    void stopRegistry() {
        registry.close();
    }

    /** Runs a goal as from the command line, with options written as {@code name=value}. */
    InProcessMaven goal(String name, String... options) throws Exception {
        List<String> words = new ArrayList<>(List.of("jspnpm:" + name, "-Djspnpm.registry=" + registry.url()));
        for (String option : options) {
            words.add("-Djspnpm." + option);
        }
        return new InProcessMaven(files, words.toArray(String[]::new)).run();
    }

    /** Installs with no lockfile, {@code node_modules}, store or cache from before. */
    InProcessMaven installAnew(String... options) throws Exception {
        for (String path : List.of("pnpm-lock.yaml", "node_modules", "packages/app/node_modules", "../repository")) {
            FileTrees.delete(files.path(path));
        }
        return goal("install", options);
    }

    /** Writes the project {@code app} with these dependencies, in JSON5. */
    void app(String dependencies) {
        files.project("packages/app", "{name: 'app', version: '1.0.0', dependencies: {" + dependencies + "}}");
    }

    /** Writes the project {@code lib}. */
    void lib() {
        files.project("packages/lib", "{name: 'lib', version: '1.0.0'}");
    }

    String lockfile() throws IOException {
        return files.read("pnpm-lock.yaml");
    }

    Mapping json(String path) throws IOException {
        return (Mapping) Json.parse(files.read(path), path);
    }
}
