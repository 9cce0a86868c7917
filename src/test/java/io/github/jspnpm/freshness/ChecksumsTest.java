package io.github.jspnpm.freshness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The expected values are those that pnpm 9 and 10 write. */
class ChecksumsTest {
    @Test
    void patchesAreHashedWithoutTheirCarriageReturns() {
        byte[] patch = "one\r\ntwo\n".getBytes(UTF_8);
        assertThat(Checksums.ofPatch(patch, PnpmDialect.ofMajor(9))).isEqualTo("ecklmao2vq6wr5no2uotyihxzu");
        assertThat(Checksums.ofPatch(patch, PnpmDialect.ofMajor(10)))
                .isEqualTo("c3f9c8c283a2b1f2f1896f27a01cbe3cddc0c9d93f752e4639035a0f5b36f6e8");
    }

    @Test
    void extensionsAreHashedWhateverTheOrderOfTheirKeys() {
        Mapping extensions = (Mapping) Json.parseJson5(
                "{mid: {peerDependenciesMeta: {bar: {optional: true}}, dependencies: {bar: '1'}}}", "test");
        assertThat(Checksums.ofExtensions(extensions, PnpmDialect.ofMajor(9)))
                .isEqualTo("1ae5f12c7dd8fa1e7fe069a59673522b");
        assertThat(Checksums.ofExtensions(extensions, PnpmDialect.ofMajor(10)))
                .isEqualTo("sha256-QEihg5FDGiFC7gVX1OVYgaUsfrOCpXHV13xgssRAXHQ=");
    }

    @Test
    void pnpmfiles() {
        List<byte[]> files = List.of("module.exports={hooks:{readPackage:p=>p}}\n".getBytes(UTF_8));
        assertThat(Checksums.ofPnpmfiles(files, PnpmDialect.ofMajor(9))).isEqualTo("sbdcineov7qjrmztnck6tjwby4");
        assertThat(Checksums.ofPnpmfiles(files, PnpmDialect.ofMajor(10)))
                .isEqualTo("sha256-M1RN4vN0BNMdOhXikVCYNy0WpH53huSrnIWeTXhHrIY=");
    }
}
