package io.github.jspnpm.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.registry.TestArchive;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The settings of scripts: the projects' tasks, the dependencies' install scripts, and the Node that runs them. */
class ScriptSettingsTest extends SettingsCase {
    /** How often a script looks for the other one: when that should come, and when it should not. */
    private static final int LONG = 6000;

    private static final int SHORT = 20;

    @Test
    void parallelStartsAScriptBesideTheOneThatItDependsOn() throws Exception {
        twoProjects("lib: 'workspace:*'", SHORT);
        goal("run", "script=work", "workspaceConcurrency=2");
        assertThat(trace()).containsExactly("start", "end", "start", "end");

        twoProjects("lib: 'workspace:*'", LONG);
        goal("run", "script=work", "parallel=true", "workspaceConcurrency=1");
        assertThat(trace()).containsExactly("start", "start", "end", "end");
    }

    @Test
    void withoutSortAScriptDoesNotWaitForTheOneThatItDependsOn() throws Exception {
        twoProjects("lib: 'workspace:*'", LONG);
        goal("run", "script=work", "sort=false", "workspaceConcurrency=2");
        assertThat(trace()).containsExactly("start", "start", "end", "end");
    }

    @Test
    void sequentialRunsOneScriptAtATime() throws Exception {
        twoProjects("", LONG);
        goal("run", "script=work", "workspaceConcurrency=2");
        assertThat(trace()).containsExactly("start", "start", "end", "end");

        twoProjects("", SHORT);
        goal("run", "script=work", "workspaceConcurrency=2", "sequential=true");
        assertThat(trace()).containsExactly("start", "end", "start", "end");
    }

    @ParameterizedTest
    @CsvSource({"1, " + SHORT + ", start end start end", "2, " + LONG + ", start start end end"})
    void childConcurrencyBoundsTheInstallScriptsThatRunAtOnce(int limit, int looks, String order) throws Exception {
        for (String id : List.of("a@1.0.0", "b@1.0.0")) {
            registry.add(id, "\"scripts\":{\"postinstall\":\"" + waitForTheOther(looks) + "\"}");
        }
        app("a: '1.0.0', b: '1.0.0'");
        files.settings("allowBuilds: {a: true, b: true}\n");
        goal("install", "childConcurrency=" + limit);
        assertThat(trace()).containsExactly(order.split(" "));
    }

    @Test
    void strictDepBuildsFailsOnAnInstallScriptThatNobodyHasJudged() throws Exception {
        registry.add("a@1.0.0", "'scripts':{'postinstall':'exit 1'}");
        app("a: '1.0.0'");
        assertThatThrownBy(() -> installAnew("strictDepBuilds=true")).hasMessageContaining("ERR_PNPM_IGNORED_BUILDS");

        assertThat(installAnew("strictDepBuilds=false").warnings()).contains("ERR_PNPM_IGNORED_BUILDS");
    }

    @Test
    void shellModeSaysWhetherTheCommandIsALineOrAProgram() throws Exception {
        app("");
        files.file("packages/app/tool > out", "#!/bin/sh\necho program > result\n");
        files.file("packages/app/tool", "#!/bin/sh\necho line > result\n");
        for (String name : List.of("tool", "tool > out")) {
            assertThat(files.path("packages/app/" + name).toFile().setExecutable(true))
                    .isTrue();
        }
        goal("exec", "command=./tool > out", "filter=app");
        assertThat(files.path("packages/app/result")).hasContent("line");

        goal("exec", "command=./tool > out", "filter=app", "shellMode=false");
        assertThat(files.path("packages/app/result")).hasContent("program");
    }

    @Test
    void testFailureIgnoreMakesAWarningOfAFailedTest() throws Exception {
        files.project("packages/app", "{name: 'app', scripts: {test: 'exit 7'}}");
        assertThatThrownBy(() -> goal("test")).hasMessageContainingAll("app", "7");

        assertThat(goal("test", "testFailureIgnore=true").warnings()).contains("app", "7");
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, architectures = "amd64", disabledReason = "The mirror holds only that build.")
    void useNodeVersionNamesTheNodeAndNodeDownloadMirrorsItsSource() throws Exception {
        String name = "node-v99.1.2-linux-x64";
        byte[] archive = new TestArchive()
                .file(name + "/bin/node", 0755, "#!/bin/sh\necho v99.1.2\n".getBytes(UTF_8))
                .tgz();
        String sums = HexFormat.of().formatHex(TestArchive.digest("SHA-256", archive)) + "  " + name + ".tar.gz\n";
        registry.serve("mirror/v99.1.2/" + name + ".tar.gz", archive);
        registry.serve("mirror/v99.1.2/SHASUMS256.txt", sums.getBytes(UTF_8));
        files.project("packages/app", "{name: 'app', scripts: {work: 'node --version > result'}}");
        files.settings("useNodeVersion: 99.1.2\nnodeDownloadMirrors: {release: '" + registry.url() + "mirror/'}\n");
        goal("run", "script=work");
        assertThat(files.path("packages/app/result")).hasContent("v99.1.2");
    }

    private void twoProjects(String dependenciesOfApp, int looks) {
        String scripts = "scripts: {work: '" + waitForTheOther(looks) + "'}";
        files.project("packages/lib", "{name: 'lib', version: '1.0.0', " + scripts + "}");
        files.project("packages/app", "{name: 'app', dependencies: {" + dependenciesOfApp + "}, " + scripts + "}");
    }

    /** A script that notes its start, waits for a second start, and notes its end. */
    private String waitForTheOther(int looks) {
        return ("echo start >> %1$s; i=0; while [ $(grep -c start %1$s) -lt 2 ] && [ $i -lt %2$d ];"
                        + " do i=$((i+1)); sleep 0.01; done; echo end >> %1$s")
                .formatted(files.path("../trace"), looks);
    }

    /** What the scripts have noted since the last call. */
    private List<String> trace() throws IOException {
        List<String> lines = Files.readAllLines(files.path("../trace"));
        Files.delete(files.path("../trace"));
        return lines;
    }
}
