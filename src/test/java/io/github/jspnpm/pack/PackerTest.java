package io.github.jspnpm.pack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackerTest {
    private TestWorkspace workspace;

    @BeforeEach
    void create(@TempDir Path folder) {
        workspace = new TestWorkspace(folder).project("packages/app", "{name:'app',version:'1.0.0'}");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void bytesDependOnNeitherTimesNorPermissionsNorPlace(@TempDir Path elsewhere) throws IOException {
        workspace.file("packages/app/a.js", "a").file("packages/app/b.js", "b");
        TestWorkspace other = new TestWorkspace(elsewhere, "my [checkout]")
                .file("packages/app/b.js", "b")
                .file("packages/app/a.js", "a")
                .project("packages/app", "{name:'app',version:'1.0.0'}");
        Files.setLastModifiedTime(other.path("packages/app/a.js"), FileTime.fromMillis(0));
        Files.setPosixFilePermissions(other.path("packages/app/a.js"), PosixFilePermissions.fromString("rw-------"));
        Path file = Packing.all(workspace).get(0).file();
        assertThat(file)
                .isEqualTo(workspace.path("target/jspnpm/app-1.0.0.tgz"))
                .hasSameBinaryContentAs(Packing.all(other).get(0).file());
    }

    @Test
    void keepsLongAndAccentedPathsAndContentOfEverySize() throws IOException {
        Map<String, String> files =
                new TreeMap<>(Map.of("caf\u00e9 \u65e5\u672c.js", "x", "long/".repeat(60) + "f.js", "y"));
        for (int size : new int[] {0, 511, 512, 513, 32 * 1024, 100_001}) {
            files.put("size" + size, "0123456789".repeat(10_001).substring(0, size));
        }
        for (int length = 78; length < 96; length++) {
            files.put("\u00e9" + "n".repeat(length), "z");
        }
        files.forEach((path, text) -> workspace.file("packages/app/" + path, text));
        assertThat(Packing.app(workspace).files()).containsAllEntriesOf(files).hasSize(files.size() + 1);
    }

    @Test
    void privateProjectsNeedTheirName() throws IOException {
        workspace
                .project("packages/site", "{name:'site',version:'1.0.0',private:true}")
                .project("packages/bare", "{name:'bare'}");
        assertThat(Packing.all(workspace)).extracting(Tarball::name).containsExactly("app");
        assertThat(workspace.events().infos()).contains("Skipped bare: it has no version");
        assertThat(Packing.all(workspace.option("filter", "site")))
                .extracting(Tarball::name)
                .containsExactly("site");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void marksCommandsAndKeepsModesAndInnerLinks() throws IOException {
        app("bin:{a:'./bin/a.js'},publishConfig:{executableFiles:['shim.sh']}");
        for (String path : List.of("bin/a.js", "src/bin/a.js", "shim.sh", "run.sh", "../../outside")) {
            workspace.file("packages/app/" + path, "");
        }
        Files.setPosixFilePermissions(
                workspace.path("packages/app/run.sh"), PosixFilePermissions.fromString("rwx------"));
        Files.createSymbolicLink(workspace.path("packages/app/in"), Path.of("bin"));
        Files.createSymbolicLink(workspace.path("packages/app/out"), workspace.path("outside"));
        Files.createSymbolicLink(workspace.path("LICENSE"), workspace.path("outside"));
        assertThat(Packing.app(workspace).paths())
                .containsExactly("bin/a.js*", "in>bin", "package.json", "run.sh*", "shim.sh*", "src/bin/a.js");
    }

    @Test
    void refusesACommandWithAWindowsShebang() {
        app("directories:{bin:'bin'}").file("packages/app/bin/a.js", "#!/usr/bin/env node\r\n");
        assertThatThrownBy(() -> Packing.all(workspace))
                .hasMessageContaining("packages/app/bin/a.js:1")
                .hasMessageContaining("ERR_PNPM_BIN_CRLF");
    }

    @Test
    void borrowsTheRootLicenceOnlyWithoutOneOfItsOwn() throws IOException {
        workspace.file("LICENSE.md", "root").file("LICENSE-MIT", "").file("packages/app/license16.json", "{}");
        assertThat(Packing.app(workspace).paths()).containsExactly("LICENSE.md", "license16.json", "package.json");
        assertThat(Packing.app(workspace.file("packages/app/COPYING", "own")).paths())
                .doesNotContain("LICENSE.md");
    }

    @Test
    void packsThePublishDirectoryWithItsOwnManifest() throws IOException {
        app("publishConfig:{directory:'dist'}").file("packages/app/src.ts", "").file(".gitignore", "dist\n");
        assertThatThrownBy(() -> Packing.all(workspace)).hasMessageContaining("no package.json in packages/app/dist");
        workspace
                .file("packages/app/dist/package.yaml", "name: built\nversion: 2.0.0+7\n")
                .file("packages/app/dist/a.js", "");
        assertThat(Packing.app(workspace).paths()).containsExactly("a.js", "package.json");
        assertThat(workspace.path("target/jspnpm/built-2.0.0.tgz")).exists();
    }

    @ParameterizedTest
    @ValueSource(strings = {"../../../outside", "link"})
    @DisabledOnOs(OS.WINDOWS)
    void aPublishDirectoryStaysInsideTheWorkspace(String directory) throws IOException {
        app("publishConfig:{directory:'" + directory + "'}").project("../outside", "{name:'lib',version:'1.0.0'}");
        Files.createSymbolicLink(workspace.path("packages/app/link"), Path.of("../../../outside"));
        assertThatThrownBy(() -> Packing.app(workspace)).hasMessageContaining("ERR_PNPM_INVALID_PUBLISH_DIRECTORY");
    }

    @Test
    void warnsOfSecrets() throws IOException {
        String key = "-----BEGIN RSA " + "PRIVATE KEY-----\nnone\n";
        Map.of(
                        ".env",
                        "",
                        "conf/.env.production",
                        "",
                        ".env.example",
                        "",
                        "tls.pem",
                        key,
                        "account.json",
                        key,
                        "ca.pem",
                        "-----BEGIN CERTIFICATE-----",
                        "parse.js",
                        key,
                        "store.p12",
                        "")
                .forEach((path, text) -> workspace.file("packages/app/" + path, text));
        assertThat(Packing.app(workspace).paths()).hasSize(9);
        assertThat(workspace.events().warnings())
                .map(warning -> warning.substring("packages/app/".length(), warning.indexOf(':')))
                .containsExactlyInAnyOrder(".env", "conf/.env.production", "tls.pem", "account.json", "store.p12");
    }

    @Test
    void bundlesWhatIsInstalledAndWarnsOfTheRest() throws IOException {
        app("bundleDependencies:['a','gone']").project("node_modules/a", "{name:'a'}");
        assertThat(Packing.app(workspace).paths()).containsExactly("node_modules/a/package.json", "package.json");
        assertThat(workspace.events().warnings())
                .singleElement()
                .asString()
                .contains("lacks its bundled dependency gone");
    }

    @Test
    void aProjectThatIsAModuleDoesNotPackMavensOutputOrItself() throws IOException {
        workspace
                .project(".", "{name:'root',version:'1.0.0'}")
                .file("target/classes/A.class", "")
                .option("filter", "root");
        assertThat(Packing.all(workspace).get(0).paths()).noneMatch(path -> path.startsWith("target/"));
        workspace.project(".", "{name:'root',version:'1.0.0',files:['target']}");
        assertThat(Packing.all(workspace).get(0).paths()).containsExactly("package.json", "target/classes/A.class");
    }

    @Test
    void twoProjectsNeverShareAFile() {
        workspace
                .project("packages/a", "{name:'@a/b',version:'1.0.0'}")
                .project("packages/b", "{name:'a-b',version:'1.0.0'}");
        assertThatThrownBy(() -> Packing.all(workspace))
                .hasMessageContaining("packages/a and packages/b would both be packed as a-b-1.0.0.tgz");
    }

    @Test
    void ofTwinsTheLastIsPacked() throws IOException {
        workspace.project("packages/copy", "{name:'app',version:'1.0.0'}");
        assertThat(Packing.all(workspace))
                .extracting(tarball -> tarball.project().id())
                .containsExactly("packages/copy");
        assertThat(workspace.events().warnings()).singleElement().asString().contains("packages/app is not packed");
    }

    @Test
    void takesAPublishDirectoryElsewhereInTheWorkspace() throws IOException {
        app("publishConfig:{directory:'../../dist/app'}")
                .project("dist/app", "{name:'app',version:'1.0.0'}")
                .file("dist/app/a.js", "");
        assertThat(Packing.app(workspace).paths()).containsExactly("a.js", "package.json");
    }

    @Test
    void outNamesTheFileAndADryRunWritesNone() throws IOException {
        Packing.all(workspace.option("out", workspace.path("out/%v/%s.tgz")).option("dryRun", true));
        assertThat(workspace.path("out")).doesNotExist();
        assertThat(workspace.events().infos())
                .containsExactly("Would pack app@1.0.0: out/1.0.0/app.tgz (1 file)", "  package.json");
        Packing.all(workspace.withoutOption("dryRun"));
        assertThat(workspace.path("out/1.0.0/app.tgz")).exists();
    }

    private TestWorkspace app(String fields) {
        return workspace.project("packages/app", "{name:'app',version:'1.0.0'," + fields + "}");
    }
}
