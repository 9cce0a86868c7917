package io.github.jspnpm.errors;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.fs.Digests;
import io.github.jspnpm.testing.InProcessMaven;
import io.github.jspnpm.testing.Pom;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A Rush repository with the projects {@code web} and {@code core}. The root's other files are there to be ignored. */
class RushTest extends ErrorCase {
    private static final String CONFIG = "common/config/rush/";
    private static final String LOCKFILE = CONFIG + "pnpm-lock.yaml";
    private static final String UNSUPPORTED = "JSPNPM_RUSH_UNSUPPORTED";
    private static final String BUILD =
            "build:'mkdir -p dist && cat node_modules/dep/mark node_modules/core/out > dist/page'";

    @BeforeEach
    void makeRepository() {
        rushJson("pnpmVersion:'10.20.0'");
        files.file(CONFIG + "pnpm-config.json", "{useWorkspaces: true}")
                .file(".npmrc", "node-linker=hoisted\n")
                .file("common/temp/" + Workspace.FILE, "packages: [../../apps/web]\n")
                .project("libs/core", "{name:'core',version:'1.0.0',scripts:{build:'echo core > out'}}");
        web("^1.0.0", BUILD);
        lock("^1.0.0", "1.0.0");
        plugin(Pom.configuration(Pom.resource("web", "dist", "static")));
    }

    @Test
    void isInstalledAsRushDoesThenBuiltPackedAndListed() throws Exception {
        String locked = files.read(LOCKFILE);

        InProcessMaven maven = build("package", "jspnpm:list");

        assertThat(maven.jar("app")).containsExactly(Map.entry("static/page", "1.0.0 core\n"));
        assertThat(maven.warnings()).isEmpty();
        assertThat(maven.log()).contains("dep@1.0.0");
        assertThat(Files.readSymbolicLink(files.path("apps/web/node_modules/dep")))
                .isEqualTo(Path.of("../../../common/temp/node_modules/.pnpm/dep@1.0.0/node_modules/dep"));
        assertThat(files.path("target/jspnpm").toFile().list((folder, name) -> name.endsWith(".tgz")))
                .containsExactly("core-1.0.0.tgz");
        assertThat(files.read(LOCKFILE)).isEqualTo(locked);
        assertThat(files.path("pnpm-lock.yaml")).doesNotExist();
        assertThat(build("package").log()).contains("Already up to date", "1 skipped");
    }

    @Test
    void anotherLockedVersionIsInstalledAndBuiltAgain() throws Exception {
        build("package");
        lock("^1.0.0", "1.1.0");
        assertThat(build("package").jar("app")).containsEntry("static/page", "1.1.0 core\n");
        assertThat(files.path("common/temp/node_modules/.pnpm/dep@1.0.0")).doesNotExist();
    }

    @Test
    void winsOverTheWorkspaceFileThatRushGenerates() {
        web("^2.0.0", BUILD);
        goal("validate").failsWith("ERR_PNPM_OUTDATED_LOCKFILE", "apps/web/package.json", "rush update");
        goal("validate workspaceDirectory=common/temp").failsWith("ERR_PNPM_OUTDATED_LOCKFILE", "rush update");
        files.file("apps/web/pom.xml", Pom.single(Pom.plugin(""))).file("apps/web/" + Workspace.FILE, "");
        mvn("-f=apps/web/pom.xml", "validate").failsWith("ERR_PNPM_OUTDATED_LOCKFILE", "rush update");
    }

    @Test
    void neverResolves() {
        goal("install frozenLockfile=false").warnsOf(UNSUPPORTED, "frozenLockfile=false has no effect");
        web("^2.0.0", BUILD);
        goal("install frozenLockfile=false").failsWith("ERR_PNPM_OUTDATED_LOCKFILE", "rush update");
    }

