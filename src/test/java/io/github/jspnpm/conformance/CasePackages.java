package io.github.jspnpm.conformance;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.jspnpm.registry.LoopbackRegistry;
import io.github.jspnpm.registry.TestArchive;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32;

/**
 * Puts the made-up packages of a case into a registry. The recorded lockfiles hold the integrity of each tarball, so
 * its bytes must be the same on every machine and must never change. That is why nothing is compressed.
 */
final class CasePackages {
    private static final int TAR_RECORD = 10240;
    private static final byte[] GZIP_HEADER = {0x1f, (byte) 0x8b, 8, 0, 0, 0, 0, 0, 0, (byte) 0xff};

    private CasePackages() {}

    /** @param packages the fields of each manifest by name and version, where {@code _files} adds files */
    static void publish(JsonNode packages, LoopbackRegistry registry) throws IOException {
        for (Map.Entry<String, JsonNode> named : packages.properties()) {
            for (Map.Entry<String, JsonNode> version : named.getValue().properties()) {
                ObjectNode fields = version.getValue().deepCopy();
                fields.remove("_files");
                ObjectNode manifest = CaseJson.MAPPER
                        .createObjectNode()
                        .put("name", named.getKey())
                        .put("version", version.getKey())
                        .setAll(fields);
                Map<String, String> files = new LinkedHashMap<>();
                files.put("package.json", CaseJson.onOneLine(manifest));
                files.put("index.js", "");
                version.getValue().path("_files").forEachEntry((path, text) -> files.put(path, text.asText()));
                registry.add(named.getKey() + "@" + version.getKey(), fields.toString())
                        .tarball(gzipWithoutCompression(tar(files)));
            }
        }
    }

    private static byte[] tar(Map<String, String> files) {
        TestArchive archive = new TestArchive();
        files.forEach((path, text) -> {
            byte[] content = text.getBytes(UTF_8);
            archive.raw(header("package/" + path, content.length)).raw(padded(content, 512));
        });
        return padded(archive.tar(), TAR_RECORD);
    }

    /** A header whose owner, group and time are spelt out as zero. */
    private static byte[] header(String name, int size) {
        ByteBuffer header = ByteBuffer.wrap(TestArchive.header("", name, '0', 0644, "", size))
                .put(108, octal(0, 7))
                .put(116, octal(0, 7))
                .put(136, octal(0, 11))
                .put(148, " ".repeat(8).getBytes(US_ASCII));
        int checksum = 0;
        for (byte b : header.array()) {
            checksum += b & 0xFF;
        }
        return header.put(148, octal(checksum, 6)).array();
    }

    private static byte[] octal(int number, int digits) {
        return (("%0" + digits + "o\0").formatted(number)).getBytes(US_ASCII);
    }

    private static byte[] padded(byte[] bytes, int unit) {
        return Arrays.copyOf(bytes, (bytes.length + unit - 1) / unit * unit);
    }

    /** One stored block. Deflater is no use here, since each zlib may cut its blocks differently. */
    private static byte[] gzipWithoutCompression(byte[] bytes) {
        if (bytes.length > 0xFFFF) {
            throw new IllegalArgumentException("A made-up package must be smaller than 64 KiB");
        }
        CRC32 checksum = new CRC32();
        checksum.update(bytes);
        return ByteBuffer.allocate(GZIP_HEADER.length + 5 + bytes.length + 8)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(GZIP_HEADER)
                .put((byte) 1)
                .putShort((short) bytes.length)
                .putShort((short) ~bytes.length)
                .put(bytes)
                .putInt((int) checksum.getValue())
                .putInt(bytes.length)
                .array();
    }
}
