package io.github.jspnpm.fs.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.fs.Digests;

/** pnpm 9's short hash of a text: MD5, in 26 lower-case letters and digits. It names things, and protects nothing. */
public final class Md5Text {
    private static final String BASE32 = "abcdefghijklmnopqrstuvwxyz234567";

    private Md5Text() {}

    public static String of(String text) {
        byte[] bytes = Digests.of("MD5").digest(text.getBytes(UTF_8));
        StringBuilder out = new StringBuilder();
        for (int bit = 0; bit < bytes.length * 8; bit += 5) {
            int next = bit / 8 + 1 < bytes.length ? bytes[bit / 8 + 1] & 0xFF : 0;
            int pair = ((bytes[bit / 8] & 0xFF) << 8) | next;
            out.append(BASE32.charAt((pair >> (11 - bit % 8)) & 31));
        }
        return out.toString();
    }
}
