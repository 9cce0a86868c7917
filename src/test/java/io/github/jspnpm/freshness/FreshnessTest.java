package io.github.jspnpm.freshness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.config.internal.pnpm.PnpmDialect;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.lockfile.Lockfile;
import io.github.jspnpm.lockfile.LockfileReader;
import io.github.jspnpm.testing.TestWorkspace;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FreshnessTest {
    private static final String LOCKFILE = """
            lockfileVersion: '9.0'
            settings: {autoInstallPeers: true, excludeLinksFromLockfile: false}
            catalogs: {default: {y: {specifier: ^2.0.0, version: 2.0.0}}}
            importers:
              packages/app:
                dependencies:
                  lib: {specifier: ^1.0.0, version: 'link:../lib'}
                  local: {specifier: 'file:../../local', version: 'file:local'}
                  x: {specifier: ^1.0.0, version: 1.2.0}
                devDependencies:
                  y: {specifier: 'catalog:', version: 2.0.0}
              packages/lib: {}
            packages:
              local@file:local: {resolution: {directory: local, type: directory}}
              x@1.2.0: {resolution: {integrity: sha512-x}}
              y@2.0.0: {resolution: {integrity: sha512-y}}
            snapshots:
              local@file:local: {dependencies: {x: 1.2.0}}
              x@1.2.0: {}
              y@2.0.0: {}
            """;

    private TestWorkspace files;

    @BeforeEach
    void write(@TempDir Path temporary) {
        files = new TestWorkspace(temporary)
                .settings("linkWorkspacePackages: true\ncatalog:\n  y: ^2.0.0\n#more\n")
                .project(
                        "packages/app",
                        "{name: 'app', dependencies: {x: '^1.0.0', lib: '^1.0.0', local: 'file:../../local'}, devDependencies: {y: 'catalog:'}}")
                .project("packages/lib", "{name: 'lib', version: '1.0.0'}")
                .project("local", "{name: 'local', dependencies: {x: '1'}}")
                .file("pnpm-lock.yaml", LOCKFILE);
    }

    @Test
    void fitsAsWritten() throws IOException {
        assertThat(check()).isEqualTo(new Freshness(List.of(), List.of(), true));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            packages/app/package.json | "x": "^1.0.0" | "x": "^1" | packages/app/package.json:4: app asks for x@^1 in dependencies, but the lockfile has ^1.0.0
            packages/app/package.json | "x": "^1.0.0", | `` | app no longer depends on x@^1.0.0
            packages/app/package.json | devDep | optionalDep | has it in another field
            packages/lib/package.json | "name" | "peerDependencies": {"z": "1"}, "name" | z@1 in peerDependencies, but the lockfile does not have it
            packages/lib/package.json | 1.0.0 | 2.0.0 | the linked project packages/lib now has version 2.0.0
            packages/lib/package.json | "name" | "publishConfig": {"directory": "dist"}, "name" | publishConfig.directory of lib has changed
            packages/app/package.json | "name" | "dependenciesMeta": {"lib": {"injected": true}}, "name" | dependenciesMeta of app has changed
            local/package.json | "1" | "2" | local/package.json:4: The lockfile does not have x@2
            local/package.json | "x": "1" | `` | still has x for the copy
            pnpm-workspace.yaml | ^2.0.0 | ^2.1.0 | pnpm-workspace.yaml:5: y in the catalog "default" is ^2.1.0, but ^2.0.0 in the lockfile
            pnpm-workspace.yaml | #more | autoInstallPeers: false | pnpm-workspace.yaml:6: autoInstallPeers is false, but true
            pnpm-workspace.yaml | #more | projectScopedOptionalPeers: true | projectScopedOptionalPeers is true
            pnpm-workspace.yaml | #more | lockfile: {includeResolutionSettings: true} | linkWorkspacePackages is true, but not set
            pnpm-workspace.yaml | #more | dedupePeers: true | dedupePeers is true
            pnpm-workspace.yaml | #more | overrides: {z: 1.0.0} | z in overrides is 1.0.0, but not set
            pnpm-workspace.yaml | #more | packageExtensions: {z: {dependencies: {w: '1'}}} | packageExtensions has changed
            pnpm-workspace.yaml | #more | ignoredOptionalDependencies: [z] | ignoredOptionalDependencies is [z]
            pnpm-workspace.yaml | #more | patchedDependencies: {x: local/package.json} | The patch for x in patchedDependencies is not in the lockfile
            pnpm-lock.yaml | 1.2.0 | 3.0.0 | the lockfile resolves that to 3.0.0
            pnpm-lock.yaml | ^2.0.0, version: 2.0.0 | ^2.0.0, version: 2.5.0 | 2.0.0 for the project but 2.5.0 for the catalog
            pnpm-lock.yaml | y@2.0.0: {} | `` | no entry for y@2.0.0
            pnpm-lock.yaml | packages/app: | packages/old: | does not list the project app
            """)
    void refuses(String file, String before, String after, String message) throws IOException {
        edit(file, before, after);
        Freshness freshness = check();
        assertThat(freshness.problems()).anyMatch(problem -> problem.toString().contains(message));
        assertThat(freshness.upToDate()).isFalse();
    }

    @Test
    void newEmptyProjectsAndUnlockedOptionalsOnlyMakeItStale() throws IOException {
        files.project("packages/empty", "{}");
        assertThat(check()).isEqualTo(new Freshness(List.of(), List.of(), false));
        edit("packages/lib/package.json", "\"name\"", "\"optionalDependencies\": {\"z\": \"1\"}, \"name\"");
        assertThat(check().problems()).isEmpty();
        assertThat(check().warnings()).singleElement().asString().contains("The lockfile lacks z");
    }

    @Test
    void showsNoSecretOfADependencysAddress() throws IOException {
        String address = "https://me:hush@files.test/";
        edit("packages/app/package.json", "\"x\": \"^1.0.0\"", "\"x\": \"" + address + "new.tgz\"");
        edit("pnpm-lock.yaml", "^1.0.0, version: 1.2.0", "'" + address + "old.tgz', version: '" + address + "old.tgz'");
        edit("pnpm-workspace.yaml", "#more", "overrides: {z: '" + address + "z.tgz'}");

        assertThat(check().problems().toString())
                .contains("asks for x@https://files.test/new.tgz", "has https://files.test/old.tgz", "files.test/z.tgz")
                .doesNotContain("hush");
    }

    @Test
    void onlySelectedProjectsGiveProblems() throws IOException {
        edit("packages/app/package.json", "\"x\"", "\"z\"");
        Workspace workspace = files.load();
        assertThat(Freshness.check(workspace, workspace.root(), lockfile(), workspace.named("lib")))
                .isEqualTo(new Freshness(List.of(), List.of(), false));
    }

    @Test
    void olderPnpmAcceptsALinkThatLeftItsRange() throws IOException {
        files.project(".", "{packageManager: 'pnpm@10.0.0'}")
                .project("packages/lib", "{name: 'lib', version: '2.0.0'}");
        assertThat(check()).isEqualTo(new Freshness(List.of(), List.of(), false));
    }

    @Test
    void olderPnpmWantsEveryOptionalOfEveryProjectLocked() throws IOException {
        files.project(".", "{packageManager: 'pnpm@10.0.0'}")
                .project("packages/lib", "{name: 'lib', version: '1.0.0', optionalDependencies: {z: '1'}}");
        Workspace workspace = files.load();
        assertThat(Freshness.check(workspace, workspace.root(), lockfile(), workspace.named("app"))
                        .problems())
                .singleElement()
                .asString()
                .contains("z@1 in optionalDependencies");
    }

    @Test
    void aPatchMayHaveTheHashOfAnyPnpmButMustBeInTheKeys() throws IOException {
        edit("pnpm-workspace.yaml", "#more", "patchedDependencies: {y@2: y.patch}");
        files.file("y.patch", "one\ntwo\n");
        String hash = "ecklmao2vq6wr5no2uotyihxzu";
        edit(
                "pnpm-lock.yaml",
                "importers:",
                "patchedDependencies: {y@2: {hash: " + hash + ", path: y.patch}}\nimporters:");
        assertThat(check().problems()).extracting(Problem::code).containsExactly("ERR_PNPM_INCONSISTENT_PATCH_HASH");

        edit("pnpm-lock.yaml", "'catalog:', version: 2.0.0", "'catalog:', version: 2.0.0(patch_hash=" + hash + ")");
        edit("pnpm-lock.yaml", "y@2.0.0: {}", "y@2.0.0(patch_hash=" + hash + "): {}");
        assertThat(check().upToDate()).isTrue();

        files.file("y.patch", "three\n");
        assertThat(check().problems()).singleElement().asString().contains("y@2 in patchedDependencies has changed");
    }

    @Test
    void aPnpmfileMustBeTheLockedOneAndThenExcusesWhatItNames() throws IOException {
        String hook = "exports.hooks = {readPackage(p) { delete p.dependencies.zed; return p }}";
        files.file(".pnpmfile.cjs", hook);
        assertThat(check().problems()).singleElement().asString().contains("pnpmfileChecksum");

        String checksum = Checksums.ofPnpmfiles(List.of(hook.getBytes(UTF_8)), PnpmDialect.ofMajor(12));
        edit("pnpm-lock.yaml", "importers:", "pnpmfileChecksum: " + checksum + "\nimporters:");
        edit("packages/app/package.json", "\"x\"", "\"zed\": \"1\", \"x\"");
        assertThat(check().upToDate()).isTrue();
        assertThat(check().warnings()).singleElement().asString().contains("zed@1");
    }

    @Test
    void spellingsOfOneRepositoryAreOneSpecifier() {
        assertThat(Specifiers.same("git://host.example/a/b#v1", "git+https://host.example/a/b.git#v1"))
                .isTrue();
        assertThat(Specifiers.same("a/b", "github:a/b")).isTrue();
        assertThat(Specifiers.same("a/b#v1", "github:a/b#v2")).isFalse();
    }

    @Test
    void theMostExactPatchKeyWins() throws IOException {
        files.file("p", "").settings("patchedDependencies: {x: p, x@1: p, x@1.0.0: p, x@~1.5: p}");
        Patches patches = Patches.of(files.load());
        assertThat(Stream.of("1.0.0", "1.1.0", "2.0.0")
                        .map(version ->
                                requireNonNull(patches.find("x", version)).key()))
                .containsExactly("x@1.0.0", "x@1", "x");
        assertThatThrownBy(() -> patches.find("x", "1.5.0")).hasMessageContaining("Both x@1 and x@~1.5");
    }

    private void edit(String file, String before, String after) throws IOException {
        assertThat(files.read(file)).contains(before);
        files.file(file, files.read(file).replace(before, after));
    }

    private Lockfile lockfile() throws IOException {
        return LockfileReader.parse(files.read("pnpm-lock.yaml"), "pnpm-lock.yaml");
    }

    private Freshness check() throws IOException {
        Workspace workspace = files.load();
        return Freshness.check(workspace, workspace.root(), lockfile(), workspace.projects());
    }
}
