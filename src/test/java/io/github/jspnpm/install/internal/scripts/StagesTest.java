package io.github.jspnpm.install.internal.scripts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StagesTest {
    @Test
    void ordersThroughNodesWithoutWorkAndThroughCycles() {
        Map<String, Collection<String>> graph =
                Map.of("a", List.of("x"), "x", List.of("a", "b"), "b", List.of(), "c", List.of("x"), "d", List.of());
        assertThat(Stages.of(List.of("a", "c", "b", "d"), graph::get))
                .containsExactly(List.of("b", "d"), List.of("a"), List.of("c"));
    }

    @Test
    void takesALongChain() {
        List<List<Integer>> stages = Stages.of(List.of(20_000, 0), node -> node == 0 ? List.of() : List.of(node - 1));
        assertThat(stages).containsExactly(List.of(0), List.of(20_000));
    }
}
