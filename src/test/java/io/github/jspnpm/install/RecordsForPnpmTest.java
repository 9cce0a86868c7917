package io.github.jspnpm.install;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.link.Cleaner;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.LockfileReader;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What an install tells pnpm, and when it must tell nothing. {@link BesidePnpmIT} shows that pnpm takes it so. */
class RecordsForPnpmTest extends InstallCase {
    private static final String LOCK = "node_modules/.pnpm/lock.yaml";
    private static final String MODULES = "node_modules/.modules.yaml";
    private static final String STATE = "node_modules/.pnpm-workspace-state-v1.json";

    @BeforeEach
    void twoProjects() {
        it.registry.add("mac@1.0.0", "'os':['darwin']");
        it.registry.add("native@1.0.0", "'scripts':{'postinstall':'echo built > out'}");
        it.project("a", "dependencies:{branch:'1'},devDependencies:{'@s/tool':'1'},optionalDependencies:{mac:'1'}")
                .project("b", "dependencies:{leaf:'2'}");
        pin("11.22.0");
    }

    @Test
    void aWholeInstallIsListedWithTheLockfilesOwnText() throws IOException {
        it.install();
        String own = it.files.read("pnpm-lock.yaml") + "# kept as it is\n";
        it.files.file("pnpm-lock.yaml", "---\nlockfileVersion: '9.0'\nimporters: {}\n\n---\n" + own);

        it.install();

        assertThat(it.files.read(LOCK)).isEqualTo("# Packages installed by jspnpm\n" + own);
        assertThat(record(MODULES).texts("skipped")).containsExactly("mac@1.0.0");
        assertThat(record(MODULES)
                        .mapping("hoistedDependencies")
                        .mapping("branch@1.0.0")
                        .textEntries())
                .isEqualTo(Map.of("branch", "private"));
        assertThat(record(STATE).isTrue("filteredInstall")).isFalse();
        assertThat(record(STATE).mapping("projects").keys())
                .hasSize(3)
                .contains(FileNames.text(it.files.path("packages/b")));
    }

    @ParameterizedTest
    @CsvSource({
        "prod, true, branch@1.0.0 leaf@1.0.0 leaf@2.0.0 mac@1.0.0, false, false",
        "optional, false, @s/tool@1.0.0 branch@1.0.0 leaf@1.0.0 leaf@2.0.0, true, false",
        "filter, b, leaf@2.0.0, true, true",
        "filter, *>leaf, leaf@2.0.0, true, true"
    })
    void aPartialInstallListsOnlyItsPackagesAlsoFromAKeptPlan(
            String option, String value, String listed, boolean dev, boolean filtered) throws IOException {
        it.installWith("lockfileOnly", true);
        for (int checkout = 0; checkout < 2; checkout++) {
            Workspace workspace = it.files.load();
            Cleaner.clean(workspace, workspace.projects(), it.files.events());

            it.installWith(option, value);

            assertThat(listed().snapshots().keySet()).containsExactlyInAnyOrder(listed.split(" "));
            assertThat(listed().isClosed()).isTrue();
            assertThat(record(STATE).mapping("settings").isTrue("dev")).isEqualTo(dev);
            assertThat(record(STATE).isTrue("filteredInstall")).isEqualTo(filtered);
            assertThat(record(MODULES).has("included"))
                    .as("pnpm 11 would ask before it installs the rest")
                    .isFalse();
        }
    }

    @Test
    void anOptionalPeerThatProdLeavesOutIsNotListed() throws IOException {
        it.registry.add(
                "host@1.0.0", "'peerDependencies':{'leaf':'*'},'peerDependenciesMeta':{'leaf':{'optional':true}}");
        it.project("a", "").project("b", "dependencies:{host:'1'},devDependencies:{leaf:'2'}");

        it.installWith("prod", true);

        assertThat(listed().snapshots().keySet()).containsExactly("host@1.0.0(leaf@2.0.0)");
        assertThat(listed().isClosed()).isTrue();
    }

