package io.github.jspnpm.lockfile.internal;

import io.github.jspnpm.lockfile.SnapshotKey;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/**
 * One package, whatever its peers and its patch: a key under {@code packages}, such as {@code a@1.0.0}. Ids are equal
 * when their texts are.
 */
public final class PackageId {
    private static final String FILE = "file:";

    private final String name;
    private final String source;
    private final String text;

    private PackageId(String name, String source, String text) {
        this.name = name;
        this.source = source;
        this.text = text;
    }

    /** @param source see {@link #source} */
    public static PackageId of(String name, String source) {
        return new PackageId(name, source, source.isEmpty() ? name : name + '@' + source);
    }

    public static PackageId of(SnapshotKey key) {
        return of(key.name(), key.version());
    }

    /** A linked folder has no entry in a lockfile. While it is resolved, it goes by its reference alone. */
    public static PackageId ofLink(String reference) {
        return new PackageId("", reference, reference);
    }

    public static PackageId parse(String text) {
        return of(SnapshotKey.parse(text));
    }

    /** The peers that a key names, and their peers. Where a hash stands for a long list, its id has no source. */
    public static List<PackageId> peersOf(SnapshotKey key) {
        List<PackageId> peers = new ArrayList<>();
        for (StringTokenizer parts = new StringTokenizer(key.peers(), "()"); parts.hasMoreTokens(); ) {
            String part = parts.nextToken();
            if (!part.startsWith("patch_hash=")) {
                peers.add(parse(part));
            }
        }
        return peers;
    }

    public String name() {
        return name;
    }

    /** A version, one from a named registry such as {@code work:1.0.0}, a {@code file:} path, or an address. */
    public String source() {
        return source;
    }

    /** Whether it is a folder or an archive on this machine. */
    public boolean isLocal() {
        return source.startsWith(FILE);
    }

    /** The path of a package that {@link #isLocal}, from the lockfile's folder. */
    public String localPath() {
        return source.substring(FILE.length());
    }

    /** For a package from a registry: the name of that registry, or null when it is the one that serves the name. */
    public @Nullable String registry() {
        int colon = source.indexOf(':');
        return colon < 0 ? null : source.substring(0, colon);
    }

    /** For a package from a registry: its version as the registry spells it. */
    public String version() {
        return source.substring(source.indexOf(':') + 1);
    }

    /** The package as messages name it. An address loses what may be a password or a token. */
    public String label() {
        return new SnapshotKey(name, source, "", "").label();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PackageId id && text.equals(id.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return text;
    }
}
