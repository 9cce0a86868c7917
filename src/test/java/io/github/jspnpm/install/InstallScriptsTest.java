package io.github.jspnpm.install;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.fs.ToolRun;
import io.github.jspnpm.node.MadeUpNode;
import io.github.jspnpm.registry.LoopbackRegistry;
import io.github.jspnpm.testing.TestWorkspace;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(OS.WINDOWS)
class InstallScriptsTest {
    private final LoopbackRegistry registry = new LoopbackRegistry();
    private TestWorkspace files;

    @BeforeEach
    void setUp(@TempDir Path temporary) throws IOException {
        files = new TestWorkspace(temporary).option("registry", registry.url());
        files.variable("TRACE", files.path("../trace").toString());
        MadeUpNode.install(files, "22.1.0");
    }

    @AfterEach
    void stop() {
        registry.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"isolated", "hoisted"})
    void buildsOnceInOrderAndWithTheCommandsOfDependencies(String linker) throws IOException {
        registry.add("tool@1.0.0", "'bin':'tool.sh'," + scripts("preinstall", "postinstall", "prepare"))
                .executable("tool.sh", "#!/bin/sh\necho tool ran >> $TRACE");
        registry.add("between@1.0.0", "'dependencies':{'tool':'1.0.0'}");
        registry.add("a@1.0.0", "'dependencies':{'between':'1.0.0'}," + scripts("install"));
        registry.add("b@1.0.0", "'dependencies':{'tool':'1.0.0','a':'1.0.0'},'scripts':{'postinstall':'tool'}");
        files.settings("nodeLinker: " + linker + "\nallowBuilds: {a: true, b: true, tool: true}")
                .project(".", "{dependencies:{b:'1.0.0'}}");
        assertThat(install()).containsExactly("tool preinstall", "tool postinstall", "a install", "tool ran");
        assertThat(install()).isEmpty();
        registry.add("other@1.0.0");
        files.project(".", "{dependencies:{b:'1.0.0', other:'1.0.0'}}");
        assertThat(install()).isEmpty();
    }

    @Test
    void buildsAPrivateCopyThatFollowsItsPermission() throws IOException {
        registry.add(
                        "a@1.0.0",
                        "'scripts':{'install':'echo built >> data; echo built >> node_modules/inner/data; echo a >> $TRACE'}")
                .file("data", "clean\n")
                .file("node_modules/inner/data", "inner\n");
        files.project(".", "{dependencies:{a:'1.0.0'}}");
        assertThatThrownBy(this::install).hasMessageContainingAll("ERR_PNPM_IGNORED_BUILDS", "a@1.0.0", "'a': false");
        assertThatThrownBy(this::install).hasMessageContaining("ERR_PNPM_IGNORED_BUILDS");
        Path stored = Files.createLink(files.path("../stored"), files.path("node_modules/a/data"));
        Path bundled = Files.createLink(files.path("../bundled"), files.path("node_modules/a/node_modules/inner/data"));

        files.settings("allowBuilds: {a: true}");
        assertThat(install()).containsExactly("a");
        assertThat(files.read("node_modules/a/data")).isEqualTo("clean\nbuilt\n");
        assertThat(stored).hasContent("clean");
        assertThat(bundled).hasContent("inner");

        files.settings("allowBuilds: {a: false}");
        assertThat(install()).isEmpty();
        assertThat(files.read("node_modules/a/data")).isEqualTo("clean\n");
    }

    @Test
    void startsFromCleanFilesAfterAFailureOrALoss() throws IOException {
        registry.add("a@1.0.0", "'scripts':{'install':'echo try >> data; test -e $TRACE.ok && cat data >> $TRACE'}")
                .file("data", "");
        files.settings("allowBuilds: {a: true}").project(".", "{dependencies:{a:'1.0.0'}}");
        assertThatThrownBy(this::install).hasMessageContaining("a@1.0.0: the install script failed");
        files.file("../trace.ok", "");
        assertThat(install()).containsExactly("try");
        FileTrees.delete(files.path("node_modules/a").toRealPath());
        assertThat(install()).containsExactly("try");
    }

    @Test
    void repeatsAProjectsScriptThatFailedButNoBuild() throws IOException {
        registry.add("a@1.0.0", scripts("install"));
        files.settings("allowBuilds: {a: true}")
                .project(".", "{dependencies:{a:'1.0.0'}, scripts:{postinstall:'test -e ok && echo root >> $TRACE'}}");
        assertThatThrownBy(this::install).hasMessageContaining("the postinstall script failed");
        files.file("ok", "");
        assertThat(install()).containsExactly("a install", "root");
    }

    @ParameterizedTest
    @ValueSource(strings = {"isolated", "hoisted"})
    void leavesOutAnOptionalPackageThatFailsUntilSomethingChanges(String linker) throws IOException {
        registry.add("inner@1.0.0");
        registry.add("inner@2.0.0");
        registry.add(
                        "flaky@1.0.0",
                        "'bin':'f.js','dependencies':{'inner':'1.0.0'},'scripts':{'install':'echo try >> $TRACE; test -e $TRACE.ok'}")
                .file("f.js", "");
        String manifest = "dependencies:{inner:'2.0.0'}, optionalDependencies:{flaky:'1.0.0'}}";
        files.settings("nodeLinker: " + linker + "\nallowBuilds: {flaky: true}").project(".", "{" + manifest);
        assertThat(install()).containsExactly("try");
        assertThat(files.path("node_modules/flaky/package.json")).doesNotExist();
        assertThat(files.events().warnings()).singleElement().asString().contains("flaky@1.0.0 could not be built");
        assertThat(install()).isEmpty();
        files.file("../trace.ok", "").project(".", "{name:'changed'," + manifest);
        assertThat(install()).containsExactly("try");
        assertThat(files.path("node_modules/flaky/f.js")).exists();
        assertThat(files.path("node_modules/.bin/flaky")).exists();
    }

    @Test
    void onlyWarnsOfWhatPnpm10Skips() throws IOException {
        registry.add("unknown@1.0.0", scripts("install"));
        files.project(".", "{packageManager:'pnpm@10.1.0', dependencies:{unknown:'1.0.0'}}");
        assertThat(install()).isEmpty();
        assertThat(String.join("\n", files.events().warnings())).contains("Ignored build scripts: unknown@1.0.0");
    }

    @Test
    void callsNodeGypForAnAddOnWithoutAScript() throws IOException {
        registry.add("gyp@1.0.0", "'bin':{'node-gyp':'gyp.sh'}")
                .executable("gyp.sh", "#!/bin/sh\necho $npm_package_name $1 >> $TRACE");
        registry.add("addon@1.0.0", "'dependencies':{'gyp':'1.0.0'}").file("binding.gyp", "{}");
        registry.add("prebuilt@1.0.0", "'gypfile':false").file("binding.gyp", "{}");
        files.settings("allowBuilds: {addon: true}").project(".", "{dependencies:{addon:'1.0.0', prebuilt:'1.0.0'}}");
        assertThat(install()).containsExactly("addon rebuild");
    }

    @Test
    void runsTheScriptsOfProjectsInOrderWhenSomethingChanged() throws IOException {
        files.project(
                ".",
                "{name:'root', devDependencies:{a:'workspace:*'},"
                        + scripts("pnpm:devPreinstall", "preinstall", "prepare") + "}");
        files.project("packages/a", "{name:'a', dependencies:{b:'workspace:*'}," + scripts("postinstall") + "}");
        files.project("packages/b", "{name:'b'," + scripts("prepare", "install", "preprepare", "prepublish") + "}");
        files.option("ignoreScripts", true);
        assertThat(install()).isEmpty();
        files.withoutOption("ignoreScripts");
        assertThat(install())
                .containsExactly(
                        "root pnpm:devPreinstall",
                        "root preinstall",
                        "b install",
                        "b preprepare",
                        "b prepare",
                        "a postinstall",
                        "root prepare");
        assertThat(install()).isEmpty();
        files.option("prod", true);
        assertThat(install()).containsExactly("root preinstall", "b install", "a postinstall");
    }

    @Test
    void preparesAGitDependencyOnlyWhenItsRepositoryIsAllowed() throws IOException {
        files.project(
                "../source", "{name:'g', version:'1.0.0', scripts:{prepare:'unused', prepack:'echo packed > made'}}");
        files.file("../system/bin/npm", "#!/bin/sh\necho npm $1 $npm_config_registry >> $TRACE");
        Files.setPosixFilePermissions(files.path("../system/bin/npm"), PosixFilePermissions.fromString("rwxr-xr-x"));
        String commit = "git init -q && git add . && git -c user.name=t -c user.email=t@t.test commit -qm first";
        assertThat(ToolRun.of(
                                List.of("sh", "-c", commit),
                                files.path("../source"),
                                Map.of("PATH", System.getenv("PATH")),
                                Duration.ofMinutes(1))
                        .succeeded())
                .isTrue();
        String repository = "git+file://" + files.path("../source");
        files.settings("allowBuilds: {g: true}").project(".", "{dependencies:{g:'" + repository + "'}}");
        assertThatThrownBy(this::install)
                .hasMessageContainingAll("ERR_PNPM_GIT_DEP_PREPARE_NOT_ALLOWED", "'g@" + repository + "#");

        files.option("ignoreScripts", true);
        assertThat(install()).isEmpty();
        files.withoutOption("ignoreScripts");
        assertThat(files.path("node_modules/g/made")).doesNotExist();

        files.settings("allowBuilds: {'g@" + repository + "': true}");
        assertThat(install()).containsExactly("npm install " + registry.url());
        assertThat(files.read("node_modules/g/made")).isEqualTo("packed\n");

        files.settings("allowBuilds: {g: false}");
        assertThat(install()).isEmpty();
        assertThat(files.path("node_modules/g/made")).doesNotExist();
    }

    private static String scripts(String... names) {
        return Stream.of(names)
                .map(name -> "'" + name + "':'echo $npm_package_name $npm_lifecycle_event >> $TRACE'")
                .collect(Collectors.joining(",", "'scripts':{", "}"));
    }

    /** What scripts traced since the last install that succeeded. */
    private List<String> install() throws IOException {
        Workspace workspace = files.load();
        new Installer(workspace, files.events()).install(workspace.projects());
        Path trace = files.path("../trace");
        List<String> lines = Files.exists(trace) ? Files.readAllLines(trace) : List.of();
        Files.deleteIfExists(trace);
        return lines;
    }
}