    @Test
    void aPreferredVersionStandsForARangeThatIncludesIt() {
        lock("1.0.0", "1.0.0");
        // The SHA-1 of the table as JSON.
        files.file(CONFIG + "common-versions.json", "{preferredVersions:{dep:'1.0.0'}}")
                .file(
                        CONFIG + "repo-state.json",
                        "// generated\n{preferredVersionsHash:'b2b6cb1d2966b36f5d4d6b559a5170ea33508c44'}");
        goal("install").succeeds();

        files.file(
                CONFIG + "common-versions.json",
                "{preferredVersions:{dep:'1.0.0'},allowedAlternativeVersions:{dep:['^1.0.0']}}");
        goal("install").failsWith("ERR_PNPM_OUTDATED_LOCKFILE", "but the lockfile has 1.0.0");
        files.file(CONFIG + "common-versions.json", "{preferredVersions:{dep:'1.0.0',leaf:'1'}}");
        goal("install").failsWith("ERR_PNPM_OUTDATED_LOCKFILE", "preferredVersions have changed");
    }

    @ParameterizedTest
    @CsvSource({"5.131.4,,^1.0.0", "5.131.5,,1.0.0", "5.157.0,1.x,1.x", "5.158.0,1.x,1.0.0"})
    void preferredVersionsApplyAsInThePinnedRush(String rush, @Nullable String fromHook, String locked) {
        rushJson("pnpmVersion:'10.20.0',rushVersion:'" + rush + "'");
        files.file(CONFIG + "common-versions.json", "{preferredVersions:{dep:'1.0.0'}}");
        if (fromHook != null) {
            files.file(CONFIG + ".pnpmfile.cjs", hook("p.dependencies.dep = '" + fromHook + "'"));
        }
        lock(locked, "1.0.0");
        goal("validate").succeeds();
    }

    @Test
    void thePnpmfileIsAskedSinceNoChecksumCoversIt() {
        files.file(CONFIG + ".pnpmfile.cjs", hook(""));
        goal("install").succeeds();
        files.file(CONFIG + ".pnpmfile.cjs", hook("p.dependencies.dep = '1.0.0'"));
        goal("install").failsWith("ERR_PNPM_OUTDATED_LOCKFILE", "but the lockfile has ^1.0.0");
        lock("1.0.0", "1.0.0");
        goal("install").succeeds();
    }

    @Test
    void takesOverridesCatalogsPatchesAndTheNpmrc() throws IOException {
        String patch =
                "diff --git a/new b/new\nnew file mode 100644\n--- /dev/null\n+++ b/new\n@@ -0,0 +1 @@\n+patched\n";
        String hash = Digests.sha256Hex(patch);
        files.file("common/pnpm-patches/dep.patch", patch)
                .file(CONFIG + ".npmrc", "public-hoist-pattern[]=dep\n")
                .file(CONFIG + "pnpm-config.json", """
                        {globalOverrides: {leaf: '2.0.0'}, globalCatalogs: {default: {dep: '^1.0.0'}},
                         globalPatchedDependencies: {'dep@1.0.0': 'patches/dep.patch'},
                         unsupportedPackageJsonSettings: {pnpm: {overrides: {other: '1.0.0'}}}}""");
        web("catalog:", BUILD);
        lock("'catalog:'", "1.0.0");
        files.file(
                LOCKFILE,
                files.read(LOCKFILE)
                                .replace("version: 1.0.0", "version: 1.0.0(patch_hash=" + hash + ")")
                                .replace("dep@1.0.0: {}", "dep@1.0.0(patch_hash=" + hash + "): {}")
                        + "catalogs: {default: {dep: {specifier: ^1.0.0, version: 1.0.0}}}\n"
                        + "overrides: {leaf: 2.0.0, other: 1.0.0}\n"
                        + "patchedDependencies: {dep@1.0.0: {hash: " + hash + ", path: patches/dep.patch}}\n");

        goal("install").succeeds();

        assertThat(files.path("common/temp/node_modules/dep/new")).hasContent("patched");
        files.file(
                CONFIG + "pnpm-config.json",
                files.read(CONFIG + "pnpm-config.json").replace("^1.0.0", "^1.1.0"));
        goal("validate").failsWith("ERR_PNPM_LOCKFILE_CONFIG_MISMATCH", "pnpm-config.json:1", "catalog");
    }

