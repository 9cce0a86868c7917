package io.github.jspnpm.script;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.document.Json;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.event.Event;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.script.internal.process.Command;
import io.github.jspnpm.script.internal.process.Launcher;
import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@DisabledOnOs(OS.WINDOWS)
class ScriptRunnerTest {
    private static final List<String> AWKWARD = List.of(
            "",
            "a b",
            "it's",
            "\"q\"",
            "$HOME",
            "$(touch x)",
            "`touch x`",
            "*",
            "a;b",
            "\\",
            "caf\u00e9",
            "~",
            "#",
            "{a,b}");

    private TestWorkspace files;
    private Scripts scripts;

    @BeforeEach
    void setUp(@TempDir Path temporary) {
        files = new TestWorkspace(temporary, "w\u00f6rk [1] it's $x");
        scripts = new Scripts(files);
    }

    @Test
    void runsPreAndPostScriptsAndGivesArgumentsToTheMainOneAlone() throws IOException {
        String line = "echo $npm_lifecycle_event";
        assertThat(scripts.runner()
                        .run(scripts.app("prebuild", line, "build", line, "postbuild", line), "build", List.of("x")))
                .isTrue();
        assertThat(scripts.printed()).containsExactly("prebuild", "build x", "postbuild");
        assertThat(files.events().all(Event.Output.class))
                .allMatch(output -> output.source().equals("app"));
    }

    @Test
    void leavesOutNeighboursThatAreTurnedOffOrThatTheScriptNames() throws IOException {
        scripts.runner().run(scripts.app("prea", "echo no", "a", "echo prea", "posta", "echo after"), "a", List.of());
        files.settings("enablePrePostScripts: false");
        scripts.runner().run(scripts.app("prea", "echo no", "a", "echo alone"), "a", List.of());
        assertThat(scripts.printed()).containsExactly("prea", "after", "alone");
    }

    @Test
    void looksForNoNodeWhenThereIsNoSuchScript() throws IOException {
        ScriptRunner runner = new ScriptRunner(files.load().settings(), files.events(), owner -> {
            throw new AssertionError("asked for Node");
        });
        ScriptPackage app = scripts.app("prebuild", "exit 1", "preinstall", "npx only-allow pnpm");
        assertThat(runner.run(app, "build", List.of())).isFalse();
        assertThat(runner.runHook(app, "preinstall")).isTrue();
    }

    @Test
    void givesTheVariablesOfPnpm() throws IOException {
        files.variable("npm_package_stale", "1")
                .settings("nodeOptions: --trace-warnings")
                .option("environmentVariables", "{OWN: 7}");
        Mapping manifest = (Mapping) Json.parseJson5(
                "{name:'@x/a', version:'1.0.0', description:'d', config:{'a-b':{c:'x\\ny'}, l:[1], n:null}, scripts:{e:'env'}}",
                "test");
        scripts.runner().withVariables(Map.of("MORE", "yes")).run(scripts.app(manifest), "e", List.of());
        String root = FileNames.text(files.root());
        assertThat(scripts.printed())
                .contains(
                        "npm_package_name=@x/a",
                        "npm_package_config_a_b_c=\"x\\ny\"",
                        "npm_package_config_l_0=1",
                        "npm_package_config_n=")
                .contains(
                        "npm_lifecycle_script=env",
                        "NODE_OPTIONS=--trace-warnings",
                        "OWN=7",
                        "MORE=yes",
                        "INIT_CWD=" + root)
                .contains("pnpm_config_verify_deps_before_run=false", "PWD=" + root + "/packages/app")
                .contains("PATH=" + root + "/packages/app/node_modules/.bin:" + root + "/node_modules/.bin:" + root
                        + "/tools:" + System.getenv("PATH"))
                .noneMatch(line -> line.startsWith("npm_package_stale") || line.startsWith("npm_package_description"));
    }

    @ParameterizedTest
    @CsvSource({
        "'', NODE_PATH=/mine",
        "nodeLinker: hoisted, NODE_PATH=/mine",
        "preferSymlinkedExecutables: true, NODE_PATH=ROOT/node_modules/.pnpm/node_modules",
        "'preferSymlinkedExecutables: true\nvirtualStoreDir: .vs', NODE_PATH=ROOT/.vs/node_modules",
        "'preferSymlinkedExecutables: true\nsharedWorkspaceLockfile: false', NODE_PATH=ROOT/packages/app/node_modules/.pnpm/node_modules"
    })
    void givesTheHoistedPackagesAsNodePathWhenCommandsAreLinks(String yaml, String expected) throws IOException {
        files.settings(yaml + "\n").variable("NODE_PATH", "/mine");
        Mapping manifest = (Mapping) Json.parseJson5("{scripts:{e:'env'}}", "test");

        scripts.runner().run(scripts.app(manifest), "e", List.of());

        assertThat(scripts.printed()).contains(expected.replace("ROOT", FileNames.text(files.root())));
    }