    @Test
    void theHoistedLayoutSaysWhereEachPackageIs() throws IOException {
        it.files.settings("nodeLinker: hoisted\n");

        it.install();

        Mapping locations = record(MODULES).mapping("hoistedLocations");
        assertThat(locations.keys()).hasSize(4);
        for (String key : locations.keys()) {
            assertThat(it.packageAt(locations.texts(key).get(0))).isEqualTo(key);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "9.15.9, , , home/.local/share/pnpm/store/v3",
        "10.34.9, XDG_DATA_HOME, ../data, data/pnpm/store/v10",
        "11.22.0, PNPM_HOME, ../own, own/store/v11",
        "12.30.1, pnpm_config_store_dir, ../moved, moved/v11"
    })
    void namesTheStoreOfThePinnedPnpmAndLeavesItAlone(
            String version, @Nullable String variable, String value, String store) throws IOException {
        pin(version);
        if (variable != null) {
            it.files.variable(variable, value);
        }

        it.install();

        Path expected = it.files.root().resolveSibling(store);
        assertThat(record(MODULES).text("storeDir")).isEqualTo(FileNames.text(expected));
        assertThat(expected).doesNotExist();
    }

    @Test
    void aStoreThatCannotBeKnownIsNotNamed() throws IOException {
        it.installWith("storeDir", "../ours");
        assertThat(it.has(MODULES)).isFalse();
        assertThat(listed().snapshots()).hasSize(5);

        it.files.project(".", "{}");
        it.install();
        assertThat(it.has(MODULES)).as("without a pin").isFalse();

        pin("11.22.0");
        it.files.settings("storeDir: ../theirs\n");
        it.installWith("storeDir", "../ours");
        assertThat(record(MODULES).text("storeDir")).endsWith("/theirs/v11");
    }

    @Test
    void whatOnlyPnpmKnowsIsKeptFromItsLastRecords() throws IOException {
        it.files
                .project(".", "{}")
                .file(MODULES, "packageManager: pnpm@12.30.1\nstoreDir: /elsewhere/v11\n")
                .file(STATE, "{\"settings\":{\"registryRoutes\":{\"@jsr\":\"https://jsr.example/\"}}}");

        it.install();
        it.project("b", "").install();

        assertThat(record(MODULES).text("storeDir")).isEqualTo("/elsewhere/v11");
        assertThat(record(STATE).mapping("settings").mapping("registryRoutes").textEntries())
                .isEqualTo(Map.of("@jsr", "https://jsr.example/"));
    }

