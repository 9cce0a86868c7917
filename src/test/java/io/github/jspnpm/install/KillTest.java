package io.github.jspnpm.install;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.registry.LoopbackRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** {@code -Djspnpm.test.kills=50} makes it a long run. */
@DisabledOnOs(OS.WINDOWS)
class KillTest {
    private static final String LOCKFILE = "pnpm-lock.yaml";
    private static final int KILLS = Integer.getInteger("jspnpm.test.kills", 3);

    @Test
    void theRunAfterAKillGivesTheCleanTree(@TempDir Path temp) throws Exception {
        try (LoopbackRegistry registry = new LoopbackRegistry()) {
            BusyWorkspace workspace = new BusyWorkspace(registry);
            Path root = workspace.writeIn(temp.resolve("run"));
            long millis = timeOfAnInstall(root);
            Map<String, String> clean = BusyWorkspace.tree(root);
            Random random = new Random(6);
            int kills = 0;
            for (int round = 0; kills < KILLS && round < KILLS * 20; round++) {
                FileTrees.delete(temp.resolve("run"));
                workspace.writeIn(temp.resolve("run"));

                long moment = random.nextLong(millis + 1);
                boolean finished = killAfter(root, moment);
                // A kill counts only when it came after the first write and before the end.
                if (finished) {
                    millis = millis * 9 / 10;
                } else if (!Files.exists(root.resolve("node_modules"))
                        && !Files.exists(root.resolveSibling("caches"))) {
                    millis = millis * 21 / 20;
                } else {
                    kills++;
                }
                assertThat(BusyWorkspace.tree(root).get(LOCKFILE)).isIn(null, clean.get(LOCKFILE));

                InstallProcess.installHere(root);

                assertThat(differences(clean, BusyWorkspace.tree(root)))
                        .as("after a kill at %d ms", moment)
                        .isEmpty();
                assertThat(FileTrees.list(root.resolveSibling("caches/store/jspnpm-v1/packages")))
                        .hasSize(BusyWorkspace.PACKAGES);

                // After a very late kill the install above had nothing to do, and never opened the store.
                FileTrees.delete(root.resolve("node_modules"));
                InstallProcess.installHere(root);
                assertThat(root.resolveSibling("caches/store/jspnpm-v1/sessions"))
                        .isEmptyDirectory();
            }
            assertThat(kills).isEqualTo(KILLS);
        }
    }

    private static List<String> differences(Map<String, String> expected, Map<String, String> actual) {
        return Stream.concat(expected.keySet().stream(), actual.keySet().stream())
                .distinct()
                .filter(path -> !Objects.equals(expected.get(path), actual.get(path)))
                .map(path -> path + ": " + actual.get(path) + " in place of " + expected.get(path))
                .toList();
    }

    private static long timeOfAnInstall(Path root) throws IOException {
        try (InstallProcess process = new InstallProcess().ready()) {
            long start = System.nanoTime();
            assertThat(process.install(root)).isEqualTo(InstallProcess.DONE);
            return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
        }
    }

    /** Whether the install had finished by then. */
    private static boolean killAfter(Path root, long millis) throws IOException, InterruptedException {
        try (InstallProcess process = new InstallProcess().ready()) {
            process.begin(root);
            Thread.sleep(millis);
            process.kill();
            String result = process.result();
            assertThat(result).isIn(null, InstallProcess.DONE);
            return result != null;
        }
    }
}
