package io.github.jspnpm.link.internal.layout.hoisted;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.link.internal.disk.LayoutPaths;
import io.github.jspnpm.link.internal.graph.DependencyTarget;
import io.github.jspnpm.link.internal.graph.InstallGraph;
import io.github.jspnpm.link.internal.graph.PackageNode;
import io.github.jspnpm.link.internal.layout.Layout;
import io.github.jspnpm.link.internal.layout.LayoutOptions;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Resolution;
import io.github.jspnpm.lockfile.Snapshot;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Graphs are written as {@code "a@1: b@1 c@2"}. An owner without {@code @} is a project, and {@code x>folder} a link. */
class HoistedLayoutTest {
    @TempDir
    Path temporary;

    @Test
    void theVersionWithMostDependentsGetsTheRoot() throws IOException {
        assertThat(layout("", ".: a@1 b@1 c@1", "a@1: x@1", "b@1: x@2", "c@1: x@2"))
                .containsExactly("a 1", "a/~/x 1", "b 1", "c 1", "x 2");
    }

    @Test
    void theRootKeepsItsOwnVersionAndProjectsNestTheirs() throws IOException {
        assertThat(layout("", ".: x@1", "p: x@2 a@1", "q: x@2", "a@1: x@2"))
                .containsExactly("a 1", "a/~/x 2", "p/~/x 2", "q/~/x 2", "x 1");
    }

    @Test
    void nothingRisesPastAnotherVersionOrHidesOneThatIsUsedFromAbove() throws IOException {
        assertThat(layout("", ".: a@1 b@2 x@1", "a@1: b@1 x@2", "b@1: x@1")).contains("a/~/b/~/x 1", "a/~/x 2");
        assertThat(layout("", ".: a@1 b@2 x@1", "a@1: b@1 x@1", "b@1: x@2"))
                .contains("a/~/b/~/x 2")
                .doesNotContain("a/~/x 2");
    }

    @Test
    void aLinkHoldsItsNameAgainstAPackage() throws IOException {
        assertThat(layout("", ".: a@1 x>libs/x", "a@1: x@1")).containsExactly("a 1", "a/~/x 1", "x > libs/x");
    }

    @Test
    void aPackageGetsALinkOnlyWhereItWouldNotFindTheFolder() throws IOException {
        assertThat(layout("", ".: a@1 x>libs/x y@1", "a@1: x>libs/x y>libs/y"))
                .containsExactly("a 1", "a/~/y > libs/y", "x > libs/x", "y 1");
    }

    @Test
    void aProjectInsideAnotherDoesNotSeeTheOuterVersion() throws IOException {
        assertThat(layout("", ".: x@1", "p: x@2", "p/inner: x@1")).containsExactly("p/inner/~/x 1", "p/~/x 2", "x 1");
    }

    @Test
    void limitsKeepPackagesInTheirProjectOrTheirDependency() throws IOException {
        String[] graph = {".: r@1", "r@1: s@1", "p: a@1", "a@1: b@1", "b@1: c@1"};
        assertThat(layout("hoistingLimits: projects", graph))
                .containsExactly("p/~/a 1", "p/~/b 1", "p/~/c 1", "r 1", "r/~/s 1");
        assertThat(layout("hoistingLimits: dependencies", graph))
                .containsExactly("p/~/a 1", "p/~/a/~/b 1", "p/~/a/~/c 1", "r 1", "r/~/s 1");
    }

    @Test
    void cyclesEnd() throws IOException {
        assertThat(layout("hoistingLimits: dependencies", ".: a@1", "a@1: b@1", "b@1: a@1"))
                .containsExactly("a 1", "a/~/b 1");
    }

    @Test
    void aLongChainIsFlattened() throws IOException {
        String[] chain = new String[10_001];
        Arrays.setAll(chain, i -> (i == 0 ? "." : "n" + i + "@1") + ": n" + (i + 1) + "@1");
        assertThat(layout("", chain)).hasSize(chain.length).noneMatch(entry -> entry.contains("~"));
    }

