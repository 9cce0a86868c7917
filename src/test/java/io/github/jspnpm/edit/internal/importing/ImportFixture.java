package io.github.jspnpm.edit.internal.importing;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.event.Event;
import io.github.jspnpm.install.Installer;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.LockfileReader;
import io.github.jspnpm.registry.LoopbackRegistry;
import io.github.jspnpm.testing.TestWorkspace;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A folder without a workspace file, beside a registry that has newer versions than any lockfile here. */
abstract class ImportFixture {
    final LoopbackRegistry registry = new LoopbackRegistry();
    TestWorkspace files;

    @BeforeEach
    void createFolder(@TempDir Path folder) throws IOException {
        List.of("leaf@1.0.0", "leaf@1.1.0", "leaf@1.9.0", "leaf@2.0.0").forEach(registry::add);
        for (String id : List.of("a@1.0.0", "a@1.9.0", "b@1.0.0", "b@1.9.0")) {
            registry.add(id, "'dependencies':{'leaf':'^1.0.0'}");
        }
        registry.add("top@1.0.0", "'dependencies':{'a':'^1.0.0'}");
        registry.add("plugin@1.0.0", "'peerDependencies':{'leaf':'^1.0.0'}");
        files = new TestWorkspace(folder).option("registry", registry.url());
        Files.delete(files.path(Workspace.FILE));
    }

    @AfterEach
    void stopRegistry() {
        registry.close();
    }

    /** @param packages JSON5 members by path, where {@code ~} stands for {@code node_modules/} */
    void npmLock(String packages) {
        String json5 = "{lockfileVersion: 3, packages: {" + packages.replace("~", "node_modules/") + "}}";
        files.file("package-lock.json", Json.write(Json.parseJson5(json5, "lock"), "  "));
    }

    void runImport() throws IOException {
        LockfileImport.runAll(List.of(new LockfileImport(files.root(), files.options(), null, files.events())));
    }

    /** Imports, installs frozen, and returns every edge of the lockfile. */
    List<String> importAndInstall() throws IOException {
        runImport();
        Workspace workspace = files.option("frozenLockfile", true).load();
        new Installer(workspace, files.events()).install(workspace.projects());
        Lockfile lockfile = LockfileReader.parse(files.read("pnpm-lock.yaml"), "pnpm-lock.yaml");
        List<String> edges = new ArrayList<>();
        lockfile.importers()
                .forEach((id, importer) -> importer.allDependencies()
                        .forEach((alias, locked) -> edges.add(id + " > " + alias + " " + locked.version())));
        lockfile.snapshots().forEach((key, snapshot) -> {
            snapshot.dependencies().forEach((alias, reference) -> edges.add(key + " > " + alias + " " + reference));
            snapshot.optionalDependencies()
                    .forEach((alias, reference) -> edges.add(key + " > " + alias + " " + reference));
        });
        return edges;
    }

    String warnings() {
        return files.events().all(Event.Warning.class).stream()
                .map(warning -> warning.problem().toString())
                .collect(Collectors.joining("\n"));
    }

    String infos() {
        return String.join("\n", files.events().infos());
    }
}