    @ParameterizedTest
    @CsvSource({
        "10.20.0,globalOnlyBuiltDependencies:['dep']",
        "11.1.0,globalOnlyBuiltDependencies:['dep']",
        "11.1.0,globalAllowBuilds:{dep:true}"
    })
    void runsTheInstallScriptsThatAreAllowed(String pnpm, String setting) throws IOException {
        rushJson("pnpmVersion:'" + pnpm + "'");
        String integrity = registry.add("dep@1.2.0", "'scripts':{'install':'echo yes > built'}")
                .integrity();
        lock("^1.0.0", "1.2.0", integrity);
        files.file(CONFIG + "pnpm-config.json", "{" + setting + "}");
        goal("install").succeeds();
        assertThat(files.read("apps/web/node_modules/dep/built")).isEqualTo("yes\n");
    }

    @Test
    void phasesChooseTheScripts() throws Exception {
        web(
                "^1.0.0",
                "build:'exit 1',test:'exit 1','_phase:make':'mkdir -p dist && echo phase > dist/page','_phase:check':'touch checked'");
        files.file(CONFIG + "command-line.json", """
                {commands: [{name: 'build', phases: ['_phase:make']}, {name: 'test', phases: ['_phase:check']}],
                 phases: [{name: '_phase:make'}, {name: '_phase:check', dependencies: {self: ['_phase:make']}}]}""");
        assertThat(build("package").jar("app")).containsEntry("static/page", "phase\n");
        assertThat(files.path("apps/web/checked")).exists();
    }

    @Test
    void aPlainRangeOnAProjectMustBeDecoupled() throws IOException {
        files.project("libs/core", "{name:'dep',version:'1.0.0'}")
                .project("apps/web", "{name:'web',dependencies:{dep:'^1.0.0'}}")
                .file(LOCKFILE, files.read(LOCKFILE).replaceAll(" +core: .*\n", ""))
                .file("rush.json", files.read("rush.json").replace("'core'", "'dep'"));
        plugin("");
        goal("validate").failsWith("JSPNPM_PROJECT_FROM_REGISTRY", "decoupledLocalDependencies");
        files.file("rush.json", files.read("rush.json").replace("'web',", "'web',decoupledLocalDependencies:['dep'],"));
        goal("validate").succeeds();
    }

    @ParameterizedTest
    @ValueSource(strings = {"add packages=leaf", "remove packages=dep", "update", "import", "version", "publish"})
    void goalsThatChangeItAreRefused(String line) {
        goal(line).failsWith(UNSUPPORTED, "The goal " + line.split(" ", -1)[0]);
    }

    @ParameterizedTest(name = "{1}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            subspaces.json    | {subspacesEnabled: true}                 | subspaces.json:1: subspacesEnabled
            pnpm-config.json  | {useWorkspaces: false}                   | useWorkspaces: false
            pnpm-config.json  | {extends: './base.json'}                 | Rush's extends
            pnpm-config.json  | {environmentVariables: {A: {value: 'b'}}} | environmentVariables.A
            pnpm-config.json  | {unsupportedPackageJsonSettings: {scripts: {}}} | unsupportedPackageJsonSettings.scripts
            .npmrc            | node-linker=hoisted                      | nodeLinker=hoisted
            command-line.json | {commands: [{name: 'build', shellCommand: 'make'}]} | commands.build
            command-line.json | {commands: [{name: 'build', phases: ['a', 'b']}]} | commands.build
            command-line.json | {parameters: [{longName: '--x', defaultValue: 'y', associatedCommands: ['build']}]} | parameters.--x
            rush-plugins.json | {plugins: [{pluginName: 'generate'}]}    | plugins.generate
            pnpm-lock.yaml    | {lockfileVersion: '9.0', importers: {.: {dependencies: {'@rush-temp/web': {specifier: a, version: a}}}}} | without useWorkspaces
            """)
    void aSettingIsRefusedByName(String file, String content, String message) {
        files.file(CONFIG + file, content);
        mvn("package").failsWith(UNSUPPORTED, message);
    }

    @Test
    void aHookStopsOnlyTheBuildAndCanBeWaived() {
        rushJson("pnpmVersion:'10.20.0',eventHooks:{postRushInstall:['generate']}");
        goal("install").warnsOf(UNSUPPORTED, "eventHooks.postRushInstall");
        goal("build").failsWith(UNSUPPORTED, "eventHooks.postRushInstall");
        goal("build ignoreRushSettings=eventHooks.postRushInstall").succeeds();
    }

    @ParameterizedTest(name = "{1}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            pnpmVersion:'10.20.0' | npmVersion:'6.0.0'     | JSPNPM_RUSH_UNSUPPORTED  | npmVersion
            10.20.0               | 8.15.9                 | JSPNPM_UNSUPPORTED_PNPM  | rush.json:2
            10.20.0               | latest                 | JSPNPM_INVALID_RUSH_FILE | pnpmVersion must be a version
            libs/core             | ../core                | JSPNPM_INVALID_RUSH_FILE | inside the repository
            libs/core             | libs/gone              | JSPNPM_INVALID_RUSH_FILE | has no libs/gone/package.json
            libs/core             | apps/web               | JSPNPM_INVALID_RUSH_FILE | listed twice
            :'core'               | :'other'               | JSPNPM_INVALID_RUSH_FILE | packageName is other
            shouldPublish:true    | shouldPublish:'yes'    | JSPNPM_INVALID_RUSH_FILE | true or false
            shouldPublish:true    | publishFolder:'dist'   | JSPNPM_RUSH_UNSUPPORTED  | publishFolder
            {packageName:'web',projectFolder:'apps/web'}, | /* none */ | ERR_PNPM_OUTDATED_LOCKFILE | apps/web, which is not in rush.json
            """)
    void aMistakeInRushJsonIsReported(String right, String wrong, String code, String message) throws IOException {
        plugin("");
        files.file("rush.json", files.read("rush.json").replace(right, wrong));
        mvn("package").failsWith(code, message);
    }

