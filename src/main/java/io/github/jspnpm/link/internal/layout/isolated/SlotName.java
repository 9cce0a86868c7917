package io.github.jspnpm.link.internal.layout.isolated;

import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.fs.internal.Md5Text;
import java.util.Locale;

/** Names the folder of a snapshot in the virtual store, as pnpm does. */
final class SlotName {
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
                ? Md5Text.of(name)
                : Digests.sha256Hex(name).substring(0, 32);
        int kept = Math.max(0, Math.min(name.length(), maxLength - hash.length() - 1));
        return name.substring(0, kept) + '_' + hash;
    }
}
