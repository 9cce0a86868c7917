package io.github.jspnpm.run.internal.sharing;

import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.fs.PlainFiles;
import io.github.jspnpm.run.internal.files.FileStates;
import io.github.jspnpm.run.internal.files.Tables;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;

/**
 * A result as a server holds it: a label, which is a {@link Tables table}, and then the content in gzip. The label has
 * the format, the task's key, the size and SHA-256 of what follows, and a signature of those four.
 */
public final class Parcel {
    static final String FORMAT = "jspnpm-task-v1";

    private static final int LONGEST_LABEL = 4096;

    private Parcel() {}

    /** Reads a table that is not trusted to be small. */
    public static Map<String, String> readTable(InputStream in, int mostBytes) throws IOException {
        byte[] head = in.readNBytes(8);
        int length = head.length < 8 ? -1 : ByteBuffer.wrap(head).getInt();
        if (length < 0 || length > mostBytes) {
            throw new IOException("it is damaged, or no task result");
        }
        byte[] table = ByteBuffer.allocate(8 + length).put(head).array();
        if (in.readNBytes(table, 8, length) < length) {
            throw new IOException("it is cut short");
        }
        return Tables.read(new ByteArrayInputStream(table));
    }

    /** Writes the compressed content into a file, and returns the label that goes before it. */
    static byte[] pack(String key, AtomicFiles.Content content, Signatures signatures, Path file) throws IOException {
        MessageDigest digest = Digests.of("SHA-256");
        try (OutputStream out =
                new GZIPOutputStream(new DigestOutputStream(PlainFiles.create(file), digest), 32 << 10)) {
            content.writeTo(out);
        }
        Map<String, String> label = new TreeMap<>();
        label.put("format", FORMAT);
        label.put("key", key);
        label.put("size", Long.toString(PlainFiles.size(file)));
        label.put("sha256", HexFormat.of().formatHex(digest.digest()));
        label.put("signature", signatures.sign(signedPart(label)));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Tables.write(bytes, label);
        return bytes.toByteArray();
    }

    /** Checks the label, and then copies the compressed content, which may be used once this has returned. */
    static void receive(InputStream in, String key, Signatures signatures, long mostBytes, OutputStream out)
            throws IOException {
        Map<String, String> label = readTable(in, LONGEST_LABEL);
        String size = label.getOrDefault("size", "");
        if (!FORMAT.equals(label.get("format")) || !key.equals(label.get("key")) || !size.matches("\\d{1,18}")) {
            throw new IOException("it is not the result that was asked for");
        } else if (!signatures.accepts(signedPart(label), label.getOrDefault("signature", ""))) {
            throw new IOException("it has no signature of a trusted key");
        } else if (Long.parseLong(size) > mostBytes) {
            throw tooLarge(mostBytes);
        } else if (!FileStates.copy(in, Long.parseLong(size), out).equals(label.get("sha256")) || in.read() >= 0) {
            throw new IOException("it does not match its digest");
        }
    }

    public static IOException tooLarge(long mostBytes) {
        return new IOException("it is larger than " + (mostBytes >> 20) + " MB");
    }

    private static String signedPart(Map<String, String> label) {
        return String.join("\0", label.get("format"), label.get("key"), label.get("size"), label.get("sha256"));
    }
}
