package io.github.jspnpm.pack;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.error.Problem;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.GZIPOutputStream;

/** Writes a gzipped ustar archive that holds no time, owner or other trace of the machine. */
final class TarWriter implements Closeable {
    private static final int BLOCK = 512;
    private static final int NAME_LENGTH = 100;
    private static final long LARGEST_OCTAL_SIZE = 077777777777L;

    /** The date that npm gives every entry. Zero would upset tools that turn the archive into a zip. */
    private static final long MODIFIED = 499_162_500L;

    private static final byte[] MAGIC = {'u', 's', 't', 'a', 'r', 0, '0', '0'};

    private final OutputStream out;
    private final byte[] buffer = new byte[64 * BLOCK];
    private int filled;

    TarWriter(OutputStream target, int level) throws IOException {
        out = new Gzip(target, level);
    }

    private static final class Gzip extends GZIPOutputStream {
        Gzip(OutputStream target, int level) throws IOException {
            super(target, 32 * BLOCK);
            def.setLevel(level);
        }
    }

    void file(String path, boolean executable, byte[] content) throws IOException {
        header(path, '0', executable, content.length, "");
        put(content);
    }

    /** Copies a file, and fails if it does not have the size that was announced. */
    void file(String path, boolean executable, long size, InputStream content) throws IOException {
        header(path, '0', executable, size, "");
        long copied = 0;
        for (int count = 0;
                count >= 0 && copied <= size;
                count = content.read(buffer, filled, buffer.length - filled)) {
            copied += count;
            advance(count);
        }
        if (copied != size) {
            throw Problem.of("JSPNPM_FILE_CHANGED", path + " changed while it was being packed")
                    .hint("Stop the watcher or build that writes it, and pack again.")
                    .failure();
        }
        pad();
    }

    void link(String path, String target) throws IOException {
        header(path, '2', true, 0, target);
    }

    @Override
    public void close() throws IOException {
        try (out) {
            put(new byte[2 * BLOCK]);
            out.write(buffer, 0, filled);
        }
    }

    private void header(String path, char type, boolean executable, long size, String target) throws IOException {
        StringBuilder extended = new StringBuilder();
        byte[] name = field("path", path, extended);
        byte[] link = field("linkpath", target, extended);
        if (size > LARGEST_OCTAL_SIZE) {
            record("size", Long.toString(size), extended);
        }
        if (!extended.isEmpty()) {
            byte[] records = extended.toString().getBytes(UTF_8);
            header("PaxHeader", 'x', false, records.length, "");
            put(records);
        }
        byte[] block = new byte[BLOCK];
        System.arraycopy(name, 0, block, 0, Math.min(name.length, NAME_LENGTH));
        System.arraycopy(link, 0, block, 157, Math.min(link.length, NAME_LENGTH));
        System.arraycopy(MAGIC, 0, block, 257, MAGIC.length);
        block[156] = (byte) type;
        // The checksum counts its own field as eight spaces.
        int sum = 8 * ' ' + type + sum(name) + sum(link) + sum(MAGIC);
        sum += octal(block, 100, 7, executable ? 0755 : 0644) + octal(block, 108, 7, 0) + octal(block, 116, 7, 0);
        sum += octal(block, 124, 11, size > LARGEST_OCTAL_SIZE ? 0 : size) + octal(block, 136, 11, MODIFIED);
        octal(block, 148, 6, sum);
        block[155] = ' ';
        put(block);
    }

    /** The bytes of a name. One that is too long for the header, or not ASCII, also gets a pax record. */
    private static byte[] field(String key, String text, StringBuilder extended) {
        byte[] bytes = text.getBytes(UTF_8);
        if (bytes.length > NAME_LENGTH || bytes.length != text.length()) {
            record(key, text, extended);
        }
        return bytes;
    }

    /** A record starts with its length, which includes the digits of that length. */
    private static void record(String key, String value, StringBuilder extended) {
        String rest = " " + key + "=" + value + "\n";
        int bytes = rest.getBytes(UTF_8).length;
        int length = bytes + Integer.toString(bytes).length();
        extended.append(bytes + Integer.toString(length).length()).append(rest);
    }

    private static int sum(byte[] field) {
        int sum = 0;
        for (int i = Math.min(field.length, NAME_LENGTH) - 1; i >= 0; i--) {
            sum += field[i] & 0xFF;
        }
        return sum;
    }

    /** Writes a number and returns the sum of its digits' bytes. */
    private static int octal(byte[] block, int offset, int digits, long value) {
        int sum = 0;
        for (int i = 0; i < digits; i++) {
            byte digit = (byte) ('0' + ((value >> (3 * i)) & 7));
            block[offset + digits - 1 - i] = digit;
            sum += digit;
        }
        return sum;
    }

    private void put(byte[] bytes) throws IOException {
        int done = 0;
        while (done < bytes.length) {
            int count = Math.min(bytes.length - done, buffer.length - filled);
            System.arraycopy(bytes, done, buffer, filled, count);
            done += count;
            advance(count);
        }
        pad();
    }

    private void pad() throws IOException {
        int count = -filled & (BLOCK - 1);
        System.arraycopy(new byte[count], 0, buffer, filled, count);
        advance(count);
    }

    private void advance(int count) throws IOException {
        filled += count;
        if (filled == buffer.length) {
            out.write(buffer);
            filled = 0;
        }
    }
}
