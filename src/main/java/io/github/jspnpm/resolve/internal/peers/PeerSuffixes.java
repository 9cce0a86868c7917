package io.github.jspnpm.resolve.internal.peers;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.fs.internal.Md5Text;
import io.github.jspnpm.lockfile.internal.Reference;
import io.github.jspnpm.resolve.internal.tree.ResolvedPackage;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Spells the key of a package with its peers. */
public final class PeerSuffixes {
    private static final int HASH_LENGTH = 32;

    private final boolean flat;
    private final boolean rootHasNoVersion;
    private final boolean md5;
    private final int maxLength;

    public PeerSuffixes(Settings settings) {
        flat = settings.get(ResolveSettings.DEDUPE_PEERS);
        rootHasNoVersion = settings.dialect().has(PnpmTrait.NAMES_ROOT_PEER_WITHOUT_VERSION);
        md5 = settings.dialect().has(PnpmTrait.LOCKS_MD5_CHECKSUMS);
        maxLength = settings.get(ResolveSettings.PEERS_SUFFIX_MAX_LENGTH);
    }

    /** @param key the provider's whole key, or null where it must not be nested */
    public String peer(String name, ResolvedPackage provider, @Nullable String key) {
        if (provider.isLink()) {
            String folder = requireNonNull(Reference.folderOf(provider.id));
            return name + '@' + (folder.isEmpty() && rootHasNoVersion ? "" : flatten(folder));
        }
        return flat || key == null ? provider.origin.packageId().toString() : key;
    }

    /** Sorts the list. */
    public String of(ResolvedPackage target, List<String> peers) {
        if (peers.isEmpty()) {
            return target.id;
        }
        Collections.sort(peers);
        String suffix = String.join(")(", peers);
        return target.id + '(' + (suffix.length() > maxLength ? hash(suffix) : suffix) + ')';
    }

    private String hash(String suffix) {
        return md5 ? Md5Text.of(suffix) : Digests.sha256Hex(suffix).substring(0, HASH_LENGTH);
    }

    /** A path as one file name: {@code ../packages/a} gives {@code packages+a}. */
    private static String flatten(String path) {
        StringBuilder name = new StringBuilder();
        int start = 0;
        while (path.startsWith(".", start)) {
            start++;
        }
        for (int i = start; i < path.length(); i++) {
            char c = path.charAt(i);
            if (c >= ' ' && "\"*+/:<>?\\|".indexOf(c) < 0) {
                name.append(c);
            } else if (!name.isEmpty() && name.charAt(name.length() - 1) != '+') {
                name.append('+');
            }
        }
        while (!name.isEmpty() && "+.".indexOf(name.charAt(name.length() - 1)) >= 0) {
            name.setLength(name.length() - 1);
        }
        return name.isEmpty() ? "+" : name.toString();
    }
}
