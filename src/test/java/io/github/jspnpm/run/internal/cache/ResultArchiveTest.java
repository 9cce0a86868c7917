package io.github.jspnpm.run.internal.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.run.internal.files.CheckoutPaths;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultArchiveTest {
    @TempDir
    Path root;

    @Test
    void aSystemWithoutModesStoresTheUsualOnesAndSeesItsOwn() throws IOException {
        TaskResult onWindows = store(false, "777", "one");
        assertThat(listed(true).outputs().values()).containsExactly("f644" + Digests.sha256Hex("one"));
        store(true, "755", "one");
        assertThat(listed(false)).isEqualTo(onWindows);
        ResultArchive.unpack(root.resolve("archive"), onWindows, path -> OutputStream.nullOutputStream());
    }

    @Test
    void anArchiveThatWasReplacedSinceItWasListedIsNotUnpacked() throws IOException {
        TaskResult listed = store(true, "644", "one");
        store(true, "644", "two");
        assertThatThrownBy(() ->
                        ResultArchive.unpack(root.resolve("archive"), listed, path -> OutputStream.nullOutputStream()))
                .hasMessageContaining("checksum");
    }

    private TaskResult store(boolean hasModes, String mode, String text) throws IOException {
        Path file = Files.writeString(root.resolve("out"), text);
        TaskResult result =
                new TaskResult(Map.of(file.toString(), "f" + mode + Digests.sha256Hex(text)), Map.of(), false);
        archives(hasModes).write(root.resolve("archive"), new ResultArchive.Listing(result, 1));
        return result;
    }

    private TaskResult listed(boolean hasModes) {
        return archives(hasModes).listing(root.resolve("archive")).result();
    }

    private ResultArchive archives(boolean hasModes) {
        return new ResultArchive(root, new CheckoutPaths(root), hasModes);
    }
}
