package io.github.jspnpm.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.script.internal.process.CommandSyntax;
import io.github.jspnpm.script.internal.process.PathVariable;
import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class WindowsTest {
    private final CommandSyntax windows = CommandSyntax.of(true);

    @TempDir
    Path temporary;

    @Test
    void givesCmdTheScriptAsItIsWritten() {
        assertThat(windows.shell("node -e \"1\" && tsc", null, windows.copy(Map.of("COMSPEC", "C:\\Windows\\cmd.exe"))))
                .containsExactly("C:\\Windows\\cmd.exe", "/d", "/s", "/c", "\"node -e \"1\" && tsc\"");
        assertThat(windows.shell("echo \"a\"", "C:\\Git\\bash.exe", Map.of()))
                .containsExactly("C:\\Git\\bash.exe", "-c", "\"echo \\\"a\\\"\"");
        assertThatThrownBy(() -> windows.shell("a", "shell.BAT", Map.of()))
                .hasMessageContaining("ERR_PNPM_INVALID_SCRIPT_SHELL_WINDOWS");
    }

    @Test
    void runsBatchFilesThroughCmdAndRefusesWhatItCannotCarry() {
        assertThat(windows.program(Path.of("a&b.cmd"), List.of("x y", "--z"), Map.of()))
                .containsExactly("cmd.exe", "/d", "/s", "/c", "\"\"a&b.cmd\" \"x y\" --z\"");
        assertThatThrownBy(() -> windows.quote("a\nb")).hasMessageContaining("line break");
    }

    @Test
    void findsCommandsByTheirExtensions() throws IOException {
        TestWorkspace files = new TestWorkspace(temporary)
                .file("a/tsc", "")
                .file("a/tsc.cmd", "")
                .file("b c/tsc.exe", "")
                .file("b c/node.exe", "");
        PathVariable path = new PathVariable(Map.of("Path", "a;;\"b c\"", "PathExt", ".EXE;.CMD"), true);
        assertThat(path.find("tsc", files.root())).isEqualTo(files.path("a/tsc.cmd"));
        assertThat(path.find("node", files.root())).isEqualTo(files.path("b c/node.exe"));
        assertThat(path.find("tsc.exe", files.root())).isEqualTo(files.path("b c/tsc.exe"));
        assertThat(path.find("b c\\node", files.root())).isEqualTo(files.path("b c/node.exe"));
        assertThat(path.find("other", files.root())).isNull();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void startsScriptsInComSpecWithOnePath() throws IOException {
        TestWorkspace files = new TestWorkspace(temporary).platform("win32", "x64", "");
        Scripts scripts = new Scripts(files);
        scripts.program("cmd", "printf '%s\\n' \"$*\" \"$PATH\"");
        files.variable("ComSpec", files.path("cmd").toString());
        assertThat(scripts.outputOf("tsc", "a b"))
                .containsExactly(
                        "/d /s /c \"tsc \"a b\"\"",
                        files.path("packages/app/node_modules/.bin") + ";" + files.path("node_modules/.bin") + ";"
                                + files.path("tools") + ";" + System.getenv("PATH"));
    }
}
