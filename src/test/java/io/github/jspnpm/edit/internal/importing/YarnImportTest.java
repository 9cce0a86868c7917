package io.github.jspnpm.edit.internal.importing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class YarnImportTest extends ImportFixture {
    private static final String BERRY = "__metadata:\n  version: 8\n";

    /** @param dependency as {@code alias: range}, or empty */
    private static String berry(String keys, String resolution, String version, String dependency) {
        return "\n\"" + keys + "\":\n  version: " + version + "\n  resolution: \"" + resolution + "\"\n"
                + (dependency.isEmpty() ? "" : "  dependencies:\n    " + dependency + "\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n"})
    void readsTheClassicLockfileWithResolutionsAndWorkspaces(String lineEnd) throws IOException {
        files.project(".", """
                {name: 'root', packageManager: 'yarn@1.22.22', workspaces: {packages: ['packages/*']},
                 scripts: {preinstall: 'echo only-allow yarn'},
                 dependencies: {a: '^1.0.0', leaf: '^1.1.0', other: 'npm:b@^1.0.0', plugin: '1'}, resolutions: {'**/leaf': '2.0.0'}}""")
                .project("packages/lib", "{name: 'lib', version: '1.0.0'}")
                .project("packages/web", "{name: 'web', dependencies: {lib: '^1.0.0'}}")
                .file("yarn.lock", "\uFEFF" + """
                        # yarn lockfile v1

                        a@^1.0.0:
                          version "1.0.0"
                          dependencies:
                            leaf "^1.0.0"

                        leaf@2.0.0, leaf@^1.0.0:
                          version "2.0.0"

                        leaf@^1.1.0:
                          version "1.1.0"

                        "other@npm:b@^1.0.0":
                          version "1.0.0"
                          dependencies:
                            leaf "^1.0.0"

                        plugin@1:
                          version "1.0.0"
                        """.replace("\n", lineEnd));

        assertThat(importAndInstall())
                .containsExactlyInAnyOrder(
                        ". > a 1.0.0",
                        ". > leaf 1.1.0",
                        ". > other b@1.0.0",
                        ". > plugin 1.0.0(leaf@1.1.0)",
                        "packages/web > lib link:../lib",
                        "a@1.0.0 > leaf 2.0.0",
                        "b@1.0.0 > leaf 2.0.0",
                        "plugin@1.0.0(leaf@1.1.0) > leaf 1.1.0");
        assertThat(files.read("package.json")).doesNotContain("packageManager").contains("only-allow pnpm");
        assertThat(infos()).contains("which was yarn@1.22.22", "every locked version kept");
    }

    @Test
    void keepsVersionsBelowALocalArchiveAndAnEditedRange() throws IOException {
        files.file(
                        "vendor/z.tgz",
                        registry.add("z@1.0.0", "'dependencies':{'leaf':'^1.1.0'}")
                                .tarball())
                .project(".", "{dependencies: {z: 'file:./vendor/z.tgz', a: '>=1'}}")
                .file("yarn.lock", """
                        a@^1.0.0:
                          version "1.0.0"
                          dependencies:
                            leaf "^1.0.0"
                        leaf@^1.0.0:
                          version "1.0.0"
                        leaf@^1.1.0:
                          version "1.1.0"
                        "z@file:./vendor/z.tgz":
                          version "1.0.0"
                          dependencies:
                            leaf "^1.1.0"
                        """);

        assertThat(importAndInstall())
                .contains(". > a 1.0.0", "a@1.0.0 > leaf 1.0.0", "z@file:vendor/z.tgz > leaf 1.1.0");
        assertThat(warnings()).isEmpty();
    }

    @Test
    void translatesBerrysProtocols() throws IOException {
        registry.add("text@1.0.0").file("a.txt", "old\n");
        registry.add("text@1.1.0");
        String patch = "patch:text@npm%3A1.0.0#~/.yarn/patches/text.patch";
        files.project(
                        ".",
                        "{name: 'root', workspaces: ['packages/*'], dependencies: {text: '" + patch
                                + "', lib: 'workspace:packages/lib', near: 'portal:./near', b: 'catalog:'}}")
                .project("packages/lib", "{name: 'lib', workspaces: ['inner']}")
                .project("packages/lib/inner", "{name: 'inner', dependencies: {lib: 'workspace:^'}}")
                .project("near", "{name: 'near', version: '1.0.0', dependencies: {leaf: '^1.1.0'}}")
                .file(".yarnrc.yml", "catalog:\n  b: ^1.0.0\nnpmAuthToken: hush\n")
                .file(
                        ".yarn/patches/text.patch",
                        "diff --git a/a.txt b/a.txt\n--- a/a.txt\n+++ b/a.txt\n@@ -1 +1 @@\n-old\n+new\n")
                .file(
                        "yarn.lock",
                        BERRY
                                + berry("b@npm:^1.0.0", "b@npm:1.0.0", "1.0.0", "leaf: \"npm:^1.0.0\"")
                                + berry("leaf@npm:^1.0.0", "leaf@npm:1.0.0", "1.0.0", "")
                                + berry("leaf@npm:^1.1.0", "leaf@npm:1.1.0", "1.1.0", "")
                                + berry(
                                        "lib@workspace:^, lib@workspace:packages/lib",
                                        "lib@workspace:packages/lib",
                                        "0.0.0-use.local",
                                        "")
                                + berry(
                                        "near@portal:./near::locator=root%40workspace%3A.",
                                        "near@portal:./near::locator=root%40workspace%3A.",
                                        "0.0.0-use.local",
                                        "leaf: ^1.1.0")
                                + berry("root@workspace:.", "root@workspace:.", "0.0.0-use.local", "")
                                + berry("text@npm:1.0.0", "text@npm:1.0.0", "1.0.0", "")
                                + berry("text@" + patch, "text@" + patch + "::version=1.0.0&hash=abc", "1.0.0", ""));

        assertThat(importAndInstall())
                .contains(
                        ". > lib link:packages/lib",
                        "packages/lib/inner > lib link:..",
                        ". > b 1.0.0",
                        "b@1.0.0 > leaf 1.0.0",
                        "near@file:near > leaf 1.1.0");
        assertThat(files.read("node_modules/text/a.txt")).isEqualTo("new\n");
        assertThat(infos()).contains("every locked version kept");
        assertThat(warnings())
                .contains(".yarnrc.yml:3: npmAuthToken is not carried over")
                .doesNotContain("hush");
    }

    @Test
    void aResolutionForOneRangeMovesNoOther() throws IOException {
        registry.add("c@1.0.0", "'dependencies':{'leaf':'^1.1.0'}");
        files.project(
                        ".",
                        "{name: 'root', dependencies: {a: '1', c: '1', leaf: '~1.1.0'}, resolutions: {'leaf@npm:^1.0.0': 'npm:2.0.0'}}")
                .file(
                        "yarn.lock",
                        BERRY
                                + berry("a@npm:1", "a@npm:1.0.0", "1.0.0", "leaf: \"npm:^1.0.0\"")
                                + berry("c@npm:1", "c@npm:1.0.0", "1.0.0", "leaf: \"npm:^1.1.0\"")
                                + berry("leaf@npm:2.0.0", "leaf@npm:2.0.0", "2.0.0", "")
                                + berry("leaf@npm:^1.1.0, leaf@npm:~1.1.0", "leaf@npm:1.1.0", "1.1.0", ""));

        assertThat(importAndInstall()).contains("a@1.0.0 > leaf 2.0.0", "c@1.0.0 > leaf 1.1.0", ". > leaf 1.1.0");
        assertThat(warnings()).isEmpty();
    }

    @Test
    void carriesOverExtensionsAndWhichScriptsRan() throws IOException {
        registry.add("on@1.0.0", "'scripts':{'postinstall':'echo'}");
        registry.add("off@1.0.0", "'scripts':{'postinstall':'exit 1'}");
        files.project(".", "{dependencies: {on: '1', off: '1'}, dependenciesMeta: {'on@1.0.0': {built: true}}}")
                .file(
                        ".yarnrc.yml",
                        "enableScripts: false\npackageExtensions:\n  'off@*':\n    dependencies:\n      'on': '*'\n")
                .file(
                        "yarn.lock",
                        BERRY
                                + berry("on@npm:1, on@npm:*", "on@npm:1.0.0", "1.0.0", "")
                                + berry("off@npm:1", "off@npm:1.0.0", "1.0.0", ""));

        assertThat(importAndInstall()).contains("off@1.0.0 > on 1.0.0");
        assertThat(infos()).contains("allowBuilds: {off: false, on: true}");
    }
}