    @Test
    void handsOnPlainNpmrcEntriesOnlyAsPnpm10Does() throws IOException {
        files.file(
                ".npmrc", "sharp-binary-host=https://mirror.example\n//r.example/:_authToken=secret\n_auth=secret\n");
        assertThat(scripts.outputOf("env")).noneMatch(line -> line.contains("mirror.example"));
        files.project(".", "{packageManager:'pnpm@10.1.0'}");
        assertThat(scripts.outputOf("env"))
                .contains("npm_config_sharp_binary_host=https://mirror.example")
                .anyMatch(line -> line.startsWith("npm_config_user_agent=pnpm/10.1.0 npm/? node/v22.1.0 "))
                .noneMatch(line -> line.contains("secret"));
    }

    @Test
    void keepsArgumentsAsTextInEveryWayOfRunning() throws IOException {
        scripts.program("node_modules/.bin/show", "for a in \"$@\"; do printf '<%s>\\n' \"$a\"; done");
        List<String> expected =
                AWKWARD.stream().map(argument -> "<" + argument + ">").toList();
        List<String> command = new ArrayList<>(List.of("show"));
        command.addAll(AWKWARD);
        scripts.runner().exec(scripts.app(), command);
        assertThat(scripts.printed()).isEqualTo(expected);
        assertThat(scripts.outputOf("show", AWKWARD.toArray(String[]::new))).isEqualTo(expected);
        files.settings("shellEmulator: true");
        assertThat(scripts.outputOf("show", AWKWARD.toArray(String[]::new))).isEqualTo(expected);
    }

    @Test
    void startsCommandsWithOtherCharactersThanTheJvmCanEncode() throws Exception {
        String text = "\u65e5\u672c \\0101 'x'\n";
        Command command = new Command(
                List.of("/bin/sh", "-c", "printf '%s|%s|%s|%s' \"$0\" \"$V\" \"${PWD##*/}\" \"$JSPNPM_START\"", text),
                files.root(),
                Map.of("V", text));
        ProcessBuilder builder = Launcher.prepare(command, false);
        assertThat(builder.command() + " " + builder.environment()).matches("\\p{ASCII}*");
        assertThat(builder.start().getInputStream())
                .asString(UTF_8)
                .isEqualTo(text + "|" + text + "|w\u00f6rk [1] it's $x|");
    }

    @Test
    void findsCommandsInAWorkspaceWithAColonInItsPath(@TempDir Path temporary) throws IOException {
        Scripts odd = new Scripts(new TestWorkspace(temporary, "feature:x"));
        odd.program("node_modules/.bin/hello", "echo found");
        assertThat(odd.outputOf("hello")).containsExactly("found");
    }

    @Test
    void failsWithTheProjectTheCommandAndTheLastLines() throws IOException {
        ScriptPackage app = scripts.app("build", "seq 100; printf reason >&2; exit 3", "postbuild", "echo never");
        assertThatThrownBy(() -> scripts.runner().run(app, "build", List.of()))
                .isInstanceOf(JspnpmException.class)
                .hasMessageContainingAll(
                        "packages/app/package.json:5",
                        "app: the build script failed with exit code 3",
                        "$ seq 100",
                        "100\n  reason")
                .hasMessageNotContaining("\n  50\n");
        assertThat(scripts.printed()).hasSize(101);
        assertThat(files.events().warnings()).isEmpty();
        assertThatThrownBy(() -> scripts.runner().exec(app, List.of("no-such-command")))
                .hasMessageContaining("\"no-such-command\" not found");
    }

    @Test
    void usesTheNamedShellAndNeverADependencysCommandOfThatName() throws IOException {
        scripts.program("node_modules/.bin/sh", "echo impostor");
        scripts.program("bin/own-shell", "echo \"own $*\"");
        files.settings("scriptShell: sh");
        assertThat(scripts.outputOf("echo real")).containsExactly("real");
        files.settings("scriptShell: ./bin/own-shell\nshellEmulator: true");
        assertThat(scripts.outputOf("go")).containsExactly("own -c go");
        files.settings("scriptShell: missing-shell");
        assertThatThrownBy(() -> scripts.outputOf("go"))
                .hasMessageContainingAll("pnpm-workspace.yaml:3", "missing-shell");
    }

    @Test
    void keepsWhatAScreenWouldShow() throws IOException {
        assertThat(scripts.outputOf("printf '10%%\\r100%%\\r\\n\\033c\\033[2K\\033[31mred\\033[0m\\nlast'"))
                .containsExactly("100%", "\033[31mred\033[0m", "last");
    }

    @Test
    void losesNothingOfAFlood() throws IOException {
        assertThat(scripts.outputOf("seq -f %0500g 2000"))
                .hasSize(2000)
                .last()
                .asString()
                .endsWith("2000");
    }

    @Test
    @Timeout(120)
    void waitsNeitherForInputNorForABackgroundChild() throws IOException {
        List<String> output = scripts.outputOf("cat; sleep 600 & echo $!");
        ProcessHandle child = ProcessHandle.of(Long.parseLong(output.get(0))).orElseThrow();
        assertThat(child.destroyForcibly()).isTrue();
        assertThat(scripts.outputOf("yes $(printf %09000d 0) & echo $! > id; echo own"))
                .anyMatch(line -> line.endsWith("own"));
        ProcessHandle.of(Long.parseLong(files.read("packages/app/id").strip()))
                .ifPresent(ProcessHandle::destroyForcibly);
    }
}
