package io.github.jspnpm.history;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.Parallel;
import io.github.jspnpm.registry.LoopbackRegistry;
import io.github.jspnpm.testing.LoopbackCache;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The rule behind the task cache and the reactor: whatever has happened before, a module ships what a lone build from
 * scratch gives. {@code -Dhistories=FROM:TO} chooses the seeds. Those that are odd have a {@link Team}.
 */
class HistoryTest {
    private static final String SEEDS = System.getProperty("histories", "0:24");

    @Test
    void everyBuildShipsWhatABuildFromScratchWould(@TempDir Path temporary) throws IOException {
        String[] range = SEEDS.split(":");
        List<Integer> seeds = IntStream.range(Integer.parseInt(range[0]), Integer.parseInt(range[1]))
                .boxed()
                .toList();
        Map<Integer, String> failures = new ConcurrentSkipListMap<>();
        AtomicInteger servedRemotely = new AtomicInteger();
        try (LoopbackRegistry registry = new LoopbackRegistry()) {
            registry.add("dep@1.0.0").file("index.js", "dep 1");
            registry.add("dep@2.0.0").file("index.js", "dep 2");
            Parallel.forEach(seeds, Runtime.getRuntime().availableProcessors() + 1, seed -> {
                Path folder = temporary.resolve("seed-" + seed);
                try (LoopbackCache server = seed % 2 == 1 ? new LoopbackCache() : null) {
                    History history = new History(seed, folder, registry.url(), server);
                    try {
                        history.play();
                        FileTrees.delete(folder);
                    } catch (Exception | AssertionError e) {
                        failures.put(seed, e + "\n" + history.story());
                    }
                    servedRemotely.addAndGet(history.buildsServedRemotely());
                }
            });
        }
        assertThat(seeds).isNotEmpty();
        assertThat(failures.keySet())
                .as(() -> "the seeds that fail; the first with "
                        + failures.values().iterator().next())
                .isEmpty();
        assertThat(servedRemotely)
                .as("the builds that the remote cache served")
                .hasValueGreaterThanOrEqualTo(seeds.size() / 8);
        System.out.println(seeds.size() + " histories hold; the remote cache served " + servedRemotely + " builds");
    }
}
