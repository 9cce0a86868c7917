package io.github.jspnpm.fs;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Message digests that every JVM has. */
public final class Digests {
    /** Never used but to be copied, which a cold JVM does much faster than asking the providers each time. */
    private static final class Blank {
        static final MessageDigest SHA_256 = fromProvider("SHA-256");
    }

    private Digests() {}

    /** @param algorithm a JCA name, such as {@code SHA-512} */
    public static MessageDigest of(String algorithm) {
        try {
            return algorithm.equals("SHA-256") ? (MessageDigest) Blank.SHA_256.clone() : fromProvider(algorithm);
        } catch (CloneNotSupportedException e) {
            return fromProvider(algorithm);
        }
    }

    private static MessageDigest fromProvider(String algorithm) {
        try {
            return MessageDigest.getInstance(algorithm);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("This JVM lacks " + algorithm, e);
        }
    }

    public static String sha256Hex(byte[] bytes) {
        return HexFormat.of().formatHex(of("SHA-256").digest(bytes));
    }

    public static String sha256Hex(String text) {
        return sha256Hex(text.getBytes(StandardCharsets.UTF_8));
    }
}
