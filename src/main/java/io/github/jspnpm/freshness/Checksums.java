package io.github.jspnpm.freshness;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.fs.internal.Md5Text;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The digests in a lockfile's header. pnpm 9 takes MD5 where later versions take SHA-256. */
final class Checksums {
    private static final String SHA256 = "sha256-";

    private Checksums() {}

    static String ofPatch(byte[] content, PnpmDialect dialect) {
        return dialect.has(PnpmTrait.LOCKS_MD5_CHECKSUMS)
                ? Md5Text.of(text(content))
                : Digests.sha256Hex(text(content));
    }

    static String ofPnpmfiles(List<byte[]> contents, PnpmDialect dialect) {
        if (dialect.has(PnpmTrait.LOCKS_MD5_CHECKSUMS)) {
            return ofPatch(contents.get(0), dialect);
        }
        List<String> each = new ArrayList<>();
        for (byte[] content : contents) {
            each.add(prefixed(text(content)));
        }
        return each.size() == 1 ? each.get(0) : prefixed(String.join(",", each));
    }

    static @Nullable String ofExtensions(Mapping extensions, PnpmDialect dialect) {
        if (extensions.isEmpty()) {
            return null;
        }
        return dialect.has(PnpmTrait.LOCKS_MD5_CHECKSUMS)
                ? HexFormat.of().formatHex(digest("MD5", Json.write(sorted(extensions), "")))
                : prefixed(describe(extensions, new StringBuilder()).toString());
    }

    /** A pnpm that writes checksums in the form of a recorded one. A workspace without a pin may have been locked by any. */
    static PnpmDialect dialectOf(String recorded) {
        return PnpmDialect.ofMajor(recorded.length() <= 32 ? 9 : 10);
    }

    private static String text(byte[] content) {
        return new String(content, UTF_8).replace("\r\n", "\n");
    }

    private static String prefixed(String text) {
        return SHA256 + Base64.getEncoder().encodeToString(digest("SHA-256", text));
    }

    private static byte[] digest(String algorithm, String text) {
        return Digests.of(algorithm).digest(text.getBytes(UTF_8));
    }

    private static Node sorted(Node node) {
        if (!(node instanceof Mapping mapping)) {
            return node;
        }
        Map<String, Node> entries = new TreeMap<>();
        for (Map.Entry<String, Node> entry : mapping.entries().entrySet()) {
            entries.put(entry.getKey(), sorted(entry.getValue()));
        }
        return Mapping.of(entries);
    }

    /** The text that the npm package object-hash digests for a value. */
    private static StringBuilder describe(Node node, StringBuilder text) {
        if (node instanceof Mapping mapping) {
            text.append("object:").append(mapping.entries().size()).append(':');
            for (Map.Entry<String, Node> entry : new TreeMap<>(mapping.entries()).entrySet()) {
                describe(Scalar.of(entry.getKey()), text).append(':');
                describe(entry.getValue(), text).append(',');
            }
        } else if (node instanceof Sequence sequence) {
            text.append("array:").append(sequence.items().size()).append(':');
            for (Node item : sequence.items()) {
                describe(item, text);
            }
        } else if (node instanceof Scalar scalar) {
            text.append(
                    switch (scalar.type()) {
                        case NULL -> "Null";
                        case BOOLEAN -> "bool:" + scalar.text();
                        case NUMBER -> "number:" + scalar.text();
                        case STRING -> "string:" + scalar.text().length() + ":" + scalar.text();
                    });
        }
        return text;
    }
}
