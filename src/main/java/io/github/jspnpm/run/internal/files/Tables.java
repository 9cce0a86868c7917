package io.github.jspnpm.run.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.Digests;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The task cache's one encoding: a table of texts is its length in bytes, its CRC-32, and then keys and values in
 * UTF-8, each closed by a zero byte. A damaged table is an {@link IOException}, never a wrong answer.
 */
public final class Tables {
    private Tables() {}

    public static void write(OutputStream stream, Map<String, String> table) throws IOException {
        StringBuilder text = new StringBuilder();
        for (Map.Entry<String, String> row : table.entrySet()) {
            text.append(row.getKey()).append('\0').append(row.getValue()).append('\0');
        }
        byte[] bytes = text.toString().getBytes(UTF_8);
        stream.write(ByteBuffer.allocate(8)
                .putInt(bytes.length)
                .putInt(checksum(bytes))
                .array());
        stream.write(bytes);
    }

    public static Map<String, String> read(InputStream stream) throws IOException {
        DataInputStream in = new DataInputStream(stream);
        int length = in.readInt();
        int checksum = in.readInt();
        byte[] bytes = in.readNBytes(Math.max(0, length));
        if (bytes.length != length || checksum(bytes) != checksum) {
            throw new IOException("A record is damaged");
        }
        String text = new String(bytes, UTF_8);
        Map<String, String> table = new LinkedHashMap<>();
        for (int start = 0; start < text.length(); ) {
            int middle = text.indexOf('\0', start);
            int end = middle < 0 ? -1 : text.indexOf('\0', middle + 1);
            if (end < 0) {
                throw new IOException("A record is damaged");
            }
            table.put(text.substring(start, middle), text.substring(middle + 1, end));
            start = end + 1;
        }
        return table;
    }

    /** The table at the start of a file; null when it is missing or damaged. */
    public static @Nullable Map<String, String> load(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in);
        } catch (IOException e) {
            return null;
        }
    }

    public static void save(Path file, Map<String, String> table) throws IOException {
        AtomicFiles.write(file, out -> write(out, table));
    }

    /** A digest that stands for the whole table, in its order. */
    public static String digest(Map<String, String> table) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        write(bytes, table);
        return Digests.sha256Hex(bytes.toByteArray());
    }

    private static int checksum(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return (int) crc.getValue();
    }
}
