package io.github.jspnpm.report;

import io.github.jspnpm.api.Jspnpm;
import io.github.jspnpm.api.OpenRequest;
import io.github.jspnpm.api.ReportRequest;
import io.github.jspnpm.api.ReportResult;
import io.github.jspnpm.api.Request;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.registry.LoopbackRegistry;
import io.github.jspnpm.testing.InProcessMaven;
import io.github.jspnpm.testing.RecordedEvents;
import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.BiFunction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of reports share: a workspace, a registry on loopback, and the library's entrance. */
abstract class ReportCase {
    final LoopbackRegistry registry = new LoopbackRegistry();
    TestWorkspace files;

    /** Those of the last call. */
    RecordedEvents events;

    @BeforeEach
    void checkOut(@TempDir Path temporary) {
        files = new TestWorkspace(temporary).project(".", "{name: 'root', private: true}");
    }

    @AfterEach
    void stopRegistry() {
        registry.close();
    }

    /** Writes the lockfile. */
    void lock() throws IOException {
        try (Jspnpm jspnpm = open()) {
            jspnpm.resolve(Request.all());
        }
        registry.clearRequests();
    }

    /** Writes a report into {@code out}, with options written as {@code name=value}. */
    ReportResult report(BiFunction<Path, Request, ReportRequest> kind, String... options) throws IOException {
        try (Jspnpm jspnpm = open(options)) {
            return jspnpm.report(kind.apply(files.path("out"), Request.all()));
        }
    }

    Jspnpm open(String... options) throws IOException {
        String home = files.path("../home").toString();
        OpenRequest request = OpenRequest.of(files.root())
                .withCacheHome(files.path("../caches"))
                .withEnvironment(Map.of("HOME", home, "USERPROFILE", home))
                .withSetting("npmrcAuthFile", home + "/.npmrc")
                .withSetting("registry", registry.url())
                .withSetting("fetchRetries", "0");
        for (String option : options) {
            request = request.withSetting(option.split("=", 2)[0], option.split("=", 2)[1]);
        }
        events = new RecordedEvents();
        return Jspnpm.open(request, events);
    }

    /** Runs Maven in this JVM. */
    InProcessMaven mvn(String goal) throws Exception {
        return new InProcessMaven(files, goal, "-Djspnpm.registry=" + registry.url()).run();
    }

    Node json(String name) throws IOException {
        return Json.parse(files.read("out/" + name), name);
    }

    static Node json5(String text) {
        return Json.parseJson5(text, "expected");
    }
}
