package io.github.jspnpm.store;

import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.Digests;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The checksum of an archive, written {@code sha512-BASE64} as in lockfiles and registry metadata. */
public final class Integrity {
    /** From the weakest to the strongest. */
    private static final List<String> ALGORITHMS = List.of("sha1", "sha256", "sha384", "sha512");

    private static final int[] DIGEST_BYTES = {20, 32, 48, 64};

    /** 256 bits tell archives apart as well as 512 do, and keep paths short. */
    private static final int KEY_BYTES = 32;

    private final String algorithm;
    private final List<byte[]> digests;

    private Integrity(String algorithm, List<byte[]> digests) {
        this.algorithm = algorithm;
        this.digests = digests;
    }

    /**
     * Of several checksums, those of the strongest algorithm count.
     *
     * @param subject the package that an error names
     */
    public static Integrity parse(String text, String subject) {
        int strongest = -1;
        List<byte[]> digests = new ArrayList<>(1);
        for (String item : text.strip().split(" ")) {
            int dash = item.indexOf('-');
            int rank = dash < 0 ? -1 : ALGORITHMS.indexOf(item.substring(0, dash));
            byte[] digest = rank < 0 ? new byte[0] : decode(item.substring(dash + 1));
            if (rank >= 0 && rank >= strongest && digest.length == DIGEST_BYTES[rank]) {
                if (rank > strongest) {
                    digests.clear();
                }
                strongest = rank;
                digests.add(digest);
            }
        }
        if (digests.isEmpty()) {
            throw Problem.of("JSPNPM_INVALID_INTEGRITY", "The integrity of " + subject + " is no checksum: " + text)
                    .hint("Restore pnpm-lock.yaml from version control, or remove the entry and install again.")
                    .failure();
        }
        return new Integrity(ALGORITHMS.get(strongest), digests);
    }

    /** Finishes a digest that {@link #newDigest} made. */
    static Integrity of(MessageDigest digest) {
        return new Integrity(digest.getAlgorithm().replace("-", "").toLowerCase(Locale.ROOT), List.of(digest.digest()));
    }

    /** A digest to compare with {@code expected}; SHA-512 when nothing is expected. */
    static MessageDigest newDigest(@Nullable Integrity expected) {
        return Digests.of(expected == null ? "SHA-512" : "SHA-" + expected.algorithm.substring(3));
    }

    boolean accepts(Integrity actual) {
        for (byte[] digest : digests) {
            if (Arrays.equals(digest, actual.digests.get(0))) {
                return true;
            }
        }
        return false;
    }

    /** The names of the store entries that would satisfy this integrity: nearly always one. */
    List<String> keys() {
        List<String> keys = new ArrayList<>(1);
        for (byte[] digest : digests) {
            keys.add(algorithm + "-" + HexFormat.of().formatHex(digest, 0, Math.min(KEY_BYTES, digest.length)));
        }
        return keys;
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(" ");
        for (byte[] digest : digests) {
            text.add(algorithm + "-" + Base64.getEncoder().encodeToString(digest));
        }
        return text.toString();
    }

    private static byte[] decode(String base64) {
        int options = base64.indexOf('?');
        try {
            return Base64.getDecoder().decode(options < 0 ? base64 : base64.substring(0, options));
        } catch (IllegalArgumentException e) {
            return new byte[0];
        }
    }
}
