package io.github.jspnpm.pack;

import io.github.jspnpm.packlist.ShippedFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Recognises files that are rarely meant to be published. */
final class Secrets {
    private static final Set<String> TEMPLATES = Set.of("example", "sample", "template", "dist", "defaults", "schema");
    private static final Set<String> KEY_STORES = Set.of("p12", "pfx", "jks", "keystore", "ppk");
    private static final Set<String> SSH_KEYS = Set.of("id_rsa", "id_dsa", "id_ecdsa", "id_ed25519");

    /** Code and prose mention the markers of keys far more often than they hold one. */
    private static final Set<String> SOURCES = Set.of(
            "js", "mjs", "cjs", "jsx", "ts", "mts", "cts", "tsx", "map", "vue", "svelte", "css", "scss", "html", "md",
            "svg", "png", "jpg", "woff", "woff2");

    private static final int LARGEST_KEY_FILE = 64 << 10;

    private Secrets() {}

    /** What kind of secret a file is, or null. Its name and extension are given in lower case. */
    static @Nullable String kind(String name, String extension, ShippedFile file) throws IOException {
        if (SOURCES.contains(extension)) {
            return null;
        }
        if (name.equals(".env") || name.startsWith(".env.") || extension.equals("env")) {
            boolean template =
                    TEMPLATES.contains(extension) || TEMPLATES.contains(name.substring(0, name.indexOf('.')));
            return template ? null : "environment file";
        }
        return KEY_STORES.contains(extension) || SSH_KEYS.contains(name) || holdsKey(file) ? "private key" : null;
    }

    /** Finds PEM, OpenSSH and PGP keys, also inside a JSON string. */
    private static boolean holdsKey(ShippedFile file) throws IOException {
        if (file.size() > LARGEST_KEY_FILE) {
            return false;
        }
        String text = new String(Files.readAllBytes(file.source()), StandardCharsets.ISO_8859_1);
        return text.contains("PRIVATE KEY-----") || text.contains("PRIVATE KEY BLOCK-----");
    }
}
