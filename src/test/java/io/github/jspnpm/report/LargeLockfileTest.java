package io.github.jspnpm.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.api.Jspnpm;
import io.github.jspnpm.api.OpenRequest;
import io.github.jspnpm.api.ReportRequest;
import io.github.jspnpm.api.Request;
import io.github.jspnpm.event.Event;
import io.github.jspnpm.fs.FileTrees;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Runs the reports that need no package in a JVM of their own, on a lockfile near the limit of values for its heap. */
class LargeLockfileTest extends ReportCase {
    private static final int PACKAGES = 28_000;

    @Test
    void theReportsFitAHeapInWhichTheLockfileFits() throws Exception {
        String integrity = "sha512-" + Base64.getEncoder().encodeToString(new byte[64]);
        StringBuilder packages = new StringBuilder("packages:\n");
        StringBuilder snapshots = new StringBuilder("snapshots:\n");
        for (int i = 0; i < PACKAGES; i++) {
            packages.append("  package-%d@1.0.0:\n    resolution: {integrity: %s}\n    engines: {node: '>=18'}\n"
                    .formatted(i, integrity));
            snapshots.append("  package-%d@1.0.0:\n    dependencies:\n".formatted(i));
            for (int k = 1; k <= 4; k++) {
                snapshots.append("      package-%d: 1.0.0\n".formatted((i * 4 + k) % PACKAGES));
            }
        }
        files.project(".", "{name: 'root', dependencies: {'package-0': '1.0.0'}}")
                .file("pnpm-lock.yaml", """
                lockfileVersion: '9.0'
                importers:
                  .:
                    dependencies:
                      package-0: {specifier: 1.0.0, version: 1.0.0}
                """ + packages + snapshots);
        registry.add("package-0@1.0.0");
        registry.serve("-/npm/v1/security/advisories/bulk", "{}".getBytes(UTF_8));

        Process reports = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin/java").toString(),
                        "-Xmx128m",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        LargeLockfileTest.class.getName(),
                        files.root().toString(),
                        registry.url())
                .redirectErrorStream(true)
                .start();
        String output = new String(reports.getInputStream().readAllBytes(), UTF_8);

        assertThat(reports.waitFor()).as(output).isZero();
        assertThat(output).contains("with " + (PACKAGES + 1) + " components", "Audited " + PACKAGES + " packages");
        assertThat(FileTrees.list(files.path("out"))).hasSize(5);
    }

    /** Takes the workspace's folder and the registry's address. */
    public static void main(String[] arguments) throws IOException {
        Path out = Path.of(arguments[0], "out");
        OpenRequest request = OpenRequest.of(Path.of(arguments[0]))
                .withCacheHome(out.resolveSibling("caches"))
                .withEnvironment(Map.of("HOME", arguments[0]))
                .withSetting("registry", arguments[1])
                .withSetting("depth", "Infinity");
        try (Jspnpm jspnpm = Jspnpm.open(request, event -> {
            if (event instanceof Event.Info info && info.message().matches("(Wrote|Audited) .*")) {
                System.out.println(info.message());
            }
        })) {
            jspnpm.report(new ReportRequest.BillOfMaterials(
                    "g", "a", "1", out, Request.all().withSetting("lockfileOnly", "true")));
            jspnpm.report(new ReportRequest.Dependencies(out, Request.all()));
            jspnpm.report(new ReportRequest.Dependents(out, Request.all().withSetting("packages", "package-7")));
            jspnpm.report(new ReportRequest.Advisories(out, Request.all()));
            jspnpm.report(new ReportRequest.NewerVersions(out, Request.all()));
        }
    }
}
