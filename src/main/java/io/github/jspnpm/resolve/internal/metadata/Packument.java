package io.github.jspnpm.resolve.internal.metadata;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.semver.Version;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * What a registry knows of one package, in the form that the cache stores. Only the header is decoded up front: a
 * package may have thousands of versions, of which a resolution reads one or two.
 *
 * <p>Versions are addressed by their row, and rows run from the highest version to the lowest.
 */
public final class Packument {
    static final int MAGIC = 0x4a504d01;
    static final int ROW_SIZE = 41;
    static final int DEPRECATED = 1;
    static final int PRERELEASE = 2;
    static final int TRUST_SHIFT = 2;
    public static final long NO_TIME = Long.MAX_VALUE;
    public static final int NONE = -1;

    private static final int TIME = 24;
    private static final int TEXT = 32;
    private static final int MANIFEST = 36;
    private static final int FLAGS = 40;

    private final ByteBuffer bytes;
    private final String etag;
    private final String lastModified;
    private final boolean full;
    private final boolean timed;
    private final long modified;
    private final Map<String, Integer> tags = new TreeMap<>();
    private final int size;
    private final int rows;
    private final int heap;

    private Packument(byte[] stored) {
        bytes = ByteBuffer.wrap(stored);
        bytes.position(8);
        etag = nextText();
        lastModified = nextText();
        full = bytes.get() != 0;
        timed = bytes.get() != 0;
        modified = bytes.getLong();
        for (int left = bytes.getInt(); left > 0; left--) {
            tags.put(nextText(), bytes.getInt());
        }
        size = bytes.getInt();
        rows = bytes.position();
        heap = rows + size * ROW_SIZE;
    }

    /** Null for bytes that are damaged or of another format. */
    static @Nullable Packument open(byte[] stored) {
        ByteBuffer header = ByteBuffer.wrap(stored);
        boolean sound = stored.length > 8 && header.getInt() == MAGIC && header.getInt() == checksum(stored);
        return sound ? new Packument(stored) : null;
    }

    static int checksum(byte[] stored) {
        CRC32 crc = new CRC32();
        crc.update(stored, 8, stored.length - 8);
        return (int) crc.getValue();
    }

    private String nextText() {
        byte[] text = new byte[bytes.getInt()];
        bytes.get(text);
        return new String(text, UTF_8);
    }

    byte[] stored() {
        return bytes.array();
    }

    @Nullable
    String etag() {
        return etag.isEmpty() ? null : etag;
    }

    @Nullable
    String lastModified() {
        return lastModified.isEmpty() ? null : lastModified;
    }

    /** Whether it was made from the full document, and not from the abbreviated one. */
    public boolean isFull() {
        return full;
    }

    /** Whether the registry dates single versions. */
    public boolean isTimed() {
        return timed;
    }

    long modified() {
        return modified;
    }

    public int size() {
        return size;
    }

    public Set<String> tags() {
        return tags.keySet();
    }

    public int tagged(String tag) {
        return tags.getOrDefault(tag, NONE);
    }

    public Version version(int row) {
        if (isPrerelease(row)) {
            return requireNonNull(Version.parse(text(row)));
        }
        int at = rows + row * ROW_SIZE;
        return new Version(bytes.getLong(at), bytes.getLong(at + 8), bytes.getLong(at + 16), "");
    }

    public int rowOf(Version version) {
        int low = 0;
        int high = size - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            int order = version(middle).compareTo(version);
            if (order == 0) {
                return middle;
            } else if (order > 0) {
                low = middle + 1;
            } else {
                high = middle - 1;
            }
        }
        return NONE;
    }

    /** The version as the registry spells it. */
    public String text(int row) {
        return slice(offset(row, TEXT), offset(row, MANIFEST));
    }

    public Mapping manifest(int row) {
        String json = slice(offset(row, MANIFEST), row + 1 == size ? bytes.limit() : offset(row + 1, TEXT));
        return (Mapping) Json.parse(json, "registry metadata");
    }

    public long published(int row) {
        return bytes.getLong(rows + row * ROW_SIZE + TIME);
    }

    public boolean isDeprecated(int row) {
        return (flags(row) & DEPRECATED) != 0;
    }

    public boolean isPrerelease(int row) {
        return (flags(row) & PRERELEASE) != 0;
    }

    /** As {@link TrustPolicy#evidence} rates it. */
    int trust(int row) {
        return flags(row) >> TRUST_SHIFT;
    }

    private int flags(int row) {
        return bytes.get(rows + row * ROW_SIZE + FLAGS);
    }

    private int offset(int row, int field) {
        return heap + bytes.getInt(rows + row * ROW_SIZE + field);
    }

    private String slice(int from, int to) {
        return new String(bytes.array(), from, to - from, UTF_8);
    }
}
