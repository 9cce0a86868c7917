package io.github.jspnpm.edit.internal.importing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.install.Installer;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NpmImportTest extends ImportFixture {
    private static final String A = "'~a': {version: '1.0.0', dependencies: {leaf: '^1.0.0'}},";
    private static final String B = "'~b': {version: '1.0.0', dependencies: {leaf: '^1.0.0'}},";

    private void project(String dependencies, String fields, String packages) {
        files.project(".", "{name: 'root', dependencies: {" + dependencies + "}, " + fields + "}");
        npmLock("'': {dependencies: {" + dependencies + "}}, " + packages);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "packageManager: 'pnpm@9.15.9'", "packageManager: 'pnpm@10.34.9'"})
    void keepsEachEdgeWhereOneRangeHasTwoVersions(String pin) throws IOException {
        project("a: '^1.0.0', b: '*', other: 'npm:leaf@^1.0.0', leaf: 'latest'", pin, A + B + """
                '~leaf': {version: '1.1.0'}, '~b/~leaf': {version: '1.0.0'}, '~other': {name: 'leaf', version: '1.0.0'}""");

        assertThat(importAndInstall())
                .containsExactlyInAnyOrder(
                        ". > a 1.0.0",
                        ". > b 1.0.0",
                        ". > leaf 1.1.0",
                        ". > other leaf@1.0.0",
                        "a@1.0.0 > leaf 1.1.0",
                        "b@1.0.0 > leaf 1.0.0");
        assertThat(infos()).contains("4 packages from package-lock.json, with every locked version kept");
        assertThat(warnings()).isEmpty();
        assertThat(files.path("package-lock.json")).exists();
        assertThat(files.path("pnpm-workspace.yaml")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "packageManager: 'pnpm@10.34.9'"})
    void keepsThePeersThatNpmInstalledAndOptionalPackagesOfOtherPlatforms(String pin) throws IOException {
        registry.add("native@1.0.0", "'os':['aix']");
        registry.add("native@1.2.0", "'os':['aix']");
        files.project(".", "{dependencies: {plugin: '1', a: '1'}, optionalDependencies: {native: '1'}, " + pin + "}");
        npmLock(A + """
                '': {dependencies: {plugin: '1', a: '1'}, optionalDependencies: {native: '1'}},
                '~plugin': {version: '1.0.0', peerDependencies: {leaf: '^1.0.0'}}, '~leaf': {version: '1.0.0', peer: true},
                '~a/~leaf': {version: '1.1.0'}, '~native': {version: '1.0.0', optional: true, hasInstallScript: true}""");

        assertThat(importAndInstall())
                .contains(". > plugin 1.0.0(leaf@1.0.0)", ". > native 1.0.0", "a@1.0.0 > leaf 1.1.0");
        assertThat(files.read("pnpm-workspace.yaml")).isEqualTo("allowBuilds:\n  native: true\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "packageManager: 'pnpm@10.34.9'"})
    void keepsThePeersThatNpmPutBesideAPackage(String pin) throws IOException {
        registry.add("host@1.0.0", "'dependencies':{'plugin':'1'}");
        registry.add("both@1.0.0", "'dependencies':{'leaf':'^1.0.0'},'peerDependencies':{'leaf':'*'}");
        project("host: '1', both: '1', leaf: '2'", pin, """
                '~leaf': {version: '2.0.0'}, '~host': {version: '1.0.0', dependencies: {plugin: '1'}},
                '~host/~plugin': {version: '1.0.0', peerDependencies: {leaf: '^1.0.0'}}, '~host/~leaf': {version: '1.0.0'},
                '~both': {version: '1.0.0', dependencies: {leaf: '^1.0.0'}, peerDependencies: {leaf: '*'}},
                '~both/~leaf': {version: '1.1.0'}""");

        assertThat(importAndInstall()).contains("host@1.0.0 > plugin 1.0.0(leaf@1.0.0)", "both@1.0.0 > leaf 1.1.0");
        assertThat(warnings()).isEmpty();
    }

    @Test
    void declaresAnUndeclaredPackageThatHasSeveralVersions() throws IOException {
        project("a: '1', b: '1'", "", A + B + "'~leaf': {version: '1.0.0'}, '~a/~leaf': {version: '1.1.0'}");
        files.file("main.js", "require('leaf')");

        assertThat(importAndInstall()).contains(". > leaf 1.0.0");
        assertThat(infos()).contains("added leaf@1.0.0 to devDependencies (main.js uses it)");
    }

    @Test
    void installsNoPeerThatTheLockfileLacks() throws IOException {
        project("plugin: '1'", "", "'~plugin': {version: '1.0.0', peerDependencies: {leaf: '^1.0.0'}}");

        assertThat(importAndInstall()).containsExactly(". > plugin 1.0.0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"packageManager: 'npm@10.0.0'", "packageManager: 'pnpm@9.15.9'"})
    void keepsSiblingsLinkedThoughTheRegistryHasTheirNames(String pin) throws IOException {
        files.project(".", "{workspaces: ['packages/*'], overrides: {b: '1.0.0'}, " + pin + "}")
                .project("packages/leaf", "{name: 'leaf', version: '1.0.1'}")
                .project("packages/lib", "{name: 'lib'}")
                .project("packages/web", "{name: 'web', dependencies: {leaf: '^1.0.0', lib: 'file:../lib', a: '1'}}");
        npmLock(A + """
                '': {}, 'packages/leaf': {version: '1.0.1'}, 'packages/lib': {},
                'packages/web': {dependencies: {leaf: '^1.0.0', lib: 'file:../lib', a: '1'}},
                '~leaf': {link: true, resolved: 'packages/leaf'}, '~lib': {link: true, resolved: 'packages/lib'}""");

        assertThat(importAndInstall())
                .containsExactlyInAnyOrder(
                        "packages/web > leaf link:../leaf",
                        "packages/web > lib link:../lib",
                        "packages/web > a 1.0.0",
                        "a@1.0.0 > leaf link:packages/leaf");
        assertThat(infos())
                .contains("lib: file:../lib is now workspace:*", "packages: packages/*", "overrides: {b: 1.0.0}");
        assertThat(files.read("package.json")).contains("workspaces").doesNotContain("\"npm@");
        assertThat(warnings()).isEmpty();
    }

    @Test
    void spellsOutNestedOverrides() throws IOException {
        project(
                "top: '1', b: '^1.0.0'",
                "overrides: {top: {'.': '$top', leaf: '2.0.0'}, 'b@1': {leaf: '1.0.0'}, gone: '*'}",
                A + B + """
                '~top': {version: '1.0.0', dependencies: {a: '^1.0.0'}}, '~leaf': {version: '2.0.0'}, '~b/~leaf': {version: '1.0.0'}""");

        assertThat(importAndInstall()).contains("a@1.0.0 > leaf 2.0.0", "b@1.0.0 > leaf 1.0.0");
        assertThat(files.read("pnpm-workspace.yaml"))
                .isEqualTo("overrides:\n  top: '$top'\n  top>leaf: 2.0.0\n  a>leaf: 2.0.0\n  b@1>leaf: 1.0.0\n");
        assertThat(warnings())
                .contains("anywhere below top", "JSPNPM_NOT_IMPORTED")
                .doesNotContain("could not be kept");
    }

    @Test
    void leavesOutResolutionsThatNpmNeverApplied() throws IOException {
        project("a: '1'", "resolutions: {'**/leaf': '2.0.0'}", A + "'~leaf': {version: '1.0.0'}");

        assertThat(importAndInstall()).contains("a@1.0.0 > leaf 1.0.0");
        assertThat(warnings()).contains("package.json:7: The rule for leaf is not carried over");
    }

    @Test
    void listsWhatItCannotKeep() throws IOException {
        project("top: '1', a: '1', b: '1', old: '1'", "", A + B + """
                '~top': {version: '1.0.0', dependencies: {a: '^1.0.0'}}, '~leaf': {version: '1.0.0'}, '~old': {version: '1.0.0'},
                '~top/~a': {version: '1.0.0', dependencies: {leaf: '^1.0.0'}}, '~top/~leaf': {version: '1.1.0'},
                '~b/~leaf': {version: '1.5.0'}""");
        files.project(".", "{dependencies: {top: '1', a: '1', b: '1', plugin: '1'}}");

        assertThat(importAndInstall()).contains("a@1.0.0 > leaf 1.0.0");
        assertThat(warnings())
                .contains(
                        "a@1.0.0 > leaf: leaf@1.1.0 is now leaf@1.0.0", "b@1.0.0 > leaf: leaf@1.5.0 is now leaf@1.",
                        "are new: plugin@1.0.0", "no longer installed: old@1.0.0");
        assertThat(infos()).doesNotContain("every locked version");
    }

    @Test
    void keepsTheCommitTheArchiveAndTheDependenciesOfAFolder() throws Exception {
        files.project("../repository", "{name: 'tool', version: '1.0.0', dependencies: {leaf: '^1.0.0'}}");
        git("init", "-q");
        git("add", ".");
        git("commit", "-qm", "first");
        String commit = git("rev-parse", "HEAD");
        git("commit", "-qm", "second", "--allow-empty");
        String repository = "git+"
                + files.path("../repository").normalize().toUri().toString().replaceFirst("/$", "");
        String url = registry.serve(
                "fork.tgz",
                registry.add("a@1.2.3", "'dependencies':{'leaf':'^1.0.0'}").tarball());
        files.project("local", "{name: 'local', version: '1.0.0', dependencies: {leaf: '^1.0.0'}}");
        project("tool: '" + repository + "', a: '" + url + "', top: '1', local: './local'", "", """
                '~tool': {version: '1.0.0', resolved: '%s#%s', dependencies: {leaf: '^1.0.0'}},
                '~a': {version: '1.2.3', resolved: '%s', dependencies: {leaf: '^1.0.0'}},
                '~top': {version: '1.0.0', dependencies: {a: '^1.0.0'}}, '~local': {link: true, resolved: 'local'},
                'local': {version: '1.0.0', dependencies: {leaf: '^1.0.0'}}, 'local/~leaf': {version: '1.1.0'},
                '~leaf': {version: '1.0.0'}""".formatted(
                        repository, commit, url));

        assertThat(importAndInstall())
                .contains(
                        "tool@" + repository + "#" + commit + " > leaf 1.0.0",
                        "top@1.0.0 > a " + url,
                        "a@" + url + " > leaf 1.0.0",
                        "local@file:local > leaf 1.1.0");
        assertThat(warnings()).contains("root > local: a link is now a copy").doesNotContain("are new", "no longer");
    }

    @ParameterizedTest
    @DisabledOnOs(OS.WINDOWS)
    @ValueSource(booleans = {true, false})
    void runsTheInstallScriptsThatNpmRan(boolean ran) throws IOException {
        registry.add("built@1.0.0", "'scripts':{'postinstall':'echo > built.txt'}");
        project("built: '1'", "", "'~built': {version: '1.0.0'}");
        files.file(".npmrc", "ignore-scripts=" + !ran);

        importAndInstall();

        assertThat(files.read("pnpm-workspace.yaml")).isEqualTo("allowBuilds:\n  built: " + ran + "\n");
        assertThat(Files.exists(files.path("node_modules/built/built.txt"))).isEqualTo(ran);
    }

    @Test
    void hoistsOnlyWhatTheSourcesUseWithoutDeclaringIt() throws IOException {
        project(
                "top: '1'",
                "",
                A + "'~top': {version: '1.0.0', dependencies: {a: '^1.0.0'}}, '~leaf': {version: '1.0.0'}");
        files.file("src/main.ts", "import x from 'leaf/index.js'; import 'top'; import fs from 'fs'")
                .file("dist/old.js", "require('a')");

        importAndInstall();

        assertThat(files.read("pnpm-workspace.yaml")).isEqualTo("publicHoistPattern:\n  - leaf\n");
        assertThat(files.path("node_modules/leaf/index.js")).exists();
    }

    @ParameterizedTest
    @CsvSource({"'symlinks: false', true", "'// symlinks: false', false"})
    void makesAFlatTreeForAToolThatDoesNotFollowLinks(String line, boolean flat) throws IOException {
        project("a: '1'", "", A + "'~leaf': {version: '1.0.0'}");
        files.file("webpack.config.js", "module.exports = {resolve: {\n  " + line + "\n}}");

        importAndInstall();

        assertThat(Files.exists(files.path("node_modules/leaf"))).isEqualTo(flat);
    }

    @Test
    void takesEachProjectsOwnLockfileWhereTheRootHasNone() throws IOException {
        project("leaf: '1'", "", "'~leaf': {version: '1.0.0'}");
        files.settings("")
                .project("packages/web", "{dependencies: {leaf: '1'}}")
                .project(".", "{}");
        Files.move(files.path("package-lock.json"), files.path("packages/web/npm-shrinkwrap.json"));

        assertThat(importAndInstall()).containsExactly("packages/web > leaf 1.0.0");
    }

    @Test
    void installWarnsOfTheLockfileAndImportThenReplacesItsChoice() throws IOException {
        project("leaf: '1'", "", "'~leaf': {version: '1.0.0'}");
        Workspace frozen = files.option("frozenLockfile", true).load();
        assertThatThrownBy(() -> new Installer(frozen, files.events()).install(frozen.projects()))
                .hasMessageContaining("jspnpm:import");
        Workspace workspace = files.withoutOption("frozenLockfile").load();
        new Installer(workspace, files.events()).install(workspace.projects());
        assertThat(warnings())
                .contains("JSPNPM_FOREIGN_LOCKFILE", "package-lock.json are not being used", "jspnpm:import");

        assertThat(importAndInstall()).containsExactly(". > leaf 1.0.0");
        runImport();

        assertThat(files.read("pnpm-lock.yaml.before-import")).contains("leaf@1.9.0");
        assertThat(files.path("pnpm-lock.yaml.before-import-2")).doesNotExist();
    }

    private String git(String... arguments) throws Exception {
        List<String> command =
                new ArrayList<>(List.of("git", "-c", "user.name=test", "-c", "user.email=test@example.test"));
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command)
                .directory(files.path("../repository").toFile())
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
        assertThat(process.waitFor()).isZero();
        return output;
    }
}
