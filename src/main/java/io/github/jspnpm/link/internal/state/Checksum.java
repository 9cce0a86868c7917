package io.github.jspnpm.link.internal.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.fs.PlainFiles;
import io.github.jspnpm.fs.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Notices that inputs have changed. Two CRCs give 64 bits at the processor's own speed, where a cold JVM needs tens of
 * milliseconds for SHA-256. Nothing here defends against an attacker; packages are checked by their integrity.
 */
public final class Checksum {
    private final CRC32 first = new CRC32();
    private final CRC32C second = new CRC32C();
    private final StringBuilder pending = new StringBuilder();

    public Checksum add(String text) {
        pending.append(text).append('\0');
        if (pending.length() > 1 << 16) {
            flush();
        }
        return this;
    }

    public Checksum add(long number) {
        return add(Long.toString(number));
    }

    public Checksum add(@Nullable Node node) {
        if (node instanceof Scalar scalar) {
            add(scalar.text());
        } else if (node instanceof Mapping mapping) {
            pending.append('{');
            for (Map.Entry<String, Node> entry : mapping.entries().entrySet()) {
                add(entry.getKey()).add(entry.getValue());
            }
        } else if (node instanceof Sequence sequence) {
            pending.append('[');
            for (Node item : sequence.items()) {
                add(item);
            }
        }
        pending.append(';');
        return this;
    }

    /** A file's content, or the fact that it is missing. */
    public Checksum addFile(Path file) throws IOException {
        if (!PlainFiles.isFile(file)) {
            return add(-1);
        }
        byte[] bytes = TextFiles.readBytes(file, FileNames.name(file));
        add(bytes.length).flush();
        first.update(bytes);
        second.update(bytes);
        return this;
    }

    /** The content of a file that may be larger than the heap. */
    public Checksum addStream(Path file) throws IOException {
        flush();
        try (InputStream in = PlainFiles.open(file)) {
            byte[] buffer = new byte[1 << 16];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                first.update(buffer, 0, count);
                second.update(buffer, 0, count);
            }
        }
        return this;
    }

    public String text() {
        flush();
        return Long.toHexString((first.getValue() << 32) | second.getValue());
    }

    private void flush() {
        byte[] bytes = pending.toString().getBytes(UTF_8);
        first.update(bytes);
        second.update(bytes);
        pending.setLength(0);
    }
}
