package io.github.jspnpm.run;

import static io.github.jspnpm.run.Machines.dist;
import static io.github.jspnpm.run.Machines.loggedIn;
import static io.github.jspnpm.run.Machines.warnings;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.run.internal.files.Tables;
import io.github.jspnpm.testing.InProcessMaven;
import io.github.jspnpm.testing.LoopbackCache;
import io.github.jspnpm.testing.Pom;
import io.github.jspnpm.testing.TestWorkspace;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RemoteCacheTest {
    @TempDir
    Path temporary;

    private LoopbackCache server;
    private Machines machines;

    @BeforeEach
    void start() throws IOException {
        server = new LoopbackCache();
        machines = new Machines(temporary);
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void oneMachineWritesAndAnotherReadsOnce() throws IOException {
        machines.script = "sleep 0.3 && " + Machines.COPY;
        Builds ci = machines.writer(server.url());
        ci.run("build");
        assertThat(ci.table()).endsWith("Remote cache: 0 restored, 0.00 s saved, 1 uploaded");

        Builds laptop = machines.reader(server.url());
        assertThat(laptop.run("build")).isEmpty();
        assertThat(dist(laptop)).isEqualTo(Map.of("out", "one"));
        assertThat(laptop.table())
                .contains("from the remote cache")
                .containsPattern("Remote cache: 1 restored, \\d+\\.\\d\\d s saved, 0 uploaded");

        server.requests.clear();
        FileTrees.delete(laptop.files.path("packages/app/dist"));
        assertThat(laptop.run("build")).isEmpty();
        assertThat(laptop.table()).contains("1 restored").doesNotContain("emote cache");
        assertThat(ci.run("build")).isEmpty();
        assertThat(server.requests).isEmpty();
        assertThat(warnings(laptop)).isEmpty();
    }

    @Test
    void nothingIsUploadedUntilPushIsSetAndThenWhatIsAtHandIs() throws IOException {
        Builds ci = machines.reader(server.url());
        ci.run("build");
        assertThat(server.held).isEmpty();
        ci.files.option("remoteCachePush", true);
        assertThat(ci.run("build")).isEmpty();
        assertThat(server.held).hasSize(1);
    }

    @Test
    void offlineOrWithoutTheTaskCacheNothingIsAsked() throws IOException {
        for (Map.Entry<String, Boolean> option :
                Map.of("offline", true, "taskCache", false).entrySet()) {
            Builds ci = machines.writer(server.url());
            ci.files.option(option.getKey(), option.getValue());
            assertThat(ci.run("build")).hasSize(1);
            assertThat(warnings(ci)).isEmpty();
        }
        assertThat(server.requests).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"pwd > dist/where", "ln -s ../src dist/link"})
    void aResultThatReachesIntoItsCheckoutIsNotUploaded(String step) throws IOException {
        machines.script += " && " + step;
        Builds ci = machines.writer(server.url());
        ci.run("build");
        assertThat(server.held).isEmpty();
        assertThat(ci.files.events().infos()).anyMatch(line -> line.startsWith("The result of app build "));
    }

    @Test
    void testReportsTravelWithoutWhatTheTestsPrinted() throws Exception {
        String report = "<testsuite><properties><property value='hush'/></properties><!-- hush -->"
                + "<testcase name='adds'><system-err>hush</system-err></testcase></testsuite>";
        for (String machine : List.of("ci", "laptop")) {
            TestWorkspace files = new TestWorkspace(temporary.resolve(machine))
                    .settings("tasks: {test: {outputs: []}}\ntestReports: [junit.xml]")
                    .file("pom.xml", Pom.single(Pom.plugin("")))
                    .file("packages/own/report", report)
                    .project("packages/own", "{name: 'own', private: true, scripts: {test: 'cp report junit.xml'}}")
                    .project("packages/plain", "{name: 'plain', private: true, scripts: {test: 'echo hush'}}");
            new InProcessMaven(
                            files, "test", "-Djspnpm.remoteCacheUrl=" + server.url(), "-Djspnpm.remoteCachePush=true")
                    .run();
            Map<String, String> reports = InProcessMaven.contentOf(files.path("target/surefire-reports"));
            assertThat(reports.get("TEST-js-own-test.xml")).contains("adds");
            assertThat(reports.values()).hasSize(2).allMatch(xml -> xml.contains("hush") == machine.equals("ci"));
        }
        assertThat(server.held.values())
                .hasSize(2)
                .noneMatch(parcel -> unpacked(parcel).contains("hush"));
    }

    @Test
    void lookupsGoAheadOfTheOneSlotForTasks() throws IOException {
        machines.projects = 5;
        machines.writer(server.url()).run("build");
        CountDownLatch allAsked = new CountDownLatch(5);
        server.behave(exchange -> {
            allAsked.countDown();
            return !allAsked.await(30, TimeUnit.SECONDS) && LoopbackCache.answer(exchange, 404);
        });
        server.requests.clear();
        Builds laptop = machines.reader(server.url());
        laptop.files.option("sequential", true);
        assertThat(laptop.run("build")).isEmpty();
        assertThat(server.requests).hasSize(5);
    }

    @Test
    void anUploadDoesNotHoldUpTheNextTask() throws IOException {
        machines.projects = 2;
        Builds ci = machines.writer(server.url());
        ci.files.option("sequential", true);
        server.behave(exchange -> {
            for (int tries = 0;
                    exchange.getRequestMethod().equals("PUT") && ci.trace().size() < 2;
                    tries++) {
                if (tries > 3000) {
                    return LoopbackCache.answer(exchange, 500);
                }
                Thread.sleep(10);
            }
            return false;
        });
        ci.run("build");
        assertThat(server.held).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"absent", "silent", "sluggish", "trickling", "garbled", "401", "500", "silent to uploads"})
    void aServerAtFaultCostsOneWarning(String fault) throws IOException {
        machines.projects = 4;
        server.behave(exchange -> {
            switch (fault) {
                case "silent" -> Thread.sleep(600_000);
                case "silent to uploads" ->
                    Thread.sleep(exchange.getRequestMethod().equals("PUT") ? 600_000 : 0);
                case "sluggish" -> Thread.sleep(900);
                case "401", "500" -> LoopbackCache.answer(exchange, Integer.parseInt(fault));
                default -> {
                    exchange.getRequestBody().readAllBytes();
                    exchange.sendResponseHeaders(200, 0);
                    while (true) {
                        exchange.getResponseBody().write(fault.equals("garbled") ? 'x' : 0);
                        exchange.getResponseBody().flush();
                        Thread.sleep(fault.equals("garbled") ? 0 : 300);
                    }
                }
            }
            return fault.matches("\\d+");
        });
        Builds ci = machines.writer(server.url());
        ci.files
                .option("remoteCacheTimeout", fault.equals("sluggish") ? 1000 : 500)
                .option("sequential", true);
        if (fault.equals("absent")) {
            server.close();
        }
        assertThat(ci.run("build")).hasSize(4);
        assertThat(warnings(ci))
                .singleElement()
                .asString()
                .contains("JSPNPM_REMOTE_CACHE")
                .doesNotContain("fetchTimeout");
    }

    @Test
    void aRefusedUploadEndsUploadsButNotLookups() throws IOException {
        machines.projects = 3;
        machines.writer(server.url()).run("build");
        server.behave(exchange -> exchange.getRequestMethod().equals("PUT") && LoopbackCache.answer(exchange, 403));
        Builds job = loggedIn(machines.writer(server.url()), "reader", "p@ss");
        job.files.option("sequential", true).file("packages/app/src", "two");
        assertThat(job.run("build")).containsExactly("app:build");
        assertThat(warnings(job))
                .singleElement()
                .asString()
                .contains("No more results", "403")
                .doesNotContain("p@ss");
    }

    @Test
    void aRepositoryThatReplacesNoFileIsNoFault() throws IOException {
        machines.writer(server.url()).run("build");
        server.behave(exchange -> exchange.getRequestMethod().equals("PUT") && LoopbackCache.answer(exchange, 400));
        Builds job = machines.writer(server.url());
        job.files.option("taskCache", "refresh");
        assertThat(job.run("build")).hasSize(1);
        assertThat(warnings(job)).isEmpty();
    }

    private static String unpacked(byte[] parcel) {
        try (InputStream in = new ByteArrayInputStream(parcel)) {
            Tables.read(in);
            return new String(new GZIPInputStream(in).readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }
}
