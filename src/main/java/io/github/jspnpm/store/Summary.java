package io.github.jspnpm.store;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.fs.PlainFiles;
import io.github.jspnpm.fs.TextFiles;
import java.io.IOException;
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
    /** Icon sets list thousands of exports, in a few megabytes. */
    private static final int MAX_MANIFEST_BYTES = 16 << 20;

    private static final int MAX_MANIFEST_VALUES = 500_000;
    private static final int LARGE_MANIFEST_BYTES = 256 << 10;
    private static final int MAX_NAME = 1024;

    static Summary of(NavigableMap<String, StoredFile> files, Path folder) throws IOException {
        StoredFile file = files.get(StoredPackage.MANIFEST);
        if (file == null || file.size() < LARGE_MANIFEST_BYTES) {
            return of(files, file == null ? Mapping.EMPTY : parseOrEmpty(PlainFiles.read(file.in(folder))));
        } else if (file.size() > MAX_MANIFEST_BYTES) {
            throw ArchiveException.tooLarge((MAX_MANIFEST_BYTES >> 20) + " MiB in package.json");
        }
        // One at a time, since the tree of a large document takes many times its size.
        synchronized (Summary.class) {
            byte[] bytes = PlainFiles.read(file.in(folder));
            int values = 0;
            for (byte b : bytes) {
                values += b == ',' || b == '[' || b == '{' ? 1 : 0;
            }
            if (values > MAX_MANIFEST_VALUES) {
                throw ArchiveException.tooLarge(MAX_MANIFEST_VALUES + " values in package.json");
            }
            return of(files, parseOrEmpty(bytes));
        }
    }

    /** The files of a package with a broken manifest can still be installed. */
    private static Mapping parseOrEmpty(byte[] manifest) {
        try {
            return parse(manifest, StoredPackage.MANIFEST);
        } catch (JspnpmException notJson) {
            return Mapping.EMPTY;
        }
    }

    private static Summary of(NavigableMap<String, StoredFile> files, Mapping manifest) {
        String hook = files.ceilingKey(".hooks/");
        boolean builds = (hook != null && hook.startsWith(".hooks/"))
                || (files.containsKey("binding.gyp") && !"false".equals(manifest.text("gypfile")));
        for (String script : List.of("preinstall", "install", "postinstall")) {
            builds |= !requireNonNullElse(manifest.mapping("scripts").text(script), "")
                    .isEmpty();
        }
        return new Summary(field(manifest, "name"), field(manifest, "version"), builds);
    }

    static Mapping parse(byte[] manifest, String label) {
        Node document = Json.parse(TextFiles.decodeLeniently(manifest), label);
        return document instanceof Mapping mapping ? mapping : Mapping.EMPTY;
    }

    private static String field(Mapping manifest, String key) {
        String text = manifest.text(key);
        return text == null ? "" : text.substring(0, Math.min(text.length(), MAX_NAME));
    }
}
