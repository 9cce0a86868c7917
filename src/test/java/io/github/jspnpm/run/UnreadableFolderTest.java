package io.github.jspnpm.run;

import static java.nio.charset.StandardCharsets.UTF_8;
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

/** A database's data folder in the checkout often belongs to another user. */
class UnreadableFolderTest {
    @Test
    void aFolderOrFileThatCannotBeReadLeavesTheCacheOn(@TempDir Path temporary)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        if (System.getProperty("user.name").equals("root")) {
            // Else root reads everything.
            command.addAll(List.of("setpriv", "--bounding-set=-dac_override,-dac_read_search"));
        }
        command.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                UnreadableFolderTest.class.getName(),
                temporary.toString()));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }

    public static void main(String[] arguments) throws IOException {
        Builds builds =
                new Builds(Path.of(arguments[0])).project("app", List.of(), "build=mkdir -p dist && touch dist/out");
        TestWorkspace files = builds.files.settings("tasks: {build: {outputs: [dist]}}");
        files.file("data/table", "").file("packages/app/private/key", "").file("packages/app/notes.txt", "");
        for (String path : List.of("data", "packages/app/private", "packages/app/notes.txt")) {
            Files.setPosixFilePermissions(files.path(path), Set.of());
            assertThat(Files.isReadable(files.path(path))).isFalse();
        }
        assertThat(builds.run("build")).hasSize(1);
        FileTrees.delete(files.path("packages/app/dist"));
        assertThat(builds.run("build")).isEmpty();
        assertThat(files.events().warnings()).isEmpty();
    }
}
