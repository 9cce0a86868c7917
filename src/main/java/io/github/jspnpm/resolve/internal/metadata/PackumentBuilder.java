package io.github.jspnpm.resolve.internal.metadata;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.jspnpm.semver.Version;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Lays a {@link Packument} out: a magic number whose last byte is the format's version, a checksum of the rest, the
 * header, a row of fixed size for each version, and last each version's text and manifest.
 */
final class PackumentBuilder {
    private record Row(String text, int flags, ByteBuffer manifest) {}

    private final TreeMap<Version, Row> rows = new TreeMap<>(Collections.reverseOrder());
    private final Map<String, String> tags = new TreeMap<>();
    private final Map<String, Long> times = new HashMap<>();

    void version(String text, Version version, boolean deprecated, int trust, byte[] manifest) {
        int flags = (deprecated ? Packument.DEPRECATED : 0)
                | (version.isPrerelease() ? Packument.PRERELEASE : 0)
                | trust << Packument.TRUST_SHIFT;
        rows.putIfAbsent(version, new Row(text, flags, ByteBuffer.wrap(manifest)));
    }

    void tag(String tag, String version) {
        tags.put(tag, version);
    }

    /** @param key a version, or {@code modified} */
    void time(String key, long time) {
        times.put(key, time);
    }

    Packument build(boolean full, @Nullable String etag, @Nullable String lastModified) throws IOException {
        Map<String, Integer> numbers = new HashMap<>();
        boolean timed = false;
        for (Row row : rows.values()) {
            numbers.put(row.text(), numbers.size());
            timed |= timeOf(row.text()) != Packument.NO_TIME;
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeInt(Packument.MAGIC);
        out.writeInt(0);
        write(out, etag == null ? "" : etag);
        write(out, lastModified == null ? "" : lastModified);
        out.writeBoolean(full);
        out.writeBoolean(timed);
        out.writeLong(timeOf("modified"));
        tags.values().retainAll(numbers.keySet());
        out.writeInt(tags.size());
        for (Map.Entry<String, String> tag : tags.entrySet()) {
            write(out, tag.getKey());
            out.writeInt(requireNonNull(numbers.get(tag.getValue())));
        }
        writeRows(out);
        byte[] stored = bytes.toByteArray();
        ByteBuffer.wrap(stored).putInt(4, Packument.checksum(stored));
        return requireNonNull(Packument.open(stored));
    }

    private void writeRows(DataOutputStream out) throws IOException {
        ByteBuffer table = ByteBuffer.allocate(rows.size() * Packument.ROW_SIZE);
        ByteArrayOutputStream heap = new ByteArrayOutputStream();
        for (Map.Entry<Version, Row> entry : rows.entrySet()) {
            Version version = entry.getKey();
            Row row = entry.getValue();
            table.putLong(version.major()).putLong(version.minor()).putLong(version.patch());
            table.putLong(timeOf(row.text())).putInt(heap.size());
            heap.writeBytes(row.text().getBytes(UTF_8));
            table.putInt(heap.size()).put((byte) row.flags());
            heap.writeBytes(row.manifest().array());
        }
        out.writeInt(rows.size());
        out.write(table.array());
        heap.writeTo(out);
    }

    private long timeOf(String key) {
        return times.getOrDefault(key, Packument.NO_TIME);
    }

    private static void write(DataOutputStream out, String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
    }
}
