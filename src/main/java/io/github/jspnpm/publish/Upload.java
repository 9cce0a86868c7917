package io.github.jspnpm.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.pack.Tarball;
import io.github.jspnpm.packlist.Bundle;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;

/** The document that publishes one tarball, in the form of npm's registry API. */
final class Upload {
    private final Release release;
    private final Tarball tarball;
    private final byte[] bytes;
    private final String integrity;
    private final String shasum;

    Upload(Release release, Tarball tarball) throws IOException {
        this.release = release;
        this.tarball = tarball;
        this.bytes = Files.readAllBytes(tarball.file());
        this.integrity = "sha512-"
                + Base64.getEncoder().encodeToString(Digests.of("SHA-512").digest(bytes));
        this.shasum = HexFormat.of().formatHex(Digests.of("SHA-1").digest(bytes));
    }

    byte[] body() throws IOException {
        String name = release.name();
        String file = name + "-" + release.version() + ".tgz";
        Mapping dist = Mapping.EMPTY
                .with("integrity", integrity)
                .with("shasum", shasum)
                .with("tarball", release.registry() + name + "/-/" + file);
        Mapping manifest = tarball.manifestWithReadme()
                .with("version", release.version())
                .with("_id", release.id())
                .with("dist", dist);
        String access = release.access();
        Mapping document = Mapping.EMPTY
                .with("_id", name)
                .with("name", name)
                .with("description", Objects.requireNonNullElse(manifest.text("description"), ""))
                .with("dist-tags", Mapping.EMPTY.with(release.tag(), release.version()))
                .with("versions", Mapping.EMPTY.with(release.version(), manifest))
                .with("access", access == null ? new Scalar(Scalar.Type.NULL, "null", 0) : Scalar.of(access));
        // The tarball is spliced in as bytes, which spares the heap two copies of it as text.
        String json = Json.write(document, "");
        byte[] head = (json.substring(0, json.length() - 1) + ",\"_attachments\":{" + Json.quote(file)
                        + ":{\"content_type\":\"application/octet-stream\",\"length\":" + bytes.length + ",\"data\":\"")
                .getBytes(UTF_8);
        byte[] data = Base64.getEncoder().encode(bytes);
        byte[] tail = "\"}}}".getBytes(UTF_8);
        return ByteBuffer.allocate(head.length + data.length + tail.length)
                .put(head)
                .put(data)
                .put(tail)
                .array();
    }

    /** An entry of {@code pnpm-publish-summary.json}. */
    PublishSummary.Published summary() {
        return new PublishSummary.Published(
                release.id(),
                release.name(),
                release.version(),
                bytes.length,
                tarball.unpackedSize(),
                shasum,
                integrity,
                FileNames.name(tarball.file()),
                tarball.paths().stream().map(PublishSummary.PackedFile::new).toList(),
                tarball.paths().size(),
                List.copyOf(Bundle.names(tarball.manifest())));
    }
}
