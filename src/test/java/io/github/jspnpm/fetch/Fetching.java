package io.github.jspnpm.fetch;

import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.registry.LoopbackRegistry;
import io.github.jspnpm.store.StoredPackage;
import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A workspace whose registry is on loopback, with short pauses between attempts. */
abstract class Fetching {
    final LoopbackRegistry registry = new LoopbackRegistry();
    TestWorkspace workspace;

    @BeforeEach
    void configure(@TempDir Path temp) {
        workspace = new TestWorkspace(temp)
                .option("registry", registry.url())
                .option("fetchRetryMintimeout", 1)
                .option("fetchRetryMaxtimeout", 5);
    }

    @AfterEach
    void stop() {
        registry.close();
    }

    PackageSource.Registry published(String id) {
        int at = id.lastIndexOf('@');
        return new PackageSource.Registry(
                id.substring(0, at), id.substring(at + 1), registry.add(id).integrity(), null, null);
    }

    Fetcher fetcher() throws IOException {
        return new Fetcher(workspace.load().settings(), workspace.events());
    }

    StoredPackage fetch(PackageSource source) throws IOException {
        try (Fetcher fetcher = fetcher()) {
            return fetcher.fetch(source);
        }
    }

    List<Path> storeEntries() throws IOException {
        return FileTrees.list(workspace.path("../caches/store/jspnpm-v1/packages"));
    }
}
