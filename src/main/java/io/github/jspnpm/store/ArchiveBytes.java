package io.github.jspnpm.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;

/** The bytes of an archive as they arrive: hashed, counted, and open to a look at the first few. */
final class ArchiveBytes extends InputStream {
    private static final int HEAD_BYTES = 16;

    private final InputStream source;
    private final MessageDigest digest;
    private final byte[] head;
    private int headUsed;
    private long count;

    ArchiveBytes(InputStream source, MessageDigest digest) throws IOException {
        this.source = source;
        this.digest = digest;
        this.head = source.readNBytes(HEAD_BYTES);
        digest.update(head);
    }

    boolean isGzip() {
        return head.length > 1 && head[0] == 0x1F && head[1] == (byte) 0x8B;
    }

    boolean isMarkup() {
        return new String(head, UTF_8).replace("\uFEFF", "").strip().startsWith("<");
    }

    long count() {
        return count;
    }

    /** Reads what is left, since the integrity covers that too. */
    Integrity finish() throws IOException {
        byte[] rest = new byte[2048];
        while (read(rest, 0, rest.length) >= 0) {
            ArchiveLimits.checkSize(count);
        }
        return Integrity.of(digest);
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (headUsed < head.length) {
            int part = Math.min(length, head.length - headUsed);
            System.arraycopy(head, headUsed, into, offset, part);
            headUsed += part;
            return part;
        }
        int read = source.read(into, offset, length);
        if (read > 0) {
            // Hashing is ten times slower until the JIT has compiled it. Many threads at it would starve the compiler.
            synchronized (ArchiveBytes.class) {
                digest.update(into, offset, read);
            }
            count += read;
            ArchiveLimits.checkSize(count);
        }
        return read;
    }

    /** Never 0, which {@code GZIPInputStream} takes to mean that no further member follows. */
    @Override
    public int available() {
        return 1;
    }
}
