package io.github.jspnpm.resolve;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.fetch.Fetcher;
import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.LockfileWriter;
import io.github.jspnpm.lockfile.SnapshotKey;
import io.github.jspnpm.registry.Fault;
import io.github.jspnpm.registry.LoopbackRegistry;
import io.github.jspnpm.semver.Range;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.testing.TestWorkspace;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RandomGraphsTest {
    private static final List<String> VERSIONS = List.of("1.0.0", "1.1.0", "1.4.2", "2.0.0", "2.3.0");
    private static final int NAMES = 8;

    /** Dependencies in loops, required and optional peers, and three projects. */
    private static final class Universe implements AutoCloseable {
        final LoopbackRegistry registry = new LoopbackRegistry();
        final Map<String, Mapping> manifests = new HashMap<>();
        final Path folder = Files.createTempDirectory("graphs");
        final TestWorkspace workspace = new TestWorkspace(folder);
        final Random dice;

        Universe(long seed) throws IOException {
            dice = new Random(seed);
            for (int name = 0; name < NAMES; name++) {
                for (String version : VERSIONS) {
                    String peer = "p" + dice.nextInt(NAMES);
                    String fields = "'dependencies':{" + dependencies(dice.nextInt(3), "p" + name, peer) + "}"
                            + (dice.nextBoolean()
                                    ? ""
                                    : ",'peerDependencies':{'" + peer + "':'*'},'peerDependenciesMeta':{'" + peer
                                            + "':{'optional':" + dice.nextBoolean() + "}}");
                    registry.add("p" + name + "@" + version, fields);
                    manifests.put(
                            "p" + name + "@" + version, (Mapping) Json.parseJson5("{" + fields + "}", "manifest"));
                }
            }
            for (int project = 0; project < 3; project++) {
                workspace.project("packages/w" + project, "{dependencies: {" + dependencies(3) + "}}");
            }
            workspace.option("registry", registry.url()).option("ignoreCompatibilityDb", true);
        }

        String dependencies(int count, String... except) {
            Map<String, String> ranges = new TreeMap<>();
            for (int i = 0; i < count; i++) {
                ranges.put(
                        "p" + dice.nextInt(NAMES),
                        List.of("^", "~", "", ">=").get(dice.nextInt(4)) + VERSIONS.get(dice.nextInt(VERSIONS.size())));
            }
            ranges.keySet().removeAll(List.of(except));
            return ranges.entrySet().stream()
                    .map(entry -> "'" + entry.getKey() + "':'" + entry.getValue() + "'")
                    .collect(Collectors.joining(","));
        }

        Lockfile resolve(String cache) throws IOException {
            Workspace loaded =
                    workspace.option("cacheDir", folder.resolve(cache)).load();
            try (Fetcher fetcher = new Fetcher(loaded.settings(), workspace.events())) {
                return new Resolver(loaded, fetcher, workspace.events())
                        .resolve(loaded.root(), loaded.projects(), null, Updates.NONE)
                        .lockfile();
            }
        }

        @Override
        public void close() throws IOException {
            registry.close();
            FileTrees.delete(folder);
        }
    }

    @Property(tries = 30, seed = "1")
    void everyEdgeLeadsToASnapshotInItsRange(@ForAll long seed) throws IOException {
        try (Universe universe = new Universe(seed)) {
            Lockfile lockfile = universe.resolve("cache");
            lockfile.importers()
                    .values()
                    .forEach(importer -> importer.dependencies()
                            .forEach((alias, locked) ->
                                    assertFits(lockfile, alias, locked.specifier(), locked.version())));
            lockfile.snapshots().forEach((key, snapshot) -> {
                Mapping manifest = universe.manifests.get(SnapshotKey.parse(key).packageId());
                manifest.mapping("dependencies")
                        .textEntries()
                        .forEach((alias, range) -> assertFits(
                                lockfile, alias, range, snapshot.dependencies().get(alias)));
                snapshot.dependencies().forEach((alias, reference) -> assertFits(lockfile, alias, "*", reference));
                snapshot.optionalDependencies()
                        .forEach((alias, reference) -> assertFits(lockfile, alias, "*", reference));
            });
        }
    }

    private static void assertFits(Lockfile lockfile, String alias, String range, String reference) {
        String key = SnapshotKey.referredTo(alias, reference);
        assertThat(lockfile.snapshots()).containsKey(key);
        assertThat(Range.parse(range).test(Version.parse(SnapshotKey.parse(key).version())))
                .as(key + " fits " + range)
                .isTrue();
    }

    @Property(tries = 10, seed = "2")
    void theOrderOfAnswersChangesNothing(@ForAll long seed) throws IOException {
        try (Universe universe = new Universe(seed)) {
            universe.workspace.option("networkConcurrency", 1);
            String inTurn = LockfileWriter.write(universe.resolve("first"), 12);
            // An answer that must be asked for again arrives after all the others.
            for (int name = 0; name < NAMES; name++) {
                universe.registry.fail("p" + name, universe.dice.nextInt(3), Fault.status(503));
            }
            universe.workspace
                    .option("networkConcurrency", 16)
                    .option("fetchRetryMintimeout", 10)
                    .option("fetchRetryFactor", 1);
            assertThat(LockfileWriter.write(universe.resolve("second"), 12)).isEqualTo(inTurn);
            assertThat(LockfileWriter.write(universe.resolve("second"), 12))
                    .as("from the cache")
                    .isEqualTo(inTurn);
        }
    }
}
