package io.github.jspnpm.lockfile;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ParsedLockfileTest {
    private static final String ONE = "lockfileVersion: '9.0'\nimporters:\n  one: {}\n";

    private final ParsedLockfile parsed = new ParsedLockfile();

    @Test
    void handsOverWhatItKeptOnce() {
        Lockfile kept = parsed.keep(ONE, "pnpm-lock.yaml");

        assertThat(parsed.take(ONE, "pnpm-lock.yaml")).isSameAs(kept);
        assertThat(parsed.take(ONE, "pnpm-lock.yaml")).isNotSameAs(kept);
    }

    @Test
    void parsesAFileThatChangedInBetween() {
        parsed.keep(ONE, "pnpm-lock.yaml");

        assertThat(parsed.take(ONE.replace("one", "two"), "pnpm-lock.yaml").importers())
                .containsOnlyKeys("two");
    }
}
