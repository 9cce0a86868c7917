package io.github.jspnpm.install;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.registry.LoopbackRegistry;
import io.github.jspnpm.store.Pruner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SharedStoreTest {
    private final LoopbackRegistry registry = new LoopbackRegistry();
    private final BusyWorkspace workspace = new BusyWorkspace(registry);
    private final List<InstallProcess> processes = new ArrayList<>();
    private Map<String, String> clean;

    @BeforeAll
    void start(@TempDir Path temp) throws IOException {
        for (int i = 0; i < 4; i++) {
            processes.add(new InstallProcess());
        }
        Path root = workspace.writeIn(temp);
        InstallProcess.installHere(root);
        clean = BusyWorkspace.tree(root);
        for (InstallProcess process : processes) {
            process.ready();
        }
    }

    @AfterAll
    void stop() {
        processes.forEach(InstallProcess::close);
        registry.close();
    }

    @Test
    void fourProcessesFillOneStoreAndMendItTogether(@TempDir Path temp) throws IOException {
        String store = "storeDir=" + temp.resolve("store");
        List<Path> first = workspaces(temp.resolve("first"));
        installAtOnce(first, store, "cacheDir=" + temp.resolve("cache"));

        for (int i = 0; i < BusyWorkspace.PACKAGES; i += 2) {
            Files.writeString(
                    first.get(0).resolve("node_modules/.pnpm/p%d@1.0.0/node_modules/p%<d/index.js".formatted(i)),
                    "edited");
        }
        installAtOnce(workspaces(temp.resolve("second")), store);
    }

    @Test
    void twoProcessesInstallOneWorkspace(@TempDir Path temp) throws IOException {
        Path root = workspace.writeIn(temp);

        installAtOnce(List.of(root, root));
    }

    @Test
    void pruneRunsBesideInstalls(@TempDir Path temp) throws Exception {
        Path store = temp.resolve("store");
        AtomicBoolean installing = new AtomicBoolean(true);
        FutureTask<Integer> pruning = new FutureTask<>(() -> {
            int runs = 0;
            for (boolean more = true; more; runs++) {
                more = installing.get();
                Pruner.prune(store, event -> {});
                Thread.sleep(30);
            }
            return runs;
        });
        new Thread(pruning).start();
        try {
            // Copies leave every entry unlinked, so that a prune at the wrong moment would take all of them.
            installAtOnce(workspaces(temp), "storeDir=" + store, "packageImportMethod=copy");
        } finally {
            installing.set(false);
        }

        assertThat(pruning.get()).isGreaterThan(1);
        assertThat(store.resolve("jspnpm-v1/packages")).isEmptyDirectory();
    }

    @Test
    void anEditThroughAHardLinkIsGoneWhenThePackageIsLinkedAgain(@TempDir Path temp) throws IOException {
        Path root = workspace.writeIn(temp);
        InstallProcess.installHere(root);

        Files.writeString(root.resolve("node_modules/p0/index.js"), "edited");
        InstallProcess.installHere(root, "force=true");
        assertThat(BusyWorkspace.tree(root)).isEqualTo(clean);

        InstallProcess.installHere(root);
        Files.writeString(root.resolve("node_modules/p0/index.js"), "edited");
        FileTrees.delete(root.resolve("node_modules"));
        registry.clearRequests();
        InstallProcess.installHere(root);
        assertThat(BusyWorkspace.tree(root)).isEqualTo(clean);
        assertThat(registry.requestedPaths()).containsExactly("p0/-/p0-1.0.0.tgz");
    }

    @Test
    void deletedFoldersAndLinksArePutBack(@TempDir Path temp) throws IOException {
        Path root = workspace.writeIn(temp);
        InstallProcess.installHere(root);
        for (String path : List.of(
                "node_modules/p0",
                "node_modules/.bin/tool0",
                "node_modules/.pnpm/p2@1.0.0",
                "node_modules/.pnpm/p4@1.0.0/node_modules/p4",
                "node_modules/.pnpm/p4@1.0.0/node_modules/@s/p5",
                "node_modules/.pnpm/node_modules/p6",
                "packages/app/node_modules/@s/p1",
                "packages/app/node_modules")) {
            assertThat(root.resolve(path)).exists();
            FileTrees.delete(root.resolve(path));

            InstallProcess.installHere(root, "offline=true");

            assertThat(BusyWorkspace.tree(root)).as(path).isEqualTo(clean);
        }
    }

    private List<Path> workspaces(Path folder) throws IOException {
        List<Path> roots = new ArrayList<>();
        for (int i = 0; i < processes.size(); i++) {
            roots.add(workspace.writeIn(folder.resolve("" + i)));
        }
        return roots;
    }

    private void installAtOnce(List<Path> roots, String... options) throws IOException {
        for (int i = 0; i < roots.size(); i++) {
            processes.get(i).begin(roots.get(i), options);
        }
        List<String> results = new ArrayList<>();
        for (int i = 0; i < roots.size(); i++) {
            results.add(processes.get(i).result());
        }
        assertThat(results).containsOnly(InstallProcess.DONE);
        for (Path root : roots) {
            assertThat(BusyWorkspace.tree(root)).isEqualTo(clean);
        }
    }
}
