package io.github.jspnpm.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    private static final Setting<Integer> SUFFIX = ResolveSettings.PEERS_SUFFIX_MAX_LENGTH;

    private TestWorkspace workspace;

    @BeforeEach
    void create(@TempDir Path folder) {
        workspace = new TestWorkspace(folder);
    }

    private Settings load() throws IOException {
        return workspace.load().settings();
    }

    private List<String> warnings() {
        return workspace.events().warnings().stream().map(Object::toString).toList();
    }

    @Test
    void eachSourceBeatsTheOnesBelowIt() throws IOException {
        assertThat(load().get(SUFFIX)).isEqualTo(1000);
        workspace.file("../home/.npmrc", "peers-suffix-max-length=1");
        assertThat(load().get(SUFFIX)).isEqualTo(1);
        workspace
                .file("../home/.config/pnpm/config.yaml", "peersSuffixMaxLength: 2")
                .platform("linux", "x64", "glibc");
        assertThat(load().get(SUFFIX)).isEqualTo(2);
        workspace.file(".npmrc", "peers-suffix-max-length=3");
        assertThat(load().get(SUFFIX)).isEqualTo(3);
        workspace.settings("peersSuffixMaxLength: 4");
        assertThat(load().get(SUFFIX)).isEqualTo(4);
        assertThat(load().location(SUFFIX)).hasToString("pnpm-workspace.yaml:3");
        workspace.variable("PNPM_CONFIG_PEERS_SUFFIX_MAX_LENGTH", "5");
        assertThat(load().get(SUFFIX)).isEqualTo(5);
        workspace.option("peersSuffixMaxLength", 6);
        assertThat(load().get(SUFFIX)).isEqualTo(6);
    }

    @ParameterizedTest
    @CsvSource({
        "pnpm@9.15.9,9,true,false",
        "pnpm@10.1.0+sha512.ab,10,true,true",
        "pnpm@11.0.0,11,false,true",
        "pnpm@13.0.0,12,false,true",
        "yarn@4.0.0,12,true,true"
    })
    void thePinDecidesWhichFilesCount(String pin, int major, boolean old, boolean yaml) throws IOException {
        workspace
                .project(".", "{packageManager: '" + pin + "', pnpm: {overrides: {a: '1'}}}")
                .file(".npmrc", "link-workspace-packages=deep\nregistry=https://npm.test/")
                .settings("dedupePeers: true");
        Settings settings = load();
        assertThat(settings.pnpmMajor()).isEqualTo(major);
        assertThat(settings.isSet(ResolveSettings.OVERRIDES)).isEqualTo(old);
        assertThat(settings.isSet(ResolveSettings.LINK_WORKSPACE_PACKAGES)).isEqualTo(old);
        assertThat(settings.get(ResolveSettings.DEDUPE_PEERS)).isEqualTo(yaml);
        assertThat(settings.get(NetworkSettings.REGISTRY)).contains("https://npm.test/");
        assertThat(warnings()).hasSize(old && yaml ? 0 : 1).allMatch(text -> text.contains("does not read it here"));
    }

    @Test
    void anUnpinnedWorkspaceThatNeedsAnOldLocationGetsTheOldLayout() throws IOException {
        workspace.file(".npmrc", "auto-install-peers=true\nsave-exact=true").settings("dedupePeers: true");
        assertThat(load().layoutMajor()).isEqualTo(12);
        workspace.file(".npmrc", "link-workspace-packages=true");
        assertThat(load().layoutMajor()).isEqualTo(10);
        assertThat(load().pnpmMajor()).isEqualTo(12);
    }

    @Test
    void refusesAPinWhoseLockfileIsTooOld() {
        workspace.project(".", "{packageManager: 'pnpm@8.15.0'}");
        assertThatThrownBy(this::load).hasMessageContainingAll("package.json:2", "pnpm 8.15.0", "version 6");
    }

    @Test
    void npmsRegistryVariableYieldsToFiles() throws IOException {
        workspace.variable("npm_config_registry", "https://variable.test/");
        assertThat(load().get(NetworkSettings.REGISTRY)).contains("https://variable.test/");
        workspace.file("../home/.npmrc", "registry=https://user.test/");
        assertThat(load().get(NetworkSettings.REGISTRY)).contains("https://user.test/");
    }

    @Test
    void onlyTheUsersFilesPutVariablesIntoCredentials() throws IOException {
        workspace
                .variable("TOKEN", "s3cret")
                .file(".npmrc", "\n//theirs.test/:_authToken=${TOKEN}\nregistry=https://${TOKEN}.test/")
                .file("../home/.npmrc", "//mine.test/:_authToken=${TOKEN}");
        assertThat(load().registryEntries())
                .extracting(entry -> entry.key() + "=" + entry.text())
                .containsExactly("//mine.test/:_authToken=s3cret");
        assertThat(warnings())
                .hasSize(2)
                .first()
                .asString()
                .contains(".npmrc:2", "~/.npmrc", "serverId")
                .doesNotContain("s3cret");
    }

    @Test
    void theRepositoryCannotDeclareItselfTrusted() throws IOException {
        workspace
                .variable("TOKEN", "s3cret")
                .file(".npmrc", "//host.test/:_authToken=${TOKEN}")
                .settings("npmrcAuthFile: .npmrc");
        assertThat(load().registryEntries()).isEmpty();
        workspace.variable("pnpm_config_npmrc_auth_file", ".npmrc");
        assertThat(load().registryEntries()).extracting(Entry::text).containsExactly("s3cret");
    }

    @ParameterizedTest
    @CsvSource({"${SET},1", "${UNSET-2},2", "${EMPTY:-3},3", "4${EMPTY-9},4", "5${UNSET?},5", "${UNSET},1000"})
    void expandsPlaceholders(String written, int value) throws IOException {
        workspace.variable("SET", "1").variable("EMPTY", "").settings("peersSuffixMaxLength: " + written);
        assertThat(load().get(SUFFIX)).isEqualTo(value);
    }

    @Test
    void splitsListsAtCommasOutsideBraces() throws IOException {
        workspace.option("filter", "a, {./x/{b,c}}..., [main]");
        assertThat(load().get(WorkspaceSettings.FILTER)).containsExactly("a", "{./x/{b,c}}...", "[main]");
    }

    @Test
    void reportsAllBadValuesTogether() {
        workspace.settings(
                "dedupePeers: maybe\nlinkWorkspacePackages: depp\npeersSuffixMaxLength: [1]\ninclude: [more.yaml]");
        assertThatThrownBy(this::load)
                .hasMessageContainingAll(
                        "4 problems",
                        "yaml:3: dedupePeers must be true or false",
                        "Did you mean \"deep\"",
                        "yaml:5",
                        "include is not supported");
    }

    @Test
    void warnsAboutMisspeltNames() throws IOException {
        workspace
                .settings("dedupPeers: true\nx-anchors: 1\nupdateNotifier: false")
                .file(".npmrc", "fund=false\nauto-instal-peers=false")
                .option("filtre", "a");
        load();
        assertThat(warnings())
                .satisfiesExactly(
                        option -> assertThat(option).contains("-Djspnpm.filtre", "\"filter\""),
                        yaml -> assertThat(yaml).contains("pnpm-workspace.yaml:3", "\"dedupePeers\""),
                        npmrc -> assertThat(npmrc).contains(".npmrc:2", "\"autoInstallPeers\""));
    }

    @Test
    void readsGroupedFormsAndResolutions() throws IOException {
        workspace.project(".", "{resolutions: {a: '1', b: '1'}, pnpm: {overrides: {b: '2'}}}");
        assertThat(load().get(ResolveSettings.OVERRIDES).textEntries()).isEqualTo(Map.of("a", "1", "b", "2"));
        workspace.settings("overrides:\n  rules: {c: '3'}\n  unused: warn");
        assertThat(load().get(ResolveSettings.OVERRIDES).textEntries()).isEqualTo(Map.of("c", "3"));
    }

    @Test
    void resolvesPathsFromTheirSource() throws IOException {
        workspace.file("../home/.npmrc", "store-dir=store").settings("cacheDir: ~/cache");
        assertThat(load().get(StoreSettings.STORE_DIR)).contains(workspace.path("../home/store"));
        assertThat(load().get(StoreSettings.CACHE_DIR)).contains(workspace.path("../home/cache"));
    }

    @Test
    void theFingerprintFollowsValuesAndNotTheSelection() throws IOException {
        String before = load().fingerprint();
        workspace.option("filter", "a");
        assertThat(load().fingerprint()).isEqualTo(before);
        workspace.settings("overrides: {a: '1'}");
        assertThat(load().fingerprint()).isNotEqualTo(before);
    }

    @Test
    void parsesTheIniDialect() {
        Mapping parsed = Npmrc.parse(
                "; note\r\n a = b ; note\rflag\nlist[]=1\nlist[]='2 # 3'\nq=\"x\\ny\"\nw=\"C:\\Users\"\ne=a\\#b\n[section]\nlate=1");
        assertThat(parsed)
                .hasToString(
                        "{\"a\":\"b\",\"flag\":\"true\",\"q\":\"x\\ny\",\"w\":\"C:\\\\Users\",\"e\":\"a#b\",\"list\":[\"1\",\"2 # 3\"]}");
        assertThat(parsed.line("flag")).isEqualTo(3);
    }
}
