package io.github.jspnpm.install;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.ToolRun;
import io.github.jspnpm.registry.LoopbackRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Installs on a small file system in memory, which only the installing process has mounted. */
@EnabledOnOs(OS.LINUX)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class DiskFaultsTest {
    private static final String ROOMY = "rw,size=64m,nr_inodes=100k";
    private static final String MOUNT = "mount -t tmpfs tmpfs \"$0\" && exec \"$@\"";

    private final LoopbackRegistry registry = new LoopbackRegistry();
    private final BusyWorkspace workspace = new BusyWorkspace(registry);
    private Map<String, String> clean;
    private InstallProcess process;
    private Path disk;

    /** The same folder as this JVM reaches it. */
    private Path view;

    @BeforeAll
    void mount(@TempDir Path temp) throws IOException {
        disk = Files.createDirectory(temp.toRealPath().resolve("disk"));
        assumeTrue(shell("unshare -m mount -t tmpfs tmpfs " + disk).succeeded(), "needs the right to mount");
        process = new InstallProcess("unshare", "-m", "sh", "-c", MOUNT, disk.toString());
        Path root = workspace.writeIn(temp);
        InstallProcess.installHere(root);
        clean = BusyWorkspace.tree(root);
        view = Path.of("/proc/" + process.ready().pid() + "/root" + disk);
    }

    @AfterAll
    void stop() {
        if (process != null) {
            process.close();
        }
        registry.close();
    }

    @BeforeEach
    void empty() throws IOException {
        remount(ROOMY);
        for (Path entry : FileTrees.list(view)) {
            FileTrees.delete(entry);
        }
    }

    @Test
    void aStoreOnAnotherFileSystemIsCopiedFrom(@TempDir Path temp) throws IOException {
        Path root = workspace.writeIn(temp);

        assertThat(process.install(root, "storeDir=" + disk)).isEqualTo(InstallProcess.DONE);

        assertThat(BusyWorkspace.tree(root)).isEqualTo(clean);
        assertThat(Files.getAttribute(root.resolve("node_modules/p0/index.js"), "unix:nlink"))
                .isEqualTo(1);
    }

    @Test
    void aReadOnlyStoreServesWhatItHasAndSaysWhatItCannotTake(@TempDir Path temp) throws IOException {
        Path root = workspace.writeIn(temp);
        remount("ro");
        assertThat(process.install(root, "storeDir=" + disk))
                .contains("Read-only file system", disk.toString(), "storeDir");

        remount("rw");
        assertThat(process.install(root, "storeDir=" + disk)).isEqualTo(InstallProcess.DONE);
        assertThat(BusyWorkspace.tree(root)).isEqualTo(clean);

        remount("ro");
        Path second = workspace.writeIn(temp.resolve("second"));
        assertThat(process.install(second, "storeDir=" + disk, "cacheDir=" + disk))
                .isEqualTo(InstallProcess.DONE);
        assertThat(BusyWorkspace.tree(second)).isEqualTo(clean);
    }

    @ParameterizedTest
    @ValueSource(strings = {"size=300k", "nr_inodes=2", "nr_inodes=150"})
    void aFullStoreIsNamedAndMendedOnceThereIsRoom(String limit, @TempDir Path temp) throws IOException {
        Path root = workspace.writeIn(temp);
        remount(limit);
        assertThat(process.install(root, "storeDir=" + disk, "cacheDir=" + disk))
                .contains("No space left", disk.toString(), "storeDir");

        remount(ROOMY);
        assertThat(process.install(root, "storeDir=" + disk, "cacheDir=" + disk))
                .isEqualTo(InstallProcess.DONE);
        assertThat(BusyWorkspace.tree(root)).isEqualTo(clean);
    }

    /** The disk grows a little after each failure, so that the install fails in each of its steps. */
    @ParameterizedTest
    @CsvSource({"nr_inodes=%d, 12, 37", "size=%dk, 40, 108"})
    void aFullWorkspaceDiskIsMendedOnceThereIsRoom(String limit, int start, int step, @TempDir Path temp)
            throws IOException {
        assertThat(shell("cp -r " + workspace.writeIn(temp) + " " + view).succeeded())
                .isTrue();
        Path seen = view.resolve("workspace");
        Map<String, String> own = BusyWorkspace.tree(seen);
        int failures = -1;
        String result;
        do {
            remount(limit.formatted(start + ++failures * step));
            result =
                    process.install(disk.resolve("workspace"), "storeDir=" + temp.resolve("store"), "cacheDir=" + temp);
            assertThat(result).containsAnyOf("No space left", InstallProcess.DONE);
            Map<String, String> tree = BusyWorkspace.tree(seen);
            assertThat(tree).containsAllEntriesOf(own);
            assertThat(tree.get("pnpm-lock.yaml")).isIn(null, clean.get("pnpm-lock.yaml"));
        } while (!InstallProcess.DONE.equals(result) && failures < 100);

        assertThat(failures).isGreaterThan(6);
        assertThat(BusyWorkspace.tree(seen)).isEqualTo(clean);
    }

    private void remount(String options) throws IOException {
        ToolRun run = shell("nsenter -m -t " + process.pid() + " mount -o remount," + options + " " + disk);
        assertThat(run.succeeded()).as(run.errors()).isTrue();
    }

    private static ToolRun shell(String command) throws IOException {
        return ToolRun.of(List.of("sh", "-c", command), Path.of("/"), System.getenv(), Duration.ofMinutes(1));
    }
}
