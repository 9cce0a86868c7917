package io.github.jspnpm.lockfile;

import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;

/** Writes a lockfile with the bytes that pnpm would write. */
public final class LockfileWriter {
    private static final String STEP = "  ";
    private static final Set<String> SPACED_SECTIONS = Set.of("importers", "packages", "snapshots");
    private static final Set<String> ONE_LINE_FIELDS = Set.of("resolution", "engines", "os", "cpu", "libc");

    /** YAML needs a {@code ?} before a longer key. */
    private static final int MAX_SIMPLE_KEY = 1024;

    private final StringBuilder out = new StringBuilder();

    private LockfileWriter() {}

    /** @param major the pnpm version whose order of keys is used */
    public static String write(Lockfile lockfile, int major) {
        PnpmDialect dialect = PnpmDialect.ofMajor(major);
        LockfileWriter writer = new LockfileWriter();
        if (!lockfile.envDocument().isEmpty()) {
            writer.out.append("---\n").append(lockfile.envDocument()).append("\n---\n");
        }
        Mapping root = LockfileDocument.of(lockfile);
        String gap = "";
        for (String section : KeyOrder.root().arrange(root)) {
            writer.out.append(gap);
            writer.entry(root, section, "", KeyOrder.of(section, dialect), KeyOrder.inside(section, dialect));
            gap = "\n\n";
        }
        return writer.out.append('\n').toString();
    }

    /** What {@link #write} writes, without the leading document and with its keys in no set order. */
    public static Mapping document(Lockfile lockfile) {
        return LockfileDocument.of(lockfile);
    }

    /**
     * Replaces the file atomically, unless it says the same already.
     *
     * @return whether the file changed
     */
    public static boolean save(Path file, String label, Lockfile lockfile, int major) throws IOException {
        String text = write(lockfile, major);
        String before = TextFiles.readIfPresent(file, label);
        if (before != null && before.replace("\r\n", "\n").equals(text)) {
            return false;
        }
        if (Files.isSymbolicLink(file)) {
            throw Problem.of("ERR_PNPM_LOCKFILE_IS_SYMLINK", "The lockfile needs to change, but it is a symbolic link")
                    .at(new Location(label, 0))
                    .hint("Replace the link with a file.")
                    .failure();
        }
        AtomicFiles.write(file, text);
        return true;
    }

    /** Writes one key, from the current position, and its value, whose keys are in {@code order}. */
    private void entry(Mapping parent, String key, String indent, KeyOrder order, KeyOrder deeper) {
        String name = ScalarText.oneLine(key, false);
        boolean explicit = name.length() > MAX_SIMPLE_KEY;
        out.append(explicit ? "? " + name + '\n' + indent : name).append(':');
        value(Objects.requireNonNull(parent.entries().get(key)), key, indent + STEP, explicit, order, deeper);
    }

    /** @param sameLine whether a block starts right here, as it does after a dash */
    private void value(Node node, String key, String indent, boolean sameLine, KeyOrder order, KeyOrder deeper) {
        String gap = (SPACED_SECTIONS.contains(key) ? "\n\n" : "\n") + indent;
        String before = sameLine ? " " : gap;
        if (node instanceof Scalar scalar && scalar.type() == Scalar.Type.STRING) {
            out.append(' ').append(ScalarText.block(scalar.text(), indent));
        } else if (node instanceof Mapping mapping && !mapping.isEmpty() && !isOneLine(key, mapping)) {
            for (String field : order.arrange(mapping)) {
                out.append(before);
                entry(mapping, field, indent, deeper, deeper);
                before = gap;
            }
        } else if (node instanceof Sequence list && !list.items().isEmpty() && !ONE_LINE_FIELDS.contains(key)) {
            for (Node item : list.items()) {
                out.append(before).append('-');
                value(item, "", indent + STEP, true, deeper, deeper);
                before = gap;
            }
        } else {
            out.append(' ');
            flow(node, deeper);
        }
    }

    private static boolean isOneLine(String key, Mapping value) {
        String type = value.text("type");
        return ONE_LINE_FIELDS.contains(key) && !"variations".equals(type) && !"binary".equals(type);
    }

    private void flow(Node node, KeyOrder order) {
        String comma = "";
        if (node instanceof Scalar scalar) {
            out.append(scalar.type() == Scalar.Type.STRING ? ScalarText.oneLine(scalar.text(), true) : scalar.text());
        } else if (node instanceof Sequence list) {
            out.append('[');
            for (Node item : list.items()) {
                out.append(comma);
                flow(item, order);
                comma = ", ";
            }
            out.append(']');
        } else if (node instanceof Mapping mapping) {
            out.append('{');
            for (String key : order.arrange(mapping)) {
                out.append(comma).append(ScalarText.oneLine(key, true)).append(": ");
                flow(Objects.requireNonNull(mapping.entries().get(key)), order);
                comma = ", ";
            }
            out.append('}');
        }
    }
}
