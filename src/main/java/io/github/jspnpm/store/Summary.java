package io.github.jspnpm.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.error.JspnpmException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;

/**
 * What every install asks about a package, kept in the index so that its package.json is parsed only once.
 *
 * @param name as package.json has it, or empty
 * @param version as package.json has it, or empty
 */
record Summary(String name, String version, boolean requiresBuild) {
    /** Far above any real manifest, and small enough to parse on many threads at once. */
    private static final int MAX_MANIFEST_BYTES = 4 << 20;

    private static final int MAX_NAME = 1024;

    static Summary of(NavigableMap<String, StoredFile> files, Path folder) throws IOException {
        StoredFile file = files.get(StoredPackage.MANIFEST);
        Mapping manifest = Mapping.EMPTY;
        if (file != null && file.size() > MAX_MANIFEST_BYTES) {
            throw ArchiveException.tooLarge((MAX_MANIFEST_BYTES >> 20) + " MiB in package.json");
        }
        try {
            manifest = file == null ? manifest : parse(Files.readAllBytes(file.in(folder)), StoredPackage.MANIFEST);
        } catch (JspnpmException notJson) {
            // The files can still be installed. Whoever needs the manifest is told what is wrong with it.
        }
        String hook = files.ceilingKey(".hooks/");
        boolean builds = (hook != null && hook.startsWith(".hooks/"))
                || (files.containsKey("binding.gyp") && !"false".equals(manifest.text("gypfile")));
        for (String script : List.of("preinstall", "install", "postinstall")) {
            builds |= !requireNonNullElse(manifest.mapping("scripts").text(script), "")
                    .isEmpty();
        }
        return new Summary(field(manifest, "name"), field(manifest, "version"), builds);
    }

    /** Node reads a stray Latin-1 byte in an author's name without complaint, so published packages have them. */
    static Mapping parse(byte[] manifest, String label) {
        String text = new String(manifest, UTF_8);
        Node document = Json.parse(text.startsWith("\uFEFF") ? text.substring(1) : text, label);
        return document instanceof Mapping mapping ? mapping : Mapping.EMPTY;
    }

    private static String field(Mapping manifest, String key) {
        String text = manifest.text(key);
        return text == null ? "" : text.substring(0, Math.min(text.length(), MAX_NAME));
    }
}
