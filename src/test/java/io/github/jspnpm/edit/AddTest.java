package io.github.jspnpm.edit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.error.JspnpmException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AddTest extends EditFixture {
    @ParameterizedTest
    @CsvSource({
        "foo, foo@^2.0.0, 2.0.0",
        "foo@1.0.0, foo@1.0.0, 1.0.0",
        "foo@1, foo@^1.2.0, 1.2.0",
        "foo@~1.0.0, foo@~1.0.5, 1.0.5",
        "foo@<2, foo@^1.2.0, 1.2.0",
        "foo@next, foo@3.0.0-rc.1, 3.0.0-rc.1",
        "npm:foo@1.0, foo@~1.0.5, 1.0.5",
        "foo@npm:@s/x, foo@npm:@s/x@^0.1.2, 0.1.2"
    })
    void savesAndInstallsTheResolvedVersion(String asked, String saved, String version) throws IOException {
        with(asked).add();
        assertThat(declared()).containsExactly(saved);
        assertThat(installed("foo")).isEqualTo(version);
    }

    @ParameterizedTest
    @CsvSource({
        "false,'',1.0.0", "false,~,~1.0.0", "false,^,^1.0.0",
        "true,'',workspace:1.0.0", "true,~,workspace:~1.0.0", "true,^,workspace:^1.0.0",
        "rolling,'',workspace:*", "rolling,~,workspace:~", "rolling,^,workspace:^"
    })
    void savesAProjectAsTheProtocolAndThePrefixSay(String protocol, String prefix, String saved) throws IOException {
        files.settings(
                "linkWorkspacePackages: true\nsaveWorkspaceProtocol: " + protocol + "\nsavePrefix: '" + prefix + "'\n");
        with("lib").add();
        assertThat(declared()).containsExactly("lib@" + saved);
        assertThat(files.path("packages/a/node_modules/lib").toRealPath()).isEqualTo(files.path("packages/lib"));
    }

    @Test
    void aDependencyKeepsItsFieldAndOperatorUnlessToldOtherwise() throws IOException {
        declare("devDependencies: {foo: '~1.0.0'}");
        with("foo@latest").add();
        assertThat(declared()).containsExactly("dev foo@~2.0.0");
        files.option("saveOptional", true).option("saveExact", true);
        with("foo,@s/x").add();
        assertThat(declared()).containsExactly("optional @s/x@0.1.2", "optional foo@~2.0.0");
        assertThat(files.read("packages/a/package.json")).doesNotContain("devDependencies");
    }

    @ParameterizedTest
    @CsvSource({"10.34.9, foo@1.2.0", "11.22.0, foo@^1.2.0"})
    void onlyPnpm10SavesALockedVersionAsItIsGiven(String pnpm, String saved) throws IOException {
        files.project(".", "{packageManager: 'pnpm@" + pnpm + "'}");
        with("foo@^1.0.0").add();
        with("foo@1.2.0").add();
        assertThat(declared()).containsExactly(saved);
    }

    @Test
    void aRangeThatSettlesOnWhatWasThereChangesNothing() throws IOException {
        declare("dependencies: {foo: '^1.2.0'}");
        with("foo@1").add();
        assertThat(declared()).containsExactly("foo@^1.2.0");
    }

    @ParameterizedTest
    @CsvSource({
        "@s/x@^1, @s/x, ^1",
        "jsr:@s/x, @s/x, jsr:latest",
        "workspace:lib@*, lib, workspace:*",
        "owner/repo#v1, '', github:owner/repo#v1",
        "git@git.example:a/b.git, '', git@git.example:a/b.git",
        "vendor/a.tgz, '', vendor/a.tgz",
        "a@https://files.example/a.tgz, a, https://files.example/a.tgz"
    })
    void tellsTheNameFromTheSpecifier(String text, String alias, String specifier) {
        assertThat(Request.parse(text)).isEqualTo(new Request(alias, specifier));
    }

    @Test
    void saveTypesAddsThemForPackagesWithoutTheirOwn() throws IOException {
        registry.add("typed@1.0.0", "'exports':{'.':{'types':'./index.d.ts'}}");
        registry.add("@types/typed@1.0.0");
        registry.add("@types/s__x@1.0.0");
        registry.add("@types/mid@1.0.0", "'deprecated':'a stub'");
        files.settings("saveTypes: true\n");
        with("@s/x,foo,mid,typed").add();
        assertThat(declared()).filteredOn(entry -> entry.contains("@types")).containsExactly("dev @types/s__x@^1.0.0");
    }

    @Test
    void theInstalledPeerOfAnUnselectedProjectStays() throws IOException {
        files.project("packages/b", "{peerDependencies: {foo: '*'}}");
        declare("dependencies: {foo: '1.0.0'}");
        install();
        with("foo@2.0.0").add();
        assertThat(lockfile()
                        .importers()
                        .get("packages/b")
                        .dependencies()
                        .get("foo")
                        .version())
                .isEqualTo("1.0.0");
    }

    @Test
    void savePeerWritesTwoFields() throws IOException {
        files.option("savePeer", true);
        with("foo@1").add();
        assertThat(declared()).containsExactly("dev foo@^1.2.0", "peer foo@^1.2.0");
    }

    @Test
    void aBareNameFollowsTheOtherProjects() throws IOException {
        files.project("packages/b", "{dependencies: {foo: '~1.0.0'}}");
        with("foo").add();
        assertThat(declared()).containsExactly("foo@~1.0.5");
    }

    @Test
    void pathsAndAddressesGetThePackagesOwnName() throws IOException {
        String url = registry.serve("files/any.tgz", registry.add("far@1.0.0").tarball());
        files.file("packages/a/near.tgz", registry.add("local@1.0.0").tarball());
        with("../lib,./near.tgz," + url).add();
        assertThat(declared()).containsExactly("far@" + url, "lib@link:../lib", "local@file:near.tgz");
    }

    @Test
    void writesTheCatalogBesideItsComments() throws IOException {
        files.settings("catalog:\n  # why\n  mid: 1.0.0\n").option("saveCatalog", true);
        with("foo@1,mid,../lib").add();
        assertThat(declared()).containsExactly("foo@catalog:", "lib@link:../lib", "mid@catalog:");
        assertThat(files.read("pnpm-workspace.yaml")).endsWith("catalog:\n  foo: ^1.2.0\n  # why\n  mid: 1.0.0\n");
    }

    @Test
    void aStrictCatalogTakesOnlyVersionsInItsRange() throws IOException {
        files.settings("catalogMode: strict\ncatalog:\n  foo: ^1.0.0\n");
        assertThatThrownBy(() -> with("foo@2.0.0").add())
                .hasMessageContaining("pnpm-workspace.yaml:5: foo@2.0.0 is not a version within ^1.0.0");
        with("foo@1.0.5").add();
        assertThat(declared()).containsExactly("foo@catalog:");
        assertThat(installed("foo")).isEqualTo("1.0.5");
        assertThat(files.read("pnpm-workspace.yaml")).contains("foo: ^1.0.5");
    }

    @Test
    void theRootNeedsConfirmingAmongSeveralPatterns() throws IOException {
        files.withoutOption("filter").file("pnpm-workspace.yaml", "packages: [packages/*, apps/*]");
        assertThatThrownBy(() -> with("foo").add()).hasMessageContaining("ERR_PNPM_ADDING_TO_ROOT");
        files.option("workspaceRoot", true).option("allowBuild", "foo,!mid").variable("CI", "true");
        with("foo").add();
        assertThat(files.read("package.json")).contains("\"foo\": \"^2.0.0\"");
        assertThat(files.read("pnpm-workspace.yaml")).endsWith("allowBuilds:\n  foo: true\n  mid: false");
        assertThat(declared()).isEmpty();
    }

    @Test
    void editsAYamlManifestInItsOwnForm() throws IOException {
        Files.delete(files.path("packages/a/package.json"));
        files.file("packages/a/package.yaml", "name: a # ours\r\n");
        with("@s/x").add();
        assertThat(files.read("packages/a/package.yaml"))
                .isEqualTo("name: a # ours\r\ndependencies:\r\n  '@s/x': ^0.1.2\r\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"@s/x,absent", "@s/x,needy", "@s/x,broken@1", "foo bar", "foo@catalog:none"})
    void leavesEveryFileAsItWasWhenItFails(String packages) throws IOException {
        registry.add("needy@1.0.0", "'dependencies':{'absent':'1'}");
        registry.add("broken@1.0.0").tarball("no archive".getBytes(UTF_8));
        files.option("saveCatalog", true).option("fetchRetries", 0);
        declare("dependencies: {mid: '1.0.0'}");
        install();
        List<String> names = List.of("packages/a/package.json", "pnpm-workspace.yaml", "pnpm-lock.yaml");
        List<String> before = new ArrayList<>();
        for (String name : names) {
            before.add(files.read(name));
        }
        assertThatThrownBy(() -> with(packages).add()).isInstanceOf(JspnpmException.class);
        for (String name : names) {
            assertThat(files.read(name)).isEqualTo(before.get(names.indexOf(name)));
        }
    }

    @Test
    void aBarePathAfterANameIsSavedAsALink() throws IOException {
        with("other@../lib").add();
        assertThat(declared()).containsExactly("other@link:../lib");
    }

    @Test
    void aFailureLeavesNoLockfileWhereThereWasNone() {
        registry.add("broken@1.0.0").tarball("no archive".getBytes(UTF_8));
        files.option("fetchRetries", 0);
        assertThatThrownBy(() -> with("broken@1").add()).isInstanceOf(JspnpmException.class);
        assertThat(files.path("pnpm-lock.yaml")).doesNotExist();
    }
}
