package io.github.jspnpm.link.internal.patches;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.zip.InflaterInputStream;

/** Decodes the part of a Git patch that changes a binary file: the new content, or the way to it from the old. */
final class BinaryChange {
    private static final String DIGITS =
            "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~";
    private static final int LIMIT = 32 << 20;

    private BinaryChange() {}

    /** Empty when the lines are damaged, or are meant for other content. */
    static Optional<byte[]> apply(List<String> lines, byte[] old) {
        try (InputStream in =
                new InflaterInputStream(new ByteArrayInputStream(decode(lines.subList(1, lines.size()))))) {
            byte[] content = in.readNBytes(LIMIT);
            if (lines.get(0).equals("literal " + content.length)) {
                return Optional.of(content);
            }
            return lines.get(0).equals("delta " + content.length)
                    ? follow(ByteBuffer.wrap(content), old)
                    : Optional.empty();
        } catch (IOException | IndexOutOfBoundsException | BufferUnderflowException e) {
            return Optional.empty();
        }
    }

    /** Each line is a letter for its number of bytes, and then five digits for every four of them. */
    private static byte[] decode(List<String> lines) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (String line : lines) {
            ByteBuffer bytes = ByteBuffer.allocate(line.length());
            for (int i = 1; i + 5 <= line.length(); i += 5) {
                int group = 0;
                for (int digit = i; digit < i + 5; digit++) {
                    group = group * 85 + DIGITS.indexOf(line.charAt(digit));
                }
                bytes.putInt(group);
            }
            out.write(bytes.array(), 0, DIGITS.indexOf(line.charAt(0)) - 9);
        }
        return out.toByteArray();
    }

    private static Optional<byte[]> follow(ByteBuffer delta, byte[] old) {
        long oldSize = size(delta);
        long newSize = size(delta);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        while (oldSize == old.length && delta.hasRemaining() && out.size() <= LIMIT) {
            int step = delta.get();
            if (step >= 0) {
                byte[] inserted = new byte[step];
                delta.get(inserted);
                out.writeBytes(inserted);
            } else {
                int offset = sparseNumber(delta, step & 0xF);
                int length = sparseNumber(delta, (step >> 4) & 7);
                out.write(old, offset, length == 0 ? 1 << 16 : length);
            }
        }
        return oldSize == old.length && newSize == out.size() ? Optional.of(out.toByteArray()) : Optional.empty();
    }

    /** A little-endian number of which only the bytes that the mask marks are written. */
    private static int sparseNumber(ByteBuffer delta, int mask) {
        int number = 0;
        for (int i = 0; i < 4; i++) {
            number |= ((mask >> i) & 1) == 0 ? 0 : (delta.get() & 0xFF) << (8 * i);
        }
        return number;
    }

    private static long size(ByteBuffer delta) {
        long size = 0;
        for (int shift = 0; ; shift += 7) {
            byte part = delta.get();
            size |= (part & 0x7FL) << shift;
            if (part >= 0) {
                return size;
            }
        }
    }
}
