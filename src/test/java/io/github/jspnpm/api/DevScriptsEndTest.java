package io.github.jspnpm.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.script.internal.process.ProcessTree;
import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Dev scripts end with the JVM that has started them, whichever signal ends that. */
@Timeout(120)
class DevScriptsEndTest {
    /** The build that is ended. */
    public static void main(String[] arguments) throws IOException {
        try (Jspnpm jspnpm = Jspnpm.open(OpenRequest.of(Path.of(arguments[0])), System.out::println)) {
            jspnpm.run(RunRequest.dev(Request.all()));
            jspnpm.awaitDevScripts();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void noProcessIsLeft(boolean killed, @TempDir Path temporary) throws Exception {
        TestWorkspace files = new TestWorkspace(temporary)
                .settings("storeDir: ../store\ncacheDir: ../cache\n")
                .project("packages/web", "{name: 'web', scripts: {dev: 'sh serve.sh'}}")
                .file("packages/web/serve.sh", """
                        (sleep 100 & echo $! >> list)
                        env -i sleep 100 & echo $! >> list
                        echo $$ >> list
                        mv list pids
                        wait
                        """);
        Process build = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        getClass().getName(),
                        files.root().toString())
                .redirectErrorStream(true)
                .redirectOutput(files.path("../log").toFile())
                .start();
        try {
            while (!Files.exists(files.path("packages/web/pids"))) {
                assertThat(build.waitFor(20, TimeUnit.MILLISECONDS))
                        .as(files.read("../log"))
                        .isFalse();
            }
            List<ProcessHandle> processes = new ArrayList<>(build.descendants().toList());
            for (String pid : files.read("packages/web/pids").split("\n")) {
                processes.add(ProcessHandle.of(Long.parseLong(pid)).orElseThrow());
            }
            if (killed) {
                build.destroyForcibly();
            } else {
                build.destroy();
            }
            build.waitFor();
            for (int i = 0; killed && i < 1000 && processes.stream().anyMatch(ProcessTree::isRunning); i++) {
                Thread.sleep(20);
            }
            assertThat(processes).noneMatch(ProcessTree::isRunning);
            assertThat(files.read("../log")).doesNotContain("Warning");
        } finally {
            build.destroy();
        }
    }
}
