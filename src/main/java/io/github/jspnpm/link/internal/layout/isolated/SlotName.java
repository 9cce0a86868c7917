package io.github.jspnpm.link.internal.layout.isolated;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.fs.Digests;
import java.util.Locale;

/** Names the folder of a snapshot in the virtual store, as pnpm does. */
final class SlotName {
    private static final String BASE32 = "abcdefghijklmnopqrstuvwxyz234567";

    private SlotName() {}

    /** The result is one name without a separator, whatever the key holds. */
    static String of(String key, int maxLength, PnpmDialect dialect) {
        StringBuilder out = new StringBuilder(key.length());
        boolean hasPeers = key.indexOf('(') >= 0;
        int end = hasPeers && key.endsWith(")") ? key.length() - 1 : key.length();
        for (int i = 0; i < end; i++) {
            char c = key.charAt(i);
            if (!hasPeers || (c != '(' && c != ')')) {
                out.append(c < ' ' || "\\/:*?\"<>|#".indexOf(c) >= 0 ? '+' : c);
            } else if (c == ')' || i == 0 || key.charAt(i - 1) != ')') {
                out.append('_');
            }
        }
        String name = out.toString();
        // A hash tells apart names that differ only in case, which some file systems do not.
        if (name.length() <= maxLength && name.equals(name.toLowerCase(Locale.ROOT))) {
            return name;
        }
        String hash = dialect.has(PnpmTrait.NAMES_SLOTS_WITH_MD5)
                ? base32(Digests.of("MD5").digest(name.getBytes(UTF_8)))
                : Digests.sha256Hex(name).substring(0, 32);
        int kept = Math.max(0, Math.min(name.length(), maxLength - hash.length() - 1));
        return name.substring(0, kept) + '_' + hash;
    }

    private static String base32(byte[] bytes) {
        StringBuilder out = new StringBuilder();
        for (int bit = 0; bit < bytes.length * 8; bit += 5) {
            int next = bit / 8 + 1 < bytes.length ? bytes[bit / 8 + 1] & 0xFF : 0;
            int pair = ((bytes[bit / 8] & 0xFF) << 8) | next;
            out.append(BASE32.charAt((pair >> (11 - bit % 8)) & 31));
        }
        return out.toString();
    }
}
