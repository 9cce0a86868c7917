package io.github.jspnpm.install;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.Parallel;
import io.github.jspnpm.link.Cleaner;
import io.github.jspnpm.link.InstallState;
import io.github.jspnpm.registry.Fault;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RepeatInstallTest extends InstallCase {
    private static final String UNCHANGED = "Already up to date";

    @BeforeEach
    void installOnce() throws IOException {
        it.project("a", "dependencies:{branch:'1','@s/tool':'1'}").install();
    }

    @Test
    void anUnchangedWorkspaceIsLeftAloneWhateverToolsAddToIt() throws IOException {
        it.files
                .file("packages/a/node_modules/.vite/cache", "x")
                .option("frozenLockfile", true)
                .option("offline", true);

        assertThat(it.install()).isEqualTo(UNCHANGED);
        assertThat(InstallState.isCurrent(it.files.load())).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "packages/a/node_modules",
                "packages/a/node_modules/branch",
                "packages/a/node_modules/@s/tool",
                "packages/a/node_modules/.bin/tool",
                "node_modules",
                "node_modules/.pnpm",
                "node_modules/.jspnpm",
                "node_modules/.pnpm/leaf@1.0.0",
                "node_modules/.pnpm/leaf@1.0.0/node_modules/leaf/package.json",
                "node_modules/.pnpm/leaf@1.0.0/node_modules/leaf",
                "node_modules/.pnpm/branch@1.0.0/node_modules/leaf",
                "node_modules/.pnpm/node_modules/leaf"
            })
    void putsBackWhatWasDeleted(String path) throws IOException {
        Map<String, String> before = it.tree();
        FileTrees.delete(it.files.path(path));

        it.installWith("offline", true);

        assertThat(it.tree()).isEqualTo(before);
    }

    @Test
    void removesTheTemporaryFilesOfAnUnfinishedInstall() throws IOException {
        List<String> leftovers = List.of(".jspnpm-1.tmp", "node_modules/.pnpm/.jspnpm-2.tmp");
        leftovers.forEach(path -> it.files.file(path, "half"));
        it.files.file("node_modules/.jspnpm/state", "jspnpm install state 1\n");

        it.install();

        assertThat(leftovers).map(it.files::path).noneMatch(Files::exists);
    }

    @Test
    void keepsThePackagesThatAStateOfTheFirstFormatRecords() throws IOException {
        String folder = "node_modules/.pnpm/leaf@1.0.0/node_modules/leaf";
        String integrity = it.files.read("pnpm-lock.yaml")
                .split("leaf@1.0.0:\\s+resolution: \\{integrity: ", -1)[1]
                .split("}", -1)[0];
        long stamp = Files.getLastModifiedTime(it.files.path(folder + "/package.json"))
                .toMillis();
        String records = "project|packages/a|rdo|true|package|" + folder + "|" + integrity + "|" + stamp
                + "|false|folder|packages/a/node_modules|1|branch/0\n|watch|commands:x|0|inputs|0|run||true|end|";
        it.files.file("node_modules/.jspnpm/state", "jspnpm install state 1\n" + records.replace('|', '\0'));

        assertThat(it.install()).endsWith("3 packages: 2 added, 0 removed");
    }

    @Test
    void mendsALinkThatLeadsElsewhere() throws IOException {
        Path link = it.files.path("packages/a/node_modules/branch");
        Files.delete(link);
        Files.createSymbolicLink(link, Path.of("@s/tool"));

        it.install();

        assertThat(it.packageAt("packages/a/node_modules/branch")).isEqualTo("branch@1.0.0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "jspnpm install state 99\nanything", "jspnpm install state 1\npackage\0x\0y\0z"})
    void aStateThatCannotBeReadCostsOnlyAnInstall(String state) throws IOException {
        it.files.file("node_modules/.jspnpm/state", state);

        assertThat(it.install()).endsWith("3 added, 0 removed");
        assertThat(it.install()).isEqualTo(UNCHANGED);
    }

    @Test
    void anEmptyCheckoutIsInstalledFromTheKeptPlanOnlyWhileThatFits() throws IOException {
        it.registry.add("new-node@1.0.0", "'engines':{'node':'>=20'}");
        it.project("b", "optionalDependencies:{'new-node':'1'},devDependencies:{leaf:'2'}")
                .install();
        Map<String, String> whole = it.tree();
        reinstall();
        assertThat(InstallState.isCurrent(cleaned())).isTrue();
        assertThat(reinstall()).isEqualTo(whole);

        Path plan = FileTrees.list(it.files.path("../caches/cache/plans-v1")).get(0);
        Files.writeString(plan, Files.readString(plan).replace("node_modules/branch", "node_modules/brunch"));
        assertThat(InstallState.isCurrent(cleaned())).isFalse();
        assertThat(reinstall()).isEqualTo(whole);

        it.files.option("prod", true);
        assertThat(reinstall())
                .containsKey("packages/b/node_modules/new-node")
                .doesNotContainKey("packages/b/node_modules/leaf");
        it.files.withoutOption("nodeVersion").file(".nvmrc", "22.0.0");
        reinstall();
        it.files.file(".nvmrc", "18.0.0");
        assertThat(reinstall()).doesNotContainKey("packages/b/node_modules/new-node");
    }

    private Workspace cleaned() throws IOException {
        Workspace workspace = it.files.load();
        Cleaner.clean(workspace, workspace.projects(), it.files.events());
        return workspace;
    }

    private Map<String, String> reinstall() throws IOException {
        cleaned();
        it.install();
        return it.tree();
    }

    @Test
    void writesOnlyWhatChanged() throws IOException {
        it.project("a", "dependencies:{branch:'1',leaf:'2'}");
        assertThat(InstallState.isCurrent(it.files.load())).isFalse();

        assertThat(it.install()).endsWith("1 added, 1 removed");
        it.files.option("force", true);
        assertThat(it.install()).endsWith("3 added, 0 removed");
    }

    @Test
    void noticesAChangedLockfile() throws IOException {
        it.project("b", "dependencies:{leaf:'2'}").install();
        it.editLockfile("      leaf: 1.0.0", "      leaf: 2.0.0");

        it.installWith("frozenLockfile", true);

        assertThat(it.packageAt("node_modules/.pnpm/branch@1.0.0/node_modules/leaf"))
                .isEqualTo("leaf@2.0.0");
    }

    @Test
    void aFailedDownloadLeavesTheTreeAndTheLockfileAndIsMendedByTheNextRun() throws IOException {
        String lockfile = it.files.read("pnpm-lock.yaml");
        it.registry.fail("leaf-2.0.0", 1, Fault.status(500));
        it.project("a", "dependencies:{leaf:'2'}");

        assertThatThrownBy(it::install).hasMessageContaining("leaf@2.0.0");
        assertThat(it.files.read("pnpm-lock.yaml")).isEqualTo(lockfile);
        assertThat(it.packageAt("packages/a/node_modules/branch")).isEqualTo("branch@1.0.0");

        it.files.file("node_modules/.pnpm/leaf@2.0.0/node_modules/leaf/package.json", "half");
        it.install();
        assertThat(it.files.read("packages/a/node_modules/leaf/package.json")).contains("2.0.0");
    }

    @Test
    void anOptionalPackageThatCannotBeHadIsTriedAgain() throws IOException {
        it.registry.fail("leaf-2.0.0", 1, Fault.status(404));
        it.project("b", "optionalDependencies:{leaf:'2'}").install();
        assertThat(it.has("packages/b/node_modules/leaf")).isFalse();
        assertThat(it.files.events().warnings()).anyMatch(text -> text.contains("Left out the optional leaf@2.0.0"));

        it.install();
        assertThat(it.packageAt("packages/b/node_modules/leaf")).isEqualTo("leaf@2.0.0");
    }

    @Test
    void installsAtOnceAllSucceedAndOneDoesTheWork() throws IOException {
        Map<String, String> before = it.tree();
        FileTrees.delete(it.files.path("node_modules"));

        Parallel.forEach(List.of(1, 2, 3, 4), 4, run -> it.install());

        assertThat(it.tree()).isEqualTo(before);
        assertThat(it.files.events().infos())
                .filteredOn(text -> text.startsWith("Installed"))
                .hasSize(2);
    }

    @Test
    void keepsWhatPnpmInstalledAndReplacesItsRecordsAfterAChange() throws IOException {
        FileTrees.delete(it.files.path("node_modules/.jspnpm"));
        it.files
                .file("node_modules/.modules.yaml", "{}")
                .file("node_modules/.pnpm/lock.yaml", it.files.read("pnpm-lock.yaml"));
        it.files.file("packages/a/node_modules/branch/built.node", "binary");

        assertThat(it.install()).endsWith("0 added, 0 removed");
        assertThat(it.has("node_modules/.modules.yaml")).isTrue();

        it.project("a", "dependencies:{branch:'1'}").install();
        assertThat(it.has("node_modules/.modules.yaml")).isFalse();
        assertThat(it.files.read("node_modules/.pnpm/lock.yaml"))
                .contains("branch")
                .doesNotContain("tool");
        assertThat(it.has("packages/a/node_modules/branch/built.node")).isTrue();
    }

    @Test
    void cleanRemovesNodeModulesAndFollowsNoLink() throws IOException {
        it.project("b", "dependencies:{a:'workspace:*'}").project("c", "").install();
        it.files.file("outside/keep.txt", "x");
        Files.createSymbolicLink(it.files.path("packages/c/node_modules"), it.files.path("outside"));
        Workspace workspace = it.files.load();

        Cleaner.clean(workspace, workspace.named("b"), it.files.events());
        assertThat(it.has("packages/b/node_modules")).isFalse();
        assertThat(it.packageAt("packages/a/node_modules/branch")).isEqualTo("branch@1.0.0");

        Cleaner.clean(workspace, workspace.projects(), it.files.events());
        assertThat(it.tree()).isEmpty();
        assertThat(List.of("node_modules", "packages/c/node_modules")).noneMatch(it::has);
        assertThat(List.of("outside/keep.txt", "packages/a/package.json")).allMatch(it::has);
    }
}
