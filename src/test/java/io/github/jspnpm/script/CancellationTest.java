package io.github.jspnpm.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.script.internal.process.ProcessTree;
import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
@Timeout(120)
class CancellationTest {
    @TempDir
    Path temporary;

    @Test
    void anInterruptEndsChildrenThatIgnoreTheFirstSignal() throws Exception {
        Scripts scripts = new Scripts(new TestWorkspace(temporary));
        Running running =
                start(scripts, scripts.runner(), "sh -c 'trap \"\" TERM; echo $$; sleep 600'; echo went on", 1);
        running.thread().interrupt();
        assertEnded(running, scripts, 1);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void cancellingEndsAChildWhoseParentHasGoneAndLetsNothingElseStart() throws Exception {
        Scripts scripts = new Scripts(new TestWorkspace(temporary));
        ScriptRunner runner = scripts.runner();
        Running running =
                start(scripts, runner.withVariables(Map.of()), "(sleep 600 & echo $!); echo $$; sleep 600", 2);
        runner.cancel();
        assertEnded(running, scripts, 2);
        assertThatThrownBy(() -> runner.execInShell(scripts.app(), "true")).isInstanceOf(InterruptedIOException.class);
    }

    @Test
    void anInterruptEndsEveryStageInTheBuiltInShell() throws Exception {
        Scripts scripts = new Scripts(new TestWorkspace(temporary).settings("shellEmulator: true"));
        scripts.program("node_modules/.bin/stay", "echo $$ >&2; sleep 600");
        Running running = start(scripts, scripts.runner(), "stay & stay | stay || echo went on", 3);
        running.thread().interrupt();
        assertEnded(running, scripts, 3);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aShellThatCtrlCEndedTakesItsBackgroundChildrenAlong() throws IOException {
        Scripts scripts = new Scripts(new TestWorkspace(temporary));
        assertThatThrownBy(() -> scripts.outputOf("sleep 600 >/dev/null 2>&1 & echo $!; exit 130"))
                .hasMessageContaining("130");
        assertThat(ProcessHandle.of(Long.parseLong(scripts.printed().get(0))).filter(ProcessTree::isRunning))
                .isEmpty();
    }

    private record Running(Thread thread, FutureTask<Boolean> result) {}

    /** Returns when the script has printed the ids of so many processes. */
    private static Running start(Scripts scripts, ScriptRunner runner, String line, int processes)
            throws InterruptedException {
        FutureTask<Boolean> result = new FutureTask<>(() -> runner.run(scripts.app("it", line), "it", List.of()));
        Thread thread = new Thread(result);
        thread.start();
        while (scripts.printed().size() < processes) {
            Thread.sleep(5);
        }
        return new Running(thread, result);
    }

    private static void assertEnded(Running running, Scripts scripts, int processes) {
        assertThatThrownBy(running.result()::get).hasCauseInstanceOf(InterruptedIOException.class);
        assertThat(scripts.printed()).doesNotContain("went on");
        assertThat(scripts.printed().subList(0, processes))
                .noneMatch(id -> ProcessHandle.of(Long.parseLong(id))
                        .filter(ProcessTree::isRunning)
                        .isPresent());
    }
}
