package io.github.jspnpm.resolve;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.lockfile.Importer;
import io.github.jspnpm.lockfile.LockedConfig;
import io.github.jspnpm.lockfile.LockedDependency;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.Platforms;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.lockfile.Snapshot;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class DeepChainTest extends ResolveFixture {
    private static final int LENGTH = 10_000;

    @Test
    void aPeerIsPassedUpAChainOfAnyLength() throws IOException {
        publish("lib@1.0.0", "lib@2.0.0");
        Resolution resolution =
                new Resolution.Registry(registry.add("any@1.0.0").integrity());
        Map<String, LockedPackage> packages = new HashMap<>();
        Map<String, Snapshot> snapshots = new HashMap<>();
        for (int i = 0; i < LENGTH; i++) {
            packages.put("p" + i + "@1.0.0", LockedPackage.of(resolution));
            snapshots.put(
                    "p" + i + "@1.0.0",
                    new Snapshot(Map.of("p" + (i + 1), "1.0.0"), Map.of(), List.of(), false, Mapping.EMPTY));
        }
        String last = "p" + LENGTH + "@1.0.0";
        packages.put(
                last,
                new LockedPackage(
                        resolution,
                        null,
                        Map.of(),
                        Platforms.ANY,
                        null,
                        false,
                        Map.of("lib", "1"),
                        Set.of(),
                        null,
                        Mapping.EMPTY));
        snapshots.put(last, Snapshot.EMPTY);
        Importer importer = new Importer(
                Map.of("p0", new LockedDependency("1", "1.0.0")),
                Map.of(),
                Map.of(),
                Mapping.EMPTY,
                null,
                true,
                Mapping.EMPTY);
        lockfile = new Lockfile(LockedConfig.EMPTY, Map.of("packages/a", importer), packages, snapshots, "");
        dependsOn("a", "p0: '1', lib: '2'");
        resolve();
        assertThat(locked("a", "p0")).isEqualTo("1.0.0(lib@2.0.0)");
        assertThat(keys()).hasSize(LENGTH + 2);
        assertThat(warnings()).contains("needs lib 1, but gets 2.0.0").hasSizeLessThan(1000);
    }
}
