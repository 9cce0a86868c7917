package io.github.jspnpm.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.api.EditRequest;
import io.github.jspnpm.api.Jspnpm;
import io.github.jspnpm.api.OpenRequest;
import io.github.jspnpm.api.Request;
import io.github.jspnpm.api.RunRequest;
import io.github.jspnpm.api.RunResult;
import io.github.jspnpm.event.Event;
import io.github.jspnpm.registry.LoopbackRegistry;
import io.github.jspnpm.script.internal.process.ProcessTree;
import io.github.jspnpm.testing.InProcessMaven;
import io.github.jspnpm.testing.Pom;
import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** When a build starts Node for a pnpmfile, when that ends, and what the build notices of the hooks. */
class PnpmfileBuildTest {
    private static final String NOTE_PID = "require('fs').appendFileSync('../pids', process.pid + '\\n')\n";
    private static final String PIN_LEAF =
            "readPackage (p) { if (p.dependencies.leaf == '^1.0.0') p.dependencies.leaf = '1.0.0'; return p }";
    private static final Request FROZEN = Request.all().withSetting("frozenLockfile", "true");

    private final LoopbackRegistry registry = new LoopbackRegistry();
    private final Map<String, String> variables = new HashMap<>(Map.of("PATH", System.getenv("PATH")));
    private TestWorkspace files;

    @BeforeEach
    void checkOut(@TempDir Path temporary) {
        files = new TestWorkspace(temporary).project(".", "{name:'root',private:true}");
        project("dependencies:{top:'1.0.0'}");
        registry.add("leaf@1.0.0");
        registry.add("leaf@1.1.0");
        registry.add("leaf@2.0.0");
        registry.add("top@1.0.0", "'dependencies':{'leaf':'^1.0.0'}");
        variables.put("HOME", files.path("../home").toString());
    }

    @AfterEach
    void stopRegistry() {
        registry.close();
    }

    @Test
    void oneNodeServesTheWholeBuildAndEndsWithItAndItsChildren() throws IOException {
        hooks(PIN_LEAF + ", updateConfig: c => c, afterAllResolved: l => l, beforePacking () {"
                + " const child = require('child_process').spawn('node', ['-e', 'setInterval(() => {}, 999)']);"
                + " require('fs').writeFileSync('../child', String(child.pid)) }");
        try (Jspnpm build = open()) {
            build.install(Request.all());
            build.edit(EditRequest.add(List.of("leaf@2"), Request.filter("a")));
            build.pack(Request.all());
            assertThat(pids()).singleElement().matches(PnpmfileBuildTest::isRunning);
            assertThat(files.read("../child")).matches(PnpmfileBuildTest::isRunning);
        }
        assertThat(pids()).noneMatch(PnpmfileBuildTest::isRunning);
        assertThat(isRunning(files.read("../child"))).isFalse();
    }

    @Test
    void parallelModulesShareOneNodeThatEndsWithMaven() throws Exception {
        List<String> names = List.of("b", "c", "d");
        files.file("pnpm-workspace.yaml", "packages: [b, c, d]");
        files.file(
                "pom.xml", Pom.parent(Pom.plugin(Pom.executions(Pom.execution("tarball", "pack", "package"))), names));
        for (String name : names) {
            files.project(name, "{name:'" + name + "',version:'1.0.0'}");
            files.file(name + "/pom.xml", Pom.child(name, ""));
        }
        hooks("updateConfig: c => c, async beforePacking (p) {"
                + " await new Promise(done => setTimeout(done, 5)); p.description = 'of ' + p.name }");
        new InProcessMaven(files, "-T3", "package").run();
        for (String name : names) {
            assertThat(packedManifest(name + "/target/jspnpm/" + name + "-1.0.0.tgz"))
                    .contains("of " + name);
        }
        assertThat(pids()).hasSize(1).noneMatch(PnpmfileBuildTest::isRunning);
    }

    @Test
    void hooksDoNotTakeAnInstalledNodeThatScriptsWouldNotGet() {
        hooks(PIN_LEAF);
        files.file(".nvmrc", "99.0.0");
        assertThatThrownBy(() -> install(Request.all().withSetting("offline", "true")))
                .hasMessageContaining("99.0.0");
        assertThat(files.path("../pids")).doesNotExist();
    }

    @Test
    void aBuildThatCannotOpenLeavesNoNode() throws IOException {
        hooks("updateConfig () { throw new Error('no') }");
        assertThatThrownBy(this::open).hasMessageContaining("updateConfig");
        assertThat(pids()).hasSize(1).noneMatch(PnpmfileBuildTest::isRunning);
    }

    @Test
    void anInterruptEndsAHookThatHangs() throws IOException {
        hooks("readPackage () { console.log('hanging'); return new Promise(() => setInterval(() => {}, 999)) }");
        Thread caller = Thread.currentThread();
        try (Jspnpm build = Jspnpm.open(request(), event -> {
            if (event instanceof Event.Output) {
                caller.interrupt();
            }
        })) {
            assertThatThrownBy(() -> build.resolve(Request.all())).isInstanceOf(InterruptedIOException.class);
            assertThat(Thread.interrupted()).isTrue();
            assertThat(pids()).hasSize(1).noneMatch(PnpmfileBuildTest::isRunning);
        }
    }

