package io.github.jspnpm.edit.internal.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.lockfile.LockfileReader;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class OldPnpmImportTest extends ImportFixture {
    private static final String FIVE = """
            lockfileVersion: 5.4
            specifiers: {plugin: '1', leaf: '1', other: 'npm:a@1'}
            dependencies: {plugin: 1.0.0_leaf@1.1.0, leaf: 1.1.0, other: /a/1.0.0}
            packages:
              /a/1.0.0:
                dependencies: {leaf: 1.0.0}
              /leaf/1.0.0: {dev: false}
              /leaf/1.1.0: {dev: false}
              /plugin/1.0.0_leaf@1.1.0:
                peerDependencies: {leaf: ^1.0.0}
                dependencies: {leaf: 1.1.0}
            """;

    @Test
    void convertsVersion5AndKeepsACopy() throws IOException {
        files.project(".", "{dependencies: {plugin: '1', leaf: '1', other: 'npm:a@1'}}")
                .file("pnpm-lock.yaml", FIVE);
        assertThatThrownBy(() -> LockfileReader.parse(FIVE, "pnpm-lock.yaml")).hasMessageContaining("jspnpm:import");

        assertThat(importAndInstall())
                .contains(". > plugin 1.0.0(leaf@1.1.0)", ". > other a@1.0.0", "a@1.0.0 > leaf 1.0.0");
        assertThat(files.read("pnpm-lock.yaml.before-import")).isEqualTo(FIVE);
    }

    @Test
    void convertsVersion6WithItsPinAndTheSettingsInOldPlaces() throws IOException {
        files.settings("")
                .project(
                        ".",
                        "{packageManager: 'pnpm@8.15.0', engines: {pnpm: '^8'}, pnpm: {overrides: {leaf: '2.0.0'}}}")
                .file(".npmrc", "shamefully-hoist=true\n")
                .project("packages/lib", "{name: 'lib', version: '1.0.0'}")
                .project("packages/web", "{dependencies: {lib: '^1.0.0', a: '1'}}")
                .file("pnpm-lock.yaml", """
                        lockfileVersion: '6.0'
                        settings: {autoInstallPeers: true}
                        importers:
                          .: {}
                          packages/lib: {}
                          packages/web:
                            dependencies:
                              lib: {specifier: ^1.0.0, version: 'link:../lib'}
                              a: {specifier: '1', version: 1.0.0}
                        packages:
                          /a@1.0.0:
                            dependencies: {leaf: 2.0.0}
                          /leaf@2.0.0: {dev: false}
                        """);
        assertThatThrownBy(files::load).hasMessageContaining("jspnpm:import");

        assertThat(importAndInstall())
                .containsExactlyInAnyOrder(
                        "packages/web > lib link:../lib", "packages/web > a 1.0.0", "a@1.0.0 > leaf 2.0.0");
        assertThat(files.read("pnpm-workspace.yaml"))
                .contains("overrides:\n  leaf: 2.0.0\n", "shamefullyHoist: true\n");
        assertThat(files.read("package.json")).doesNotContain("8");
    }
}
