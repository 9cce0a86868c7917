package io.github.jspnpm.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class LoopsTest {
    @Provide
    Arbitrary<int[][]> graphs() {
        return Arbitraries.integers()
                .between(1, 12)
                .flatMap(size -> Arbitraries.integers()
                        .between(0, size - 1)
                        .array(int[].class)
                        .ofMaxSize(2)
                        .array(int[][].class)
                        .ofSize(size));
    }

    @Property(seed = "11", tries = 1500)
    void agreesWithAllPairsDistances(@ForAll("graphs") int[][] graph) {
        int[][] distance = distances(graph);
        Set<List<Integer>> expected = new LinkedHashSet<>();
        for (int[] from : distance) {
            int vertex = Arrays.asList(distance).indexOf(from);
            List<Integer> mutual = IntStream.range(0, graph.length)
                    .filter(to -> from[to] < 100 && distance[to][vertex] < 100)
                    .boxed()
                    .toList();
            if (!mutual.isEmpty()) {
                expected.add(mutual);
            }
        }

        Loops loops = new Loops(graph);

        assertThat(loops.tangles().stream().map(t -> Arrays.stream(t).boxed().toList()))
                .containsExactlyElementsOf(expected);
        for (int[] tangle : loops.tangles()) {
            int[] loop = loops.shortestLoop(tangle);
            assertThat(loop)
                    .hasSize(
                            Arrays.stream(tangle).map(v -> distance[v][v]).min().orElseThrow());
            for (int i = 0; i < loop.length; i++) {
                int next = loop[(i + 1) % loop.length];
                assertThat(graph[loop[i]]).contains(next);
                assertThat(loops.shortestLoopThrough(loop[i], next))
                        .hasSameSizeAs(loop)
                        .startsWith(loop[i], next);
            }
        }
    }

    @Example
    void aLongChainHasNoLoopUntilItIsClosed() {
        int[][] graph = new int[100_000][];
        Arrays.setAll(graph, i -> i + 1 < graph.length ? new int[] {i + 1} : new int[0]);
        assertThat(new Loops(graph).tangles()).isEmpty();

        graph[graph.length - 1] = new int[] {0};
        Loops ring = new Loops(graph);
        assertThat(ring.shortestLoop(ring.tangles().get(0))).hasSize(graph.length);
    }

    /** Floyd and Warshall's table, without edges from a vertex to itself. 100 stands for no way. */
    private static int[][] distances(int[][] graph) {
        int[][] distance = new int[graph.length][graph.length];
        for (int from = 0; from < graph.length; from++) {
            Arrays.fill(distance[from], 100);
            for (int to : graph[from]) {
                distance[from][to] = from == to ? 100 : 1;
            }
        }
        for (int via = 0; via < graph.length; via++) {
            for (int[] from : distance) {
                for (int to = 0; to < graph.length; to++) {
                    from[to] = Math.min(from[to], from[via] + distance[via][to]);
                }
            }
        }
        return distance;
    }
}