    @Test
    void aFrozenInstallAndAPackLoadNoPnpmfile() throws IOException {
        hooks(PIN_LEAF + ", afterAllResolved: l => l");
        resolve();
        try (Jspnpm build = open()) {
            build.validate(FROZEN);
            build.install(FROZEN);
            build.pack(Request.all());
        }
        assertThat(files.path("node_modules/.pnpm/leaf@1.0.0")).exists();
        assertThat(pids()).hasSize(1);
    }

    @Test
    void withoutNodeADifferenceIsTrustedUntilAnInstallCanCheckIt() throws IOException {
        hooks(PIN_LEAF);
        project("dependencies:{leaf:'^1.0.0'}");
        resolve();
        project("dependencies:{leaf:'2.0.0'}");
        variables.put("PATH", files.path("../nothing").toString());
        install(FROZEN);
        assertThat(files.events().warnings()).singleElement().asString().contains("JSPNPM_UNCHECKED_LOCKFILE", "leaf");
        assertThat(files.read("packages/a/node_modules/leaf/package.json")).contains("1.0.0");

        variables.put("PATH", System.getenv("PATH"));
        install(Request.all());
        assertThat(files.read("packages/a/node_modules/leaf/package.json")).contains("2.0.0");
    }

    @Test
    void aFrozenInstallDoesNotRunAChangedPnpmfile() throws IOException {
        hooks(PIN_LEAF);
        install(Request.all());
        hooks("readPackage: p => p");
        assertThatThrownBy(() -> install(FROZEN)).hasMessageContaining("pnpmfileChecksum");
        assertThat(pids()).hasSize(1);
    }

    @Test
    void aLockfileThatWasTakenWithItsHooksIgnoredIsCheckedAgain() throws IOException {
        hooks(PIN_LEAF);
        resolve();
        install(Request.all().withSetting("ignorePnpmfile", "true"));
        assertThat(files.read("pnpm-lock.yaml")).contains("pnpmfileChecksum");
        Files.delete(files.path(".pnpmfile.cjs"));
        install(Request.all());
        assertThat(files.read("pnpm-lock.yaml")).doesNotContain("pnpmfileChecksum");
    }

    @Test
    void whatAHookPrintsIsLoggedInOrder() throws IOException {
        hooks(
                "afterAllResolved (l, context) { console.log('{\"value\": 1}'); console.error('grüß'); context.log('own');"
                        + " process.stdout.write('unfinished'); return l }");
        resolve();
        assertThat(files.events().all(Event.Output.class))
                .extracting(output -> output.source() + " " + output.line())
                .containsExactly(
                        ".pnpmfile.cjs {\"value\": 1}",
                        ".pnpmfile.cjs grüß",
                        ".pnpmfile.cjs afterAllResolved: own",
                        ".pnpmfile.cjs unfinished");
    }

    /** The project's version of leaf is taken for top too, while the guess for top's range is the highest in it. */
    @Test
    void aHookHearsOnceOfEachChosenPackageAndOfNoGuess() throws IOException {
        project("dependencies:{leaf:'1.0.0',top:'1.0.0'}");
        hooks(
                "readPackage (p) { console.log(p.name, p.version); if (p.version == '1.1.0') process.exit(1); return p }");
        resolve();
        assertThat(files.events().all(Event.Output.class))
                .extracting(Event.Output::line)
                .containsExactlyInAnyOrder("root undefined", "a 1.0.0", "leaf 1.0.0", "top 1.0.0");
    }

    @Test
    void aPnpmfileThatChangesDuringTheBuildIsLoadedAnew() throws IOException {
        hooks("beforePacking (p) { p.description = 'first' }");
        try (Jspnpm build = open()) {
            build.pack(Request.all());
            hooks("beforePacking (p) { p.description = 'second' }");
            build.pack(Request.all());
            assertThat(packedManifest("target/jspnpm/a-1.0.0.tgz")).contains("second");
        }
        assertThat(pids()).hasSize(2).noneMatch(PnpmfileBuildTest::isRunning);
    }

    @Test
    void packFindsAHookInAFileThatThePnpmfileLoadsUnlessPnpm9IsPinned() throws IOException {
        files.file(".pnpmfile.cjs", "module.exports = require('./more.cjs')");
        files.file("more.cjs", "exports.hooks = { beforePacking (p) { p.description = 'hooked' } }");
        try (Jspnpm build = open()) {
            build.pack(Request.all());
        }
        assertThat(packedManifest("target/jspnpm/a-1.0.0.tgz")).contains("hooked");

        files.project(".", "{name:'root',private:true,packageManager:'pnpm@9.15.9'}");
        try (Jspnpm build = open()) {
            build.pack(Request.all());
        }
        assertThat(packedManifest("target/jspnpm/a-1.0.0.tgz")).doesNotContain("hooked");
    }

