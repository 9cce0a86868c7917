package io.github.jspnpm.fs;

import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark. Line ends are kept. */
public final class TextFiles {
    /** Far above the largest real lockfiles, and low enough to refuse before the heap is gone. */
    private static final int MAX_BYTES = 64 << 20;

    private static final int MAX_INI_BYTES = 1 << 20;

    /** Parsing holds a text several times over. */
    private static final int HEAP_BYTES_PER_BYTE = 12;

    private TextFiles() {}

    /** @param label how the file is named in an error */
    public static String read(Path file, String label) throws IOException {
        long limit = Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_BYTE;
        return decode(
                limit < MAX_BYTES
                        ? readBytes(file, label, limit, ", or raise -Xmx in MAVEN_OPTS")
                        : readBytes(file, label),
                label);
    }

    public static @Nullable String readIfPresent(Path file, String label) throws IOException {
        return PlainFiles.isFile(file) ? read(file, label) : null;
    }

    /**
     * For a small file of settings whose comments start with {@code #} or {@code ;}. A comment may be in any code page,
     * since editors keep a user's own and npm does not mind.
     */
    public static @Nullable String readIniIfPresent(Path file, String label) throws IOException {
        if (!PlainFiles.isFile(file)) {
            return null;
        }
        byte[] bytes = readBytes(file, label, MAX_INI_BYTES, "");
        boolean comment = false;
        boolean lineStart = true;
        int end = charsetOf(bytes).equals(StandardCharsets.UTF_8) ? bytes.length : 0;
        for (int i = 0; i < end; i++) {
            comment = bytes[i] != '\n'
                    && bytes[i] != '\r'
                    && (comment || (lineStart && (bytes[i] == '#' || bytes[i] == ';')));
            lineStart = bytes[i] == '\n' || bytes[i] == '\r' || (lineStart && bytes[i] == ' ');
            bytes[i] = comment && bytes[i] < 0 ? (byte) '?' : bytes[i];
        }
        return decode(bytes, label);
    }

    /** The undecoded content, within the size limit for documents. */
    public static byte[] readBytes(Path file, String label) throws IOException {
        return readBytes(file, label, MAX_BYTES, "");
    }

    private static byte[] readBytes(Path file, String label, long limit, String remedy) throws IOException {
        if (PlainFiles.size(file) > limit) {
            throw Problem.of("JSPNPM_LIMIT", "The file is larger than the limit of " + (limit >> 20) + " MB")
                    .at(new Location(label, 0))
                    .hint("Check that it is the file you mean" + remedy + ".")
                    .failure();
        }
        return PlainFiles.read(file);
    }

    public static String decode(byte[] bytes, String label) {
        Charset charset = charsetOf(bytes);
        String text = new String(bytes, charset);
        int replaced = text.indexOf('\uFFFD');
        if (replaced >= 0 && !Arrays.equals(text.getBytes(charset), bytes)) {
            int line = (int) text.substring(0, replaced + 1).lines().count();
            throw Problem.of("JSPNPM_ENCODING", "The file is not valid " + charset)
                    .at(new Location(label, line))
                    .hint("Save it as UTF-8.")
                    .failure();
        }
        return withoutMark(text);
    }

    /** For what others published. Node reads a stray Latin-1 byte without complaint, so packages have them. */
    public static String decodeLeniently(byte[] bytes) {
        return withoutMark(new String(bytes, StandardCharsets.UTF_8));
    }

    private static String withoutMark(String text) {
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** The bytes of {@code text} in the encoding of {@code original}, with a byte-order mark if that had one. */
    public static byte[] encodeLike(byte[] original, String text) {
        Charset charset = charsetOf(original);
        boolean marked = new String(original, 0, Math.min(original.length, 4), charset).startsWith("\uFEFF");
        return (marked ? "\uFEFF" + text : text).getBytes(charset);
    }

    private static Charset charsetOf(byte[] bytes) {
        if (bytes.length < 2) {
            return StandardCharsets.UTF_8;
        }
        // Without a mark, UTF-16 shows in the zero half of the first character, which is ASCII in all our formats.
        if (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)) {
            return StandardCharsets.UTF_16LE;
        }
        if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
            return StandardCharsets.UTF_16BE;
        }
        return StandardCharsets.UTF_8;
    }
}
