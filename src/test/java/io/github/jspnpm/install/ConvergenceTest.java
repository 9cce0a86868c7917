package io.github.jspnpm.install;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.registry.LoopbackRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** What an install leaves depends on the workspace, and not on what was installed before. */
class ConvergenceTest {
    private static final List<String> SETTINGS = List.of(
            "",
            "",
            "shamefullyHoist: true\n",
            "hoist: false\n",
            "publicHoistPattern: ['@s/*']\n",
            "dedupeDirectDeps: true\n",
            "preferSymlinkedExecutables: true\n",
            "nodeLinker: hoisted\n",
            "nodeLinker: hoisted\n",
            "prod: true\n",
            "injectWorkspacePackages: true\ndedupeInjectedDeps: false\n");
    private static final List<String> NAMES = List.of("p0", "@s/p1", "p2", "@s/p3", "p4");

    @Property(tries = 20, seed = "7", shrinking = ShrinkingMode.OFF)
    void installingAThenBEqualsBFresh(@ForAll long seed) throws IOException {
        Path temporary = Files.createTempDirectory("convergence");
        try (LoopbackRegistry registry = new LoopbackRegistry()) {
            publish(registry, new Random(seed));
            InstallFixture used = new InstallFixture(temporary, "used", registry);
            describe(used, new Random(seed + 1)).install();
            describe(used, new Random(seed + 2)).install();
            InstallFixture fresh = describe(new InstallFixture(temporary, "fresh", registry), new Random(seed + 2));
            fresh.files.file("pnpm-lock.yaml", used.files.read("pnpm-lock.yaml"));
            fresh.installWith("frozenLockfile", true);

            assertThat(used.tree()).isEqualTo(fresh.tree());
            assertThat(used.install()).isEqualTo("Already up to date");

            // The fresh install has left its plan in the cache.
            InstallFixture recalled =
                    describe(new InstallFixture(temporary, "recalled", registry), new Random(seed + 2));
            recalled.files.file("pnpm-lock.yaml", used.files.read("pnpm-lock.yaml"));
            recalled.install();
            assertThat(recalled.tree()).isEqualTo(fresh.tree());
        } finally {
            FileTrees.delete(temporary);
        }
    }

    private static void publish(LoopbackRegistry registry, Random random) {
        for (int i = 0; i < NAMES.size(); i++) {
            for (int major = 1; major <= 2; major++) {
                String bin = random.nextBoolean() ? "'bin':{'c" + random.nextInt(3) + "':'index.js'}," : "";
                String field = random.nextInt(4) == 0 ? "peerDependencies" : "dependencies";
                registry.add(
                        NAMES.get(i) + "@" + major + ".0.0",
                        bin + "'" + field + "':{" + some(NAMES.subList(0, i), random) + "}");
            }
        }
    }

    private static InstallFixture describe(InstallFixture it, Random random) {
        it.files.settings(SETTINGS.get(random.nextInt(SETTINGS.size())));
        it.files.project(".", "{dependencies:{" + some(NAMES, random) + "}}");
        it.project(
                "a",
                "bin:'a.js'," + (random.nextBoolean() ? "dependencies" : "devDependencies") + ":{" + some(NAMES, random)
                        + "}");
        String link = random.nextBoolean() ? "a:'workspace:*'," : "";
        return it.project("b", "dependencies:{" + link + some(NAMES, random) + "}");
    }

    private static String some(List<String> names, Random random) {
        List<String> entries = new ArrayList<>();
        for (String name : names) {
            if (random.nextInt(5) < 2) {
                entries.add("'" + name + "':'" + (1 + random.nextInt(2)) + ".0.0'");
            }
        }
        return String.join(",", entries);
    }
}
