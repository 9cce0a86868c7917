package io.github.jspnpm.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.fs.PlainFiles;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The list of an entry's files. On disk: the version, the fields below in their order, and a CRC-32 of all that.
 *
 * @param integrity that of the archive, or empty for a package that came from none
 * @param earliest with {@code latest}, the modification times (in milliseconds) that show a file to be untouched
 * @param files in the order of their paths
 */
record Index(String integrity, Summary summary, long earliest, long latest, List<StoredFile> files) {
    static final String FILE_NAME = "index";

    private static final int VERSION = 1;

    /** The bytes of a file's record, apart from its path. */
    private static final int FILE_BYTES = 21;

    /** Null for an index that is missing or damaged. */
    static @Nullable Index read(Path entry) throws IOException {
        Path file = entry.resolve(FILE_NAME);
        byte[] bytes;
        try {
            bytes = PlainFiles.isFile(file) ? PlainFiles.read(file) : new byte[0];
        } catch (FileSystemException goneOrUnreadable) {
            return null;
        }
        int body = bytes.length - Integer.BYTES;
        if (body < Integer.BYTES || number(bytes, 0) != VERSION || number(bytes, body) != checksum(bytes, body)) {
            return null;
        }
        int at = Integer.BYTES;
        String[] texts = new String[3];
        for (int i = 0; i < texts.length; i++) {
            texts[i] = new String(bytes, at + Integer.BYTES, number(bytes, at), UTF_8);
            at += Integer.BYTES + number(bytes, at);
        }
        Summary summary = new Summary(texts[1], texts[2], bytes[at++] != 0);
        long earliest = longNumber(bytes, at);
        long latest = longNumber(bytes, at + 8);
        List<StoredFile> files = new ArrayList<>();
        for (at += 16; at < body; ) {
            int length = number(bytes, at + 17);
            String path = new String(bytes, at + FILE_BYTES, length, UTF_8);
            files.add(new StoredFile(
                    number(bytes, at), path, longNumber(bytes, at + 4), bytes[at + 12] != 0, number(bytes, at + 13)));
            at += FILE_BYTES + length;
        }
        return new Index(texts[0], summary, earliest, latest, files);
    }

    byte[] toBytes() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(256 + 64 * files.size());
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeInt(VERSION);
        writeText(out, integrity);
        writeText(out, summary.name());
        writeText(out, summary.version());
        out.writeBoolean(summary.requiresBuild());
        out.writeLong(earliest);
        out.writeLong(latest);
        for (StoredFile file : files) {
            out.writeInt(file.number);
            out.writeLong(file.size());
            out.writeBoolean(file.executable());
            out.writeInt(file.checksum);
            writeText(out, file.path());
        }
        out.writeInt(checksum(bytes.toByteArray(), bytes.size()));
        return bytes.toByteArray();
    }

    private static void writeText(DataOutputStream out, String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }

    /** By hand, because a ByteBuffer takes a dozen calls for it in a JVM that has compiled nothing yet. */
    private static int number(byte[] bytes, int at) {
        return bytes[at] << 24 | (bytes[at + 1] & 0xFF) << 16 | (bytes[at + 2] & 0xFF) << 8 | (bytes[at + 3] & 0xFF);
    }

    private static long longNumber(byte[] bytes, int at) {
        return (long) number(bytes, at) << 32 | (number(bytes, at + 4) & 0xFFFFFFFFL);
    }
}
