package io.github.jspnpm.fs;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.fs.internal.Staging;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StagingTest {
    @Test
    void removesWhatDeadProcessesLeftAndNotWhatLivingOnesWrite(@TempDir Path folder)
            throws IOException, InterruptedException {
        Process ended = new ProcessBuilder("true").start();
        ended.waitFor();
        Path abandoned = Files.createFile(folder.resolve(".jspnpm-" + ended.pid() + "-1a.tmp"));
        Path underWay = Staging.in(folder).write(out -> out.write('x'));

        Staging.in(folder);

        assertThat(abandoned).doesNotExist();
        Staging.move(underWay, folder.resolve("made/file"));
        assertThat(folder.resolve("made/file")).hasContent("x");
        assertThat(FileTrees.list(folder)).containsExactly(folder.resolve("made"));
    }
}
