package io.github.jspnpm.fs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class OnceTest {
    private final Once<Integer> once = new Once<>();

    @Test
    void doesTheWorkOfAKeyForOneOfManyThreads() throws IOException {
        AtomicInteger runs = new AtomicInteger();

        List<Integer> results =
                Parallel.map(Collections.nCopies(50, "key"), 8, key -> once.get(key, runs::incrementAndGet));

        assertThat(results).hasSize(50).containsOnly(1);
        assertThat(once.get("other", runs::incrementAndGet)).isEqualTo(2);
    }

    @Test
    void givesLaterCallersTheFailure() {
        IOException failure = new IOException("full");

        assertThatThrownBy(() -> once.get("key", () -> {
                    throw failure;
                }))
                .isSameAs(failure);
        assertThatThrownBy(() -> once.get("key", () -> 1)).isSameAs(failure);
    }
}
