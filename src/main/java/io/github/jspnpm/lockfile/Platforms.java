package io.github.jspnpm.lockfile;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where a package can be installed. An empty list sets no limit, and {@code !} before an entry excludes it.
 *
 * @param bare the fields that are written as one word and not as a list, as some manifests do and pnpm repeats
 */
public record Platforms(List<String> os, List<String> cpu, List<String> libc, Set<String> bare) {
    public static final Platforms ANY = new Platforms(List.of(), List.of(), List.of());

    public Platforms(List<String> os, List<String> cpu, List<String> libc) {
        this(os, cpu, libc, Set.of());
    }

    /** Reads the three fields of a manifest or of a lockfile entry. */
    public static Platforms of(Mapping fields) {
        if (!fields.has("os") && !fields.has("cpu") && !fields.has("libc")) {
            return ANY;
        }
        Set<String> bare = new HashSet<>();
        for (String field : List.of("os", "cpu", "libc")) {
            if (fields.text(field) != null) {
                bare.add(field);
            }
        }
        return new Platforms(fields.texts("os"), fields.texts("cpu"), fields.texts("libc"), bare);
    }

    public boolean isAny() {
        return os.isEmpty() && cpu.isEmpty() && libc.isEmpty();
    }

    /** A field as it is written; null when it sets no limit. */
    @Nullable
    Node written(String field) {
        List<String> values = field.equals("os") ? os : field.equals("cpu") ? cpu : libc;
        if (values.isEmpty()) {
            return null;
        }
        return bare.contains(field) ? Scalar.of(values.get(0)) : Sequence.ofTexts(values);
    }
}