    @Test
    void anAddressWithAPasswordIsNotRecorded() throws IOException {
        pin("12.30.1");
        it.files.file(".npmrc", "@jsr:registry=https://user:hunter2@jsr.example/\n");

        it.install();

        assertThat(it.files.read(STATE)).doesNotContain("hunter2", "registryRoutes");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "hoist-pattern=a | \"a\" | []",
                "hoist-pattern[]=a | [\"a\"] | []",
                "hoist=false | | []",
                "public-hoist-pattern= | [\"*\"] |",
                "shamefully-hoist=false | [\"*\"] |",
                "shamefully-hoist=true | [\"*\"] | [\"*\"]"
            })
    void hoistPatternsHaveTheShapeThatPnpmGivesThem(String line, @Nullable String hidden, @Nullable String visible)
            throws IOException {
        pin("10.34.9");
        it.files.file(".npmrc", line + "\n");

        it.install();

        assertThat(record(MODULES).get("hoistPattern")).isEqualTo(hidden == null ? null : Json.parse(hidden, ""));
        assertThat(record(MODULES).get("publicHoistPattern"))
                .isEqualTo(visible == null ? null : Json.parse(visible, ""));
    }

    @ParameterizedTest
    @CsvSource({"nodeLinker, hoisted", "shamefullyHoist, true", "enableGlobalVirtualStore, true"})
    void aLayoutThatPnpmWouldNotMakeIsNotDescribed(String option, String value) throws IOException {
        it.install();

        it.installWith(option, value);

        assertThat(List.of(MODULES, STATE)).noneMatch(it::has);
        assertThat(listed().snapshots()).hasSize(5);
    }

    @Test
    void packagesThatPnpmWouldHaveBuiltAreNotListedUntilTheyAre() throws IOException {
        it.files.settings("allowBuilds: {native: true}\n");
        it.project("b", "dependencies:{native:'1'}").installWith("ignoreScripts", true);
        assertNothingIsClaimed();

        it.installWith("allowBuilds", "{native: false}");
        assertNothingIsClaimed();

        it.files.withoutOption("nodeVersion");
        it.install();
        assertThat(listed().snapshots()).containsKey("native@1.0.0");
        assertThat(record(MODULES).texts("pendingBuilds")).isEmpty();
    }

    @Test
    void buildsThatPnpmWouldSkipTooAreLeftForItToRunOnCopies() throws IOException {
        it.files.settings("allowBuilds: {native: true}\nignoreScripts: true\n");
        it.project("b", "dependencies:{native:'1'}").install();
        assertThat(record(MODULES).texts("pendingBuilds")).contains("native@1.0.0", "packages/b");

        it.files.settings("strictDepBuilds: false\n").withoutOption("nodeVersion");
        it.install();
        assertThat(record(MODULES).texts("ignoredBuilds")).containsExactly("native@1.0.0");
        assertThat(Files.getAttribute(it.files.path("packages/b/node_modules/native/index.js"), "unix:nlink"))
                .isEqualTo(1);
    }

    @Test
    void skippedScriptsOfProjectsAreLeftForPnpmsInstall() throws IOException {
        it.project("b", "scripts:{prepare:'true'}").installWith("ignoreScripts", true);

        assertThat(it.has(STATE)).isFalse();
        assertThat(it.has(MODULES)).isTrue();
    }

    @Test
    void anInstallThatFailsHalfwayLeavesNoRecord() throws IOException {
        it.install();
        it.files.withoutOption("nodeVersion");
        it.project("b", "scripts:{postinstall:'exit 1'},dependencies:{leaf:'2'}");

        assertThatThrownBy(it::install).isInstanceOf(JspnpmException.class);

        assertThat(List.of(LOCK, MODULES, STATE)).noneMatch(it::has);
    }

    @Test
    void aLockfileThatChangesDuringTheInstallIsNotListed() throws IOException {
        it.files.withoutOption("nodeVersion");
        it.project("b", "scripts:{postinstall:'echo >> ../../pnpm-lock.yaml'}").install();

        assertNothingIsClaimed();
    }

    @Test
    void aManifestThatChangesDuringTheInstallIsLeftForPnpmToCompare() throws IOException {
        it.files.withoutOption("nodeVersion");
        it.project("b", "scripts:{postinstall:'cp next.json package.json'}");
        it.files.file("packages/b/next.json", "{\"dependencies\":{\"leaf\":\"1\"}}");

        it.install();

        assertThat(it.has(STATE)).isFalse();
    }

    @Test
    void theStateIsNoNewerThanTheLockfile() throws IOException {
        it.installWith("lockfileOnly", true);
        Files.setLastModifiedTime(it.files.path("pnpm-lock.yaml"), FileTime.fromMillis(5000));

        it.install();

        assertThat(record(STATE).text("lastValidatedTimestamp")).isEqualTo("5001");
    }

    @Test
    void anotherFileOfThatNameInTheVirtualStoreStays() throws IOException {
        it.files.settings("virtualStoreDir: vendor\n").file("vendor/lock.yaml", "door: front\n");

        it.install();

        assertThat(it.files.read("vendor/lock.yaml")).isEqualTo("door: front\n");
    }

    @Test
    void cleaningOneProjectWithdrawsTheRecords() throws IOException {
        it.install();
        Workspace workspace = it.files.load();

        Cleaner.clean(workspace, workspace.named("b"), it.files.events());

        assertThat(List.of(LOCK, MODULES, STATE)).noneMatch(it::has);
    }

    @Test
    void ourOwnRecordsVouchForNoDamagedPackage() throws IOException {
        it.install();
        Path manifest = it.files.path("packages/b/node_modules/leaf/package.json");
        Files.delete(manifest);
        Files.writeString(manifest, "{\"name\":\"leaf\",\"version\":\"2.0.0\",\"main\":\"gone\"}");
        Files.setLastModifiedTime(manifest, FileTime.fromMillis(5000));

        assertThat(it.install()).endsWith("1 added, 0 removed");
    }

    private void pin(String version) {
        it.files.project(".", "{packageManager:'pnpm@" + version + "'}");
    }

    private Mapping record(String path) throws IOException {
        return (Mapping) Json.parse(it.files.read(path), path);
    }

    private Lockfile listed() throws IOException {
        return LockfileReader.parse(it.files.read(LOCK), LOCK);
    }

    private void assertNothingIsClaimed() throws IOException {
        assertThat(listed().isEmpty()).isTrue();
        assertThat(List.of(MODULES, STATE)).noneMatch(it::has);
    }
}
