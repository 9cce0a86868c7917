package io.github.jspnpm.report.internal.audit;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How grave an advisory is, from the least to the most. */
enum Severity {
    INFO,
    LOW,
    MODERATE,
    HIGH,
    CRITICAL;

    /** Null for any other word. */
    static @Nullable Severity named(String word) {
        return Arrays.stream(values())
                .filter(severity -> severity.name().equalsIgnoreCase(word))
                .findFirst()
                .orElse(null);
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
