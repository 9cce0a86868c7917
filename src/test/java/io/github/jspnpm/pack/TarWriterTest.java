package io.github.jspnpm.pack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.fs.Digests;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TarWriterTest {
    private final ByteArrayOutputStream tarball = new ByteArrayOutputStream();

    /** The integrity of published packages depends on these bytes. The gzip around them is the JDK's. */
    @Test
    void writesTheBytesThatEveryReleaseWrote() throws IOException {
        try (TarWriter tar = new TarWriter(tarball, 6)) {
            for (int size : List.of(0, 1, 511, 512, 513, 70_000)) {
                tar.file("package/" + size, size % 2 == 0, size, new ByteArrayInputStream(new byte[size]));
            }
            for (int length : List.of(1, 82, 83, 90, 91, 92, 93, 981, 982, 983)) {
                for (String end : List.of("", "\u00e9", "\ud83d\ude00")) {
                    String path = "package/" + "n".repeat(length) + end;
                    tar.file(path, false, path.getBytes(UTF_8));
                    tar.link("package/link", path);
                    tar.link(path, "../" + path);
                }
            }
        }

        assertThat(Digests.sha256Hex(unzipped()))
                .isEqualTo("95248d154d2d4c49d4378b2655fad15cb273d7497460c0ab4976c79345c9a3e0");
    }

    @Test
    void aSizeTooLargeForTheHeaderGoesIntoAPaxRecord() throws IOException {
        assertChanged(9L << 30);

        String tar = new String(unzipped(), UTF_8);
        assertThat(tar.substring(512)).startsWith("19 size=9663676416\n\0");
        assertThat(tar.substring(1024 + 124)).startsWith("00000000000\0");
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 9, 11})
    void refusesAFileWhoseSizeHasChanged(long announced) {
        assertChanged(announced);
    }

    private void assertChanged(long announced) {
        assertThatThrownBy(() -> {
                    try (TarWriter tar = new TarWriter(tarball, 6)) {
                        tar.file("package/a", false, announced, new ByteArrayInputStream(new byte[10]));
                    }
                })
                .hasMessageContainingAll("JSPNPM_FILE_CHANGED", "package/a changed while");
    }

    private byte[] unzipped() throws IOException {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(tarball.toByteArray()))) {
            return in.readAllBytes();
        }
    }
}
