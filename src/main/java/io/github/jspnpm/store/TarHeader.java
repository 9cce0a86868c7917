package io.github.jspnpm.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.document.Json;
import java.util.Arrays;
import java.util.zip.Adler32;
import org.jspecify.annotations.Nullable;

/** One 512-byte header of a tar archive. */
record TarHeader(String name, char type, boolean executable, long size) {
    static final int BYTES = 512;

    private static final int MODE = 100;
    private static final int SIZE = 124;
    private static final int CHECKSUM = 148;
    private static final int TYPE = 156;
    private static final int MAGIC = 257;
    private static final int PREFIX = 345;
    private static final int ADLER_MODULUS = 65_521;

    /** The header at an offset, or null for a block of zeros. */
    static @Nullable TarHeader parse(byte[] bytes, int at) throws ArchiveException {
        if (bytes[at] == 0 && Arrays.equals(bytes, at, at + BYTES, new byte[BYTES], 0, BYTES)) {
            return null;
        }
        if (!hasRightChecksum(bytes, at)) {
            throw ArchiveException.malformed("a tar header has a wrong checksum");
        }
        String name = text(bytes, at, 100);
        // GNU tar, whose magic ends in a space, keeps times where POSIX has the prefix.
        if (bytes[at + PREFIX] != 0 && bytes[at + MAGIC] == 'u' && bytes[at + MAGIC + 5] == 0) {
            name = text(bytes, at + PREFIX, 155) + "/" + name;
        }
        long size = number(bytes, at + SIZE, 12);
        if (size < 0) {
            throw ArchiveException.malformed("the size of " + Json.quote(name) + " is no number");
        }
        long mode = number(bytes, at + MODE, 8);
        return new TarHeader(name, (char) bytes[at + TYPE], mode > 0 && (mode & 0111) != 0, size);
    }

    /** Text that ends at the first NUL. */
    static String text(byte[] bytes, int from, int room) {
        int length = 0;
        while (length < room && bytes[from + length] != 0) {
            length++;
        }
        return new String(bytes, from, length, UTF_8);
    }

    boolean isFile() {
        return (type == '0' || type == 0 || type == '7') && !name.endsWith("/");
    }

    /** A folder has no content, whatever size it claims. */
    long contentSize() {
        return type == '5' || ((type == '0' || type == 0) && name.endsWith("/")) ? 0 : size;
    }

    /** The checksum is the sum of the bytes, with spaces in its own place. Some old writers summed signed bytes. */
    private static boolean hasRightChecksum(byte[] bytes, int at) {
        long stated = number(bytes, at + CHECKSUM, 8) - 8 * ' ';
        // The low half of Adler-32 is that sum plus one. A loop here would be the hottest Java code of an install.
        Adler32 adler = new Adler32();
        adler.update(bytes, at, CHECKSUM);
        adler.update(bytes, at + TYPE, BYTES - TYPE);
        if ((adler.getValue() & 0xFFFF) == (stated + 1) % ADLER_MODULUS) {
            return true;
        }
        int signed = 0;
        for (int i = 0; i < BYTES; i++) {
            signed += i < CHECKSUM || i >= TYPE ? bytes[at + i] : 0;
        }
        return signed == stated;
    }

    /** Octal digits, or base 256 after a first byte of 0x80; -1 for anything else. */
    private static long number(byte[] bytes, int from, int room) {
        long value = 0;
        int end = from + room;
        if (bytes[from] == (byte) 0x80) {
            for (int i = from + 1; i < end; i++) {
                value = Math.min(value, 1L << 54) << 8 | (bytes[i] & 0xFF);
            }
            return value;
        }
        int i = from;
        while (i < end && bytes[i] == ' ') {
            i++;
        }
        for (; i < end && bytes[i] != 0 && bytes[i] != ' '; i++) {
            if (bytes[i] < '0' || bytes[i] > '7') {
                return -1;
            }
            value = value << 3 | (bytes[i] - '0');
        }
        return value;
    }
}
