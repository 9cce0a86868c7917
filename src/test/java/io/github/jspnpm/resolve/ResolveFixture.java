package io.github.jspnpm.resolve;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.config.StoreSettings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fetch.Fetcher;
import io.github.jspnpm.freshness.Freshness;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.LockfileReader;
import io.github.jspnpm.lockfile.LockfileWriter;
import io.github.jspnpm.registry.LoopbackRegistry;
import io.github.jspnpm.testing.TestWorkspace;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A workspace beside a registry. Each resolution starts from the lockfile of the one before, as read from its text. */
abstract class ResolveFixture {
    @TempDir
    Path temporary;

    LoopbackRegistry registry;
    TestWorkspace workspace;
    Lockfile lockfile = Lockfile.EMPTY;
    List<Problem> failures = List.of();

    @BeforeEach
    void start() {
        registry = new LoopbackRegistry();
        workspace = new TestWorkspace(temporary)
                .option("registry", registry.url())
                .option("fetchRetries", 0)
                .option("ignoreCompatibilityDb", true)
                .project(".", "{name: 'root'}");
    }

    @AfterEach
    void stop() {
        registry.close();
    }

    void publish(String... ids) {
        for (String id : ids) {
            registry.add(id);
        }
    }

    /** A project at version 1.0.0 with more members, in JSON5. */
    void project(String name, String members) {
        workspace.project("packages/" + name, "{name: '" + name + "', version: '1.0.0', " + members + "}");
    }

    void dependsOn(String name, String dependencies) {
        project(name, "dependencies: {" + dependencies + "}");
    }

    void pinPnpm10() {
        workspace.project(".", "{name: 'root', packageManager: 'pnpm@10.30.0'}");
    }

    /** Has the next resolution ask the registry, as it would a day later. */
    void ageCache() throws IOException {
        try (Stream<Path> files =
                Files.walk(StoreSettings.cacheDir(workspace.load().settings()))) {
            for (Path file : files.toList()) {
                Files.setLastModifiedTime(file, FileTime.fromMillis(1000));
            }
        }
    }

    void resolve() throws IOException {
        resolve(Updates.NONE);
    }

    void resolve(Updates updates) throws IOException {
        Workspace loaded = workspace.load();
        try (Fetcher fetcher = new Fetcher(loaded.settings(), workspace.events())) {
            Resolved resolved = new Resolver(loaded, fetcher, workspace.events())
                    .resolve(loaded.root(), loaded.projects(), lockfile, updates);
            lockfile = LockfileReader.parse(
                    LockfileWriter.write(resolved.lockfile(), loaded.settings().pnpmMajor()), "lockfile");
            failures = resolved.failures();
        }
        assertThat(Freshness.check(loaded, loaded.root(), lockfile, loaded.projects())
                        .problems())
                .isEmpty();
    }

    void resolveAnew() throws IOException {
        lockfile = Lockfile.EMPTY;
        resolve();
    }

    /** What a project's dependency is locked to. */
    String locked(String project, String alias) {
        return lockfile.importers()
                .get("packages/" + project)
                .allDependencies()
                .get(alias)
                .version();
    }

    Map<String, String> dependenciesOf(String key) {
        assertThat(lockfile.snapshots()).containsKey(key);
        Map<String, String> all = new TreeMap<>(lockfile.snapshots().get(key).dependencies());
        all.putAll(lockfile.snapshots().get(key).optionalDependencies());
        return all;
    }

    Set<String> keys() {
        return lockfile.snapshots().keySet();
    }

    String warnings() {
        return String.join("\n", workspace.events().warnings());
    }
}
