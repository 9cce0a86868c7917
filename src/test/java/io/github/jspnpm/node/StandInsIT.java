package io.github.jspnpm.node;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.event.Event;
import io.github.jspnpm.registry.LoopbackRegistry;
import io.github.jspnpm.script.ScriptPackage;
import io.github.jspnpm.script.SearchPath;
import io.github.jspnpm.testing.RecordedEvents;
import io.github.jspnpm.testing.TestWorkspace;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Scripts call package managers through the real Node, and get made-up ones from a loopback registry. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(120)
class StandInsIT {
    private static final String ECHO =
            "console.log(require('../package.json').version, process.argv.slice(2).join('|'),"
                    + " process.env.pnpm_config_verify_deps_before_run); process.exitCode = process.argv.includes('fail') ? 7 : 0";

    private final LoopbackRegistry registry = new LoopbackRegistry();
    private TestWorkspace files;

    @BeforeEach
    void setUp(@TempDir Path temporary) throws IOException {
        files = new TestWorkspace(temporary.resolve("it's $a b")).platform("linux", "x64", "glibc");
        files.variable("PATH", "/nowhere").option("registry", registry.url());
        Path node = requireNonNull(new SearchPath(System.getenv(), false).find("node", temporary));
        registry.add("node-linux-x64@22.1.0")
                .executable(
                        "bin/node",
                        "#!/bin/sh\ncase $1 in -v|--version) echo v22.1.0; exit; esac\nexec '" + node + "' \"$@\"\n");
        for (String version : List.of("10.1.0", "10.2.0")) {
            registry.add("pnpm@" + version, "'bin':{'pnpm':'bin/pnpm.cjs'}").file("bin/pnpm.cjs", ECHO);
        }
        files.project(".", "{packageManager:'pnpm@10.1.0'}");
    }

    @AfterEach
    void stop() {
        registry.close();
    }

    @Test
    void fetchesThePinnedPnpmOnFirstUseAndOnce() throws IOException {
        assertThat(run("echo pnpm")).containsExactly("pnpm");
        assertThat(registry.requestedPaths()).noneMatch(path -> path.contains("pnpm"));
        assertThat(run("pnpm a & pnpm a & wait; pnpx 'b c'; node \"$npm_execpath\" d; pnpm fail >/dev/null; echo $?"))
                .containsExactly("10.1.0 a false", "10.1.0 a false", "10.1.0 dlx|b c false", "10.1.0 d false", "7");
        assertThat(registry.requestedPaths())
                .filteredOn(path -> path.matches(".*pnpm.*tgz"))
                .hasSize(1);
        registry.clearRequests();
        assertThat(run("pnpm e")).containsExactly("10.1.0 e false");
        assertThat(registry.requests()).isEmpty();
    }

    @Test
    void givesPnpmANewerNodeWhereItNeedsOne() throws IOException {
        files.file(".nvmrc", "22").project(".", "{packageManager:'pnpm@11.0.0'}");
        registry.add("pnpm@11.0.0", "'engines':{'node':'>=24'},'bin':{'pnpm':'bin/pnpm.mjs'}")
                .file("bin/pnpm.mjs", "");
        registry.add("node-linux-x64@24.0.0").file("bin/node", MadeUpNode.program("24.0.0"));
        assertThat(run("pnpm; node -v")).containsExactly("v24.0.0", "v22.1.0");
    }

    @Test
    void fetchesTheNativePnpmWhenNoneIsPinnedOrInstalled() throws IOException {
        files.project(".", "{}");
        registry.add("@pnpm/exe.linux-x64@12.3.0").file("pnpm", "#!/bin/sh\necho native $1 $pnpm_config_pm_on_fail\n");
        assertThat(run("pnpm run")).containsExactly("native run ignore");
    }

    @Test
    void fetchesAnNpmThatRunsOnThisNode() throws IOException {
        registry.add("npm@10.0.0", "'engines':{'node':'>=18'}")
                .file("bin/npm-cli.js", ECHO)
                .file("bin/npx-cli.js", ECHO)
                .file("node_modules/node-gyp/bin/node-gyp.js", "console.log('gyp')");
        registry.add("npm@12.0.0", "'engines':{'node':'>=24'}");
        assertThat(run("npm a; npx b; node-gyp")).containsExactly("10.0.0 a false", "10.0.0 b false", "gyp");
    }

    @Test
    void failsTheScriptWhenTheToolCannotBeHad() throws IOException {
        files.option("fetchRetries", 0).project(".", "{packageManager:'pnpm@10.1.0+sha512." + "0".repeat(128) + "'}");
        assertThatThrownBy(() -> run("pnpm a")).hasMessageContainingAll("pnpm is not available", "INTEGRITY");
        files.project(".", "{packageManager:'pnpm@10.9.9'}");
        assertThatThrownBy(() -> run("pnpm a")).hasMessageContaining("The registry has no pnpm@10.9.9");

        files.file("../bin/pnpm", "#!/bin/sh\necho installed\n")
                .variable("PATH", files.path("../bin").toString());
        ToolFolders.makeExecutable(files.path("../bin/pnpm"));
        assertThat(run("pnpm a")).containsExactly("installed");
        assertThat(files.events().warnings()).singleElement().asString().contains("Scripts get the installed pnpm");
    }

    private List<String> run(String line) throws IOException {
        Workspace workspace = files.load();
        RecordedEvents events = files.events();
        int before = events.all(Event.Output.class).size();
        ScriptPackage root = new ScriptPackage(
                "root", workspace.root(), workspace.projects().get(0).manifest());
        new Toolchain(workspace, events).scripts().execInShell(root, line);
        return events.all(Event.Output.class).stream()
                .skip(before + 1L)
                .map(Event.Output::line)
                .toList();
    }
}
