package io.github.jspnpm.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;

/** Writes tar archives header by header, odd and invalid ones too. */
public final class TestArchive {
    private final ByteArrayOutputStream tar = new ByteArrayOutputStream();

    /** Adds a regular file, with a pax header when its name needs one. */
    public TestArchive file(String name, String text) {
        return file(name, 0644, text.getBytes(UTF_8));
    }

    /** Adds a regular file with the given mode. */
    public TestArchive file(String name, int mode, byte[] content) {
        if (name.getBytes(UTF_8).length > 100) {
            pax("path", name);
        }
        return entry(name, '0', mode, "", content);
    }

    /** Adds a pax record for the next entry. */
    public TestArchive pax(String key, String value) {
        String record = " " + key + "=" + value + "\n";
        int bare = record.getBytes(UTF_8).length;
        int length =
                bare + Integer.toString(bare + Integer.toString(bare).length()).length();
        return entry("PaxHeader", 'x', 0644, "", (length + record).getBytes(UTF_8));
    }

    /** Adds an entry of any type. */
    public TestArchive entry(String name, char type, int mode, String link, byte[] content) {
        raw(header("", name, type, mode, link, content.length));
        return raw(Arrays.copyOf(content, (content.length + 511) / 512 * 512));
    }

    /** Adds bytes as they are. */
    public TestArchive raw(byte[] bytes) {
        tar.writeBytes(bytes);
        return this;
    }

    /** The uncompressed archive, with its end marker. */
    public byte[] tar() {
        return Arrays.copyOf(tar.toByteArray(), tar.size() + 1024);
    }

    /** The compressed archive. */
    public byte[] tgz() {
        return gzip(tar());
    }

    /** A ustar header. */
    public static byte[] header(String prefix, String name, char type, int mode, String link, long size) {
        byte[] header = new byte[512];
        put(header, 0, 100, name);
        put(header, 100, 8, String.format(Locale.ROOT, "%07o", mode));
        put(header, 124, 12, String.format(Locale.ROOT, "%011o", size));
        put(header, 148, 8, "        ");
        header[156] = (byte) type;
        put(header, 157, 100, link);
        put(header, 257, 6, "ustar");
        put(header, 263, 2, "00");
        put(header, 345, 155, prefix);
        int sum = 0;
        for (byte b : header) {
            sum += b & 0xFF;
        }
        put(header, 148, 7, String.format(Locale.ROOT, "%06o\0", sum));
        return header;
    }

    /** One gzip member. */
    public static byte[] gzip(byte[] bytes) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (GZIPOutputStream zipped = new GZIPOutputStream(out)) {
            zipped.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    /** The sha512 integrity of some bytes. */
    public static String integrity(byte[] bytes) {
        return "sha512-" + Base64.getEncoder().encodeToString(digest("SHA-512", bytes));
    }

    /** A digest by its JDK name. */
    public static byte[] digest(String algorithm, byte[] bytes) {
        try {
            return MessageDigest.getInstance(algorithm).digest(bytes);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalArgumentException(e);
        }
    }

    private static void put(byte[] header, int offset, int room, String text) {
        byte[] bytes = text.getBytes(UTF_8);
        System.arraycopy(bytes, 0, header, offset, Math.min(room, bytes.length));
    }
}