    @Test
    void aPackageThatAHookMakesPrivateIsNotPublished() throws IOException {
        hooks("beforePacking (p) { p.private = true }");
        try (Jspnpm build = open()) {
            build.publish(Request.all().withSetting("gitChecks", "false"));
        }
        assertThat(files.events().infos()).anyMatch(line -> line.contains("its packed manifest is private"));
        assertThat(registry.requests()).noneMatch(request -> request.method().equals("PUT"));
    }

    @Test
    void theInstallFollowsUpdateConfigThoughNoFileChangesAndTheCommandLineOverrulesIt() throws IOException {
        hooks("updateConfig: c => ({ ...c, nodeLinker: process.env.LINKER })");
        variables.put("LINKER", "isolated");
        install(Request.all());
        assertThat(files.path("node_modules/leaf")).doesNotExist();

        variables.put("LINKER", "hoisted");
        install(FROZEN);
        assertThat(files.path("node_modules/leaf")).exists();

        install(FROZEN.withSetting("nodeLinker", "isolated"));
        assertThat(files.path("node_modules/leaf")).doesNotExist();
    }

    @Test
    void updateConfigSendsAScopeToAnotherRegistry() throws IOException {
        try (LoopbackRegistry other = new LoopbackRegistry()) {
            other.add("@acme/ui@1.0.0");
            project("dependencies:{'@acme/ui':'1.0.0',leaf:'1.0.0'}");
            hooks("updateConfig (c) { c.registriesByScope['@acme'] = '" + other.url() + "'; return c }");
            install(Request.all());
            assertThat(files.path("packages/a/node_modules/@acme/ui/package.json"))
                    .exists();
        }
    }

    @Test
    void theTaskCacheSeesTheVariablesThatUpdateConfigGivesToScripts() throws IOException {
        project("scripts:{build:'node build.js'}");
        files.file(".gitignore", "out.txt\nnode_modules\n");
        files.file("packages/a/build.js", "require('fs').writeFileSync('out.txt', process.env.MODE)");
        files.settings("tasks: {build: {outputs: [out.txt]}}");
        hooks("updateConfig (c) { c.extraEnv.MODE = require('fs').readFileSync('../mode', 'utf8'); return c }");
        assertThat(buildIn("one")).isEqualTo(RunResult.Status.RAN);
        assertThat(buildIn("one")).isEqualTo(RunResult.Status.UP_TO_DATE);
        assertThat(buildIn("two")).isEqualTo(RunResult.Status.RAN);
        assertThat(files.read("packages/a/out.txt")).isEqualTo("two");
    }

    @Test
    void theTaskCacheSeesThePackagesThatAChangedHookBrings() throws IOException {
        project("scripts:{build:'node build.js'},dependencies:{leaf:'^1.0.0'}");
        files.file(".gitignore", "out.txt\nnode_modules\n");
        files.file(
                "packages/a/build.js", "require('fs').writeFileSync('out.txt', require('leaf/package.json').version)");
        files.settings("tasks: {build: {outputs: [out.txt]}}");
        hooks(PIN_LEAF);
        buildIn("any");
        assertThat(buildIn("any")).isEqualTo(RunResult.Status.UP_TO_DATE);
        hooks(PIN_LEAF.replace("'1.0.0'", "'2.0.0'"));
        buildIn("any");
        assertThat(files.read("packages/a/out.txt")).isEqualTo("2.0.0");
    }

    private RunResult.Status buildIn(String mode) throws IOException {
        files.file("../mode", mode);
        try (Jspnpm build = open()) {
            build.install(Request.all());
            return build.run(RunRequest.build(Request.all())).tasks().get(0).status();
        }
    }

    private void project(String members) {
        files.project("packages/a", "{name:'a',version:'1.0.0'," + members + "}");
    }

    private void hooks(String members) {
        files.file(".pnpmfile.cjs", NOTE_PID + "exports.hooks = { " + members + " }\n");
    }

    private OpenRequest request() {
        return OpenRequest.of(files.root())
                .withEnvironment(variables)
                .withCacheHome(files.path("../caches"))
                .withSetting("registry", registry.url());
    }

    private Jspnpm open() throws IOException {
        return Jspnpm.open(request(), files.events());
    }

    private void resolve() throws IOException {
        install(Request.all().withSetting("lockfileOnly", "true"));
    }

    private void install(Request request) throws IOException {
        try (Jspnpm build = open()) {
            build.install(request);
        }
    }

    private String packedManifest(String tarball) throws IOException {
        return String.join(
                "", InProcessMaven.contentOfTarball(files.path(tarball)).values());
    }

    /** The process of each time that the pnpmfile was loaded. */
    private List<String> pids() throws IOException {
        return files.read("../pids").lines().toList();
    }

    private static boolean isRunning(String pid) {
        return ProcessHandle.of(Long.parseLong(pid))
                .filter(ProcessTree::isRunning)
                .isPresent();
    }
}
