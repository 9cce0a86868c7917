package io.github.jspnpm.pack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;

/** A tarball as another implementation of tar reads it. An executable's path ends in a star, and a link's in its target. */
public record Unpacked(Map<String, String> files) {
    public static Unpacked of(byte[] tarball) throws IOException {
        Map<String, String> files = new TreeMap<>();
        try (TarArchiveInputStream in =
                new TarArchiveInputStream(new GZIPInputStream(new ByteArrayInputStream(tarball)), "UTF-8")) {
            for (TarArchiveEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                assertThat(entry.isCheckSumOK()).isTrue();
                assertThat(entry.getName()).startsWith("package/");
                String mark = entry.isSymbolicLink() ? ">" + entry.getLinkName() : entry.getMode() == 0755 ? "*" : "";
                assertThat(files.put(
                                entry.getName().substring("package/".length()) + mark,
                                new String(in.readAllBytes(), UTF_8)))
                        .isNull();
            }
        }
        return new Unpacked(files);
    }

    static Unpacked of(Tarball tarball) throws IOException {
        return of(Files.readAllBytes(tarball.file()));
    }

    public Mapping manifest() {
        return (Mapping) Json.parse(requireNonNull(files.get("package.json")), "package.json");
    }

    Set<String> paths() {
        return files.keySet();
    }
}
