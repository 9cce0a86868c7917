package io.github.jspnpm.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(OS.WINDOWS)
@Timeout(120)
class ShellTest {
    private TestWorkspace files;
    private Scripts scripts;

    @BeforeEach
    void setUp(@TempDir Path temporary) throws IOException {
        files = new TestWorkspace(temporary).settings("shellEmulator: true").variable("HOME", "/home/x y");
        scripts = new Scripts(files);
        scripts.program("node_modules/.bin/show", "for a in \"$@\"; do printf '<%s>' \"$a\"; done; echo");
        for (String file : List.of("src/a.js", "src/b.ts", "src/.hidden.js", "src/deep/er/c.js", "src/(x)!.md")) {
            files.file("packages/app/" + file, file + "\n");
        }
    }

    static List<String> portableScripts() {
        return List.of(
                "A=1 B=\"$A 2\" sh -c 'echo $A $B'; show \"$A\"",
                "X=' a  b '; show $X \"$X\" x${X}y '$X' $NOPE \"$NOPE\" ''",
                "E=; show ${E:-a b} \"${E:-a b}\" ${E-c} ${NOPE-d} ${HOME:+e} ${NOPE:+f} \"${HOME:-g}\"",
                "false && echo a || echo b; true || echo c && echo d; ! true; echo $?",
                "(cd src && A=1 && exit 4; echo no); echo $? $A; ls -d src",
                "{ echo a; echo b; } | tr a-z A-Z | sort -r; false | true; echo $?",
                "echo a > o; echo b >> o; cat < o; ls nope 2>/dev/null || echo gone; >o; wc -c <o",
                "sh -c 'echo e >&2' 2>&1 | tr e E; sh -c 'echo o; echo e >&2' 2>&1 >/dev/null | tr e F",
                "show $(echo a b) \"$(echo \"c d\")\" `echo e`; A=$(false) || echo failed",
                "N=4; echo $((1 + 2 * (N - $N / 2) % 3)) $((-N))",
                "show src/*.js src/?.* src/[ab].ts src/[!a].* 'src/*' src/\\* src/*/ no*ne \"src/(\"*",
                "show a\\ b \"a\\\"b\\n\" a'b'\"c\" ~ ~/x x~ '~' $ a#b # comment",
                "export A=1 B=\"2 3\"; sh -c 'echo $A $B'; unset A; show \"$A\" \"$@\"",
                "yes | head -2",
                "seq 50000 | cat | tail -1",
                "echo a &\nwait; echo b &&\n echo c \\\n d");
    }

    @ParameterizedTest
    @MethodSource("portableScripts")
    void agreesWithTheSystemsShell(String line) throws IOException {
        List<String> emulated = scripts.outputOf(line).stream()
                .filter(text -> !text.startsWith("yes:"))
                .toList();
        files.settings("");
        assertThat(emulated).isNotEmpty().isEqualTo(scripts.outputOf(line));
    }

    @Test
    void takesWhatPnpmsEmulatorsAddToPosix() throws IOException {
        assertThat(
                        scripts.outputOf(
                                "show src/**/*.js {a,b}.x {} C:\\dir\\x; cat <<< here; ls nope |& wc -l; ls nope &> o; wc -l < o"))
                .map(String::strip)
                .containsExactly("<src/a.js><src/deep/er/c.js><a.x><b.x><{}><C:\\dir\\x>", "here", "1", "1");
    }

    @Test
    void hasFileCommandsForASystemWithout() throws IOException {
        files.variable("PATH", "/nowhere");
        assertThat(
                        scripts.outputOf(
                                "mkdir -p x/y && cp -r src x/y && cp src/a.js src/b.ts x && mv x/a.js z && rm -rf src nope && sleep 0 && cat z x/y/src/deep/er/c.js | cat"))
                .containsExactly("src/a.js", "src/deep/er/c.js");
        assertThat(files.path("packages/app/src")).doesNotExist();
        for (String refused :
                List.of("rm x", "rm nope", "rm -rf ..", "rm -rf ''", "cp x w", "cp -r x x/y", "rm -i z", "mkdir x")) {
            assertThatThrownBy(() -> scripts.outputOf(refused)).hasMessageContaining("exit code 1");
        }
        assertThat(files.path("packages/app/x/b.ts")).exists();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "echo 'a",
                "echo \"a",
                "(echo",
                "echo )",
                "a &&",
                "| a",
                "echo >",
                "if true; then a; fi",
                "echo ${A%b}",
                "f() { a; }"
            })
    void runsNothingOfAScriptThatItCannotRead(String line) {
        assertThatThrownBy(() -> scripts.outputOf("echo > ran; " + line))
                .hasMessageContainingAll("exit code 2", "shellEmulator: ", "at character");
        assertThat(files.path("packages/app/ran")).doesNotExist();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void failsWhenOutputCannotBeWritten() {
        assertThatThrownBy(() -> scripts.outputOf("show a > /dev/full"))
                .hasMessageContaining("the it script could not be run");
    }

    @Test
    void givesTheUsualStatuses() {
        assertThatThrownBy(() -> scripts.outputOf("nope"))
                .hasMessageContainingAll("exit code 127", "nope: command not found");
        assertThatThrownBy(() -> scripts.outputOf("exit 3; true")).hasMessageContaining("exit code 3");
        assertThatThrownBy(() -> scripts.outputOf("cat < nope")).hasMessageContaining("cannot open nope");
        assertThatThrownBy(() -> scripts.outputOf("echo $((1/0))")).hasMessageContaining("cannot work out 1/0");
        assertThatThrownBy(() -> scripts.outputOf("(".repeat(5000))).hasMessageContaining("levels are nested");
    }
}
