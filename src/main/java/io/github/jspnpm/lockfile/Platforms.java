package io.github.jspnpm.lockfile;

import io.github.jspnpm.document.Mapping;
import java.util.List;

/** Where a package can be installed. An empty list sets no limit, and {@code !} before an entry excludes it. */
public record Platforms(List<String> os, List<String> cpu, List<String> libc) {
    public static final Platforms ANY = new Platforms(List.of(), List.of(), List.of());

    /** Reads the three fields of a manifest or of a lockfile entry. */
    public static Platforms of(Mapping fields) {
        return fields.has("os") || fields.has("cpu") || fields.has("libc")
                ? new Platforms(fields.texts("os"), fields.texts("cpu"), fields.texts("libc"))
                : ANY;
    }

    public boolean isAny() {
        return os.isEmpty() && cpu.isEmpty() && libc.isEmpty();
    }
}