    @Test
    void everyoneFindsTheLockedVersionInRandomGraphs() throws IOException {
        List<LayoutOptions> variants =
                List.of(options(""), options("hoistingLimits: projects"), options("hoistingLimits: dependencies"));
        for (int seed = 0; seed < 300; seed++) {
            InstallGraph graph = graph(randomGraph(new Random(seed)));
            Layout layout = HoistedLayout.of(graph, variants.get(seed % variants.size()));
            Map<String, Map<String, DependencyTarget>> dependents = new HashMap<>(graph.importers());
            layout.packages().forEach((folder, node) -> dependents.put(folder, node.dependencies()));
            for (Map.Entry<String, Map<String, DependencyTarget>> dependent : dependents.entrySet()) {
                for (Map.Entry<String, DependencyTarget> wanted :
                        dependent.getValue().entrySet()) {
                    assertThat(require(layout, dependent.getKey(), wanted.getKey()))
                            .as("seed %d, %s from %s", seed, wanted.getKey(), dependent.getKey())
                            .isSameAs(wanted.getValue().node());
                }
            }
        }
    }

    /** Node's own search. */
    private static @Nullable PackageNode require(Layout layout, String from, String alias) {
        for (String folder = from; ; folder = LayoutPaths.parent(folder)) {
            String modules = LayoutPaths.modulesOf(folder);
            PackageNode found = layout.packages()
                    .get(layout.links().getOrDefault(modules, Map.of()).getOrDefault(alias, modules + "/" + alias));
            if (found != null || folder.equals(".")) {
                return found;
            }
        }
    }

    private static String[] randomGraph(Random random) {
        List<String> lines = new ArrayList<>();
        for (String project : List.of(".", "p", "p/inner", "q")) {
            lines.add(project + ":" + randomDependencies(random, 0));
        }
        for (int id = 0; id < 30; id++) {
            lines.add("n" + id / 3 + "@" + id % 3 + ":" + randomDependencies(random, id / 3 + 1));
        }
        return lines.toArray(new String[0]);
    }

    private static String randomDependencies(Random random, int first) {
        return IntStream.range(first, 10)
                .filter(name -> random.nextInt(3) == 0)
                .mapToObj(name -> " n" + name + "@" + random.nextInt(3))
                .collect(Collectors.joining());
    }

    private LayoutOptions options(String settings) throws IOException {
        return new LayoutOptions(
                new TestWorkspace(temporary).settings(settings).load().settings(), "unused", Map.of());
    }

    private SortedSet<String> layout(String settings, String... lines) throws IOException {
        Layout layout = HoistedLayout.of(graph(lines), options(settings));
        List<String> entries = new ArrayList<>();
        layout.packages().forEach((folder, node) -> entries.add(folder + " " + node.version()));
        layout.links()
                .forEach((folder, links) ->
                        links.forEach((alias, to) -> entries.add(folder + "/" + alias + " > " + to)));
        entries.replaceAll(entry -> entry.replaceFirst("^node_modules/", "").replace("node_modules", "~"));
        return new TreeSet<>(entries);
    }

    private static InstallGraph graph(String... lines) {
        Map<String, PackageNode> nodes = new LinkedHashMap<>();
        Function<String, PackageNode> create = key ->
                new PackageNode(SnapshotKey.parse(key), LockedPackage.of(new Resolution.Registry("")), Snapshot.EMPTY);
        Map<String, Map<String, DependencyTarget>> importers = new TreeMap<>();
        for (String line : lines) {
            String[] words = line.split(": ?| ", -1);
            Map<String, DependencyTarget> edges = words[0].contains("@")
                    ? nodes.computeIfAbsent(words[0], create).dependencies()
                    : importers.computeIfAbsent(words[0], id -> new LinkedHashMap<>());
            for (int i = 1; i < words.length && !words[i].isEmpty(); i++) {
                String[] parts = words[i].split("[@>]", -1);
                edges.put(
                        parts[0],
                        words[i].contains(">")
                                ? new DependencyTarget(null, parts[1])
                                : new DependencyTarget(nodes.computeIfAbsent(words[i], create), ""));
            }
        }
        return new InstallGraph(importers, List.copyOf(nodes.values()));
    }
}
