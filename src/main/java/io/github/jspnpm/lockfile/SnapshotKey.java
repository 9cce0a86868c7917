package io.github.jspnpm.lockfile;

import io.github.jspnpm.http.Addresses;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a key such as {@code a@1.0.0(patch_hash=f00)(b@2.0.0)}.
 *
 * @param version a version, or the address of a package that no registry serves; empty for a key without one
 * @param patchHash empty for a package that is not patched
 * @param peers the rest of the key with its parentheses, or empty
 */
public record SnapshotKey(String name, String version, String patchHash, String peers) {
    /** Starts a reference to a folder, which is linked and has no snapshot. */
    public static final String LINK = "link:";

    private static final String PATCH = "(patch_hash=";

    /** Takes any text apart, so that {@link #toString} gives it back. */
    public static SnapshotKey parse(String key) {
        int at = key.indexOf('@', 1);
        if (at < 0 || at == key.length() - 1) {
            return new SnapshotKey(key, "", "", "");
        }
        int suffix = suffixStart(key, at + 2);
        int patchEnd = key.startsWith(PATCH, suffix) ? key.indexOf(')', suffix) : -1;
        boolean patched = patchEnd > suffix + PATCH.length();
        return new SnapshotKey(
                key.substring(0, at),
                key.substring(at + 1, suffix),
                patched ? key.substring(suffix + PATCH.length(), patchEnd) : "",
                key.substring(patched ? patchEnd + 1 : suffix));
    }

    /** Scans from the end, because a path may hold parentheses of its own. */
    private static int suffixStart(String key, int earliest) {
        int start = key.length();
        int depth = 0;
        for (int i = key.length() - 1; i >= earliest; i--) {
            char c = key.charAt(i);
            if (c == ')') {
                depth++;
            } else if (depth == 0) {
                break;
            } else if (c == '(' && --depth == 0) {
                start = i;
            }
        }
        return start;
    }

    /**
     * The key of the snapshot that a dependency leads to, or null for a link.
     *
     * @param reference the key without its name, or the whole key when the alias is not the package's name
     */
    public static @Nullable String referredTo(String alias, String reference) {
        if (reference.startsWith(LINK)) {
            return null;
        }
        for (int i = 0; i < reference.length(); i++) {
            char c = reference.charAt(i);
            if (c == '@') {
                return reference;
            }
            if (c == ':' || c == '(') {
                break;
            }
        }
        return alias + '@' + reference;
    }

    /** How a dependency with this alias refers to the snapshot. */
    public String referenceFor(String alias) {
        return alias.equals(name) && !version.isEmpty() ? toString().substring(name.length() + 1) : toString();
    }

    /** The key in {@code packages}. */
    public String packageId() {
        return version.isEmpty() ? name : name + '@' + version;
    }

    /** The package as messages name it. An address loses what may be a password or a token. */
    public String label() {
        return version.contains("://") ? name + '@' + Addresses.redact(version) : packageId();
    }

    // A record's own equals and hashCode cost a cold JVM tens of milliseconds at their first call.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SnapshotKey key
                && name.equals(key.name)
                && version.equals(key.version)
                && patchHash.equals(key.patchHash)
                && peers.equals(key.peers);
    }

    @Override
    public int hashCode() {
        return (name.hashCode() * 31 + version.hashCode()) * 31 + peers.hashCode();
    }

    @Override
    public String toString() {
        return packageId() + (patchHash.isEmpty() ? "" : PATCH + patchHash + ')') + peers;
    }
}