    @Test
    void fetchNeedsNoManifestAndCleanRemovesTheInstall() throws IOException {
        Files.delete(files.path("apps/web/package.json"));
        goal("fetch").succeeds();
        web("^1.0.0", BUILD);
        goal("install offline=true").succeeds();

        goal("clean").succeeds();
        assertThat(files.path("apps/web/node_modules")).doesNotExist();
        assertThat(files.path("common/temp/node_modules")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"workspace.jsonc", "ui/workspace.jsonc", "../workspace.jsonc"})
    void aBitWorkspaceIsRefused(String file) throws IOException {
        files.file("bit/java/pom.xml", Pom.single(Pom.plugin(""))).file("bit/java/" + file, "// Bit\n{}");
        Files.delete(files.path("rush.json"));
        Files.delete(files.path(Workspace.FILE));
        mvn("-f=bit/java/pom.xml", "validate").failsWith("JSPNPM_BIT_WORKSPACE", "workspace.jsonc", "bit install");
    }

    private void rushJson(String fields) {
        files.file(
                "rush.json",
                "// Comments are allowed.\n{" + fields + ",projects:[\n{packageName:'web',projectFolder:'apps/web'},\n"
                        + "{packageName:'core',projectFolder:'libs/core',shouldPublish:true}]}\n");
    }

    private void web(String range, String scripts) {
        files.project(
                "apps/web",
                "{name:'web',version:'1.0.0',scripts:{" + scripts + "},dependencies:{core:'workspace:*',dep:'" + range
                        + "'}}");
    }

    private static String hook(String change) {
        return "module.exports = {hooks: {readPackage(p) { if (p.name === 'web') { " + change + " } return p }}}";
    }

    private void lock(String specifier, String version) {
        lock(
                specifier,
                version,
                registry.add("dep@" + version).file("mark", version + " ").integrity());
    }

    private void lock(String specifier, String version, String integrity) {
        files.file(LOCKFILE, """
                lockfileVersion: '9.0'
                settings: {autoInstallPeers: false, excludeLinksFromLockfile: false}
                pnpmfileChecksum: sha256-ofRushsOwnFile
                importers:
                  .: {}
                  ../../apps/web:
                    dependencies:
                      core: {specifier: 'workspace:*', version: 'link:../../libs/core'}
                      dep:
                        specifier: %s
                        version: %s
                  ../../libs/core: {}
                packages:
                  dep@%2$s:
                    resolution: {integrity: %s}
                snapshots:
                  dep@%2$s: {}
                """.formatted(specifier, version, integrity));
    }

    private InProcessMaven build(String... goals) throws Exception {
        List<String> words = new ArrayList<>(List.of(goals));
        words.add("-Djspnpm.registry=" + registry.url());
        return new InProcessMaven(files, words.toArray(String[]::new)).run();
    }
}
