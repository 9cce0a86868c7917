package io.github.jspnpm.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.fs.FileTrees;
import io.github.jspnpm.testing.InProcessMaven;
import io.github.jspnpm.testing.Pom;
import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TestReportsTest {
    private static final String FOLDER = "web/target/surefire-reports";
    private static final String REPORT = FOLDER + "/TEST-js-ui-test.xml";
    private static final String CACHED = "tasks: {test: {outputs: []}}\n";
    private static final String OWN = "<?xml version='1.0'?><testsuites><testsuite name='sums'>"
            + "<testcase name='adds' file='$PWD/sum.js'><system-out>run $$</system-out></testcase>"
            + "</testsuite></testsuites>";

    private TestWorkspace files;

    @BeforeEach
    void aModuleWithAProject(@TempDir Path temporary) {
        files = new TestWorkspace(temporary)
                .file("pom.xml", Pom.parent(Pom.plugin(""), List.of("web")))
                .file("web/pom.xml", Pom.child("web", ""))
                .project("web/ui", "{name: 'ui', private: true, scripts: {test: 'sh test.sh'}}");
        settings("");
    }

    @Test
    void aTaskIsOneCaseWhoseOutputIsText() throws Exception {
        script("printf '\\033[31m<b>&]]>\\033[0m \\000\\010 \\303\\251 %s/a.js\\n' \"$PWD\"");
        maven("test");
        assertThat(value(REPORT, "/testsuite/@failures")).isEqualTo("0");
        assertThat(value(REPORT, "//testcase/@classname")).isEqualTo("ui");
        assertThat(value(REPORT, "//system-out")).endsWith("<b>&]]> \\u0000\\u0008 é ./web/ui/a.js\n");
        assertThat(files.path("target/surefire-reports")).doesNotExist();
    }

    @Test
    void aGoalOnTheCommandLineReportsInTheProjectsModule() throws Exception {
        script("true");
        maven("jspnpm:test", "-pl=:parent");
        assertThat(reports()).containsOnlyKeys("TEST-js-ui-test.xml");
    }

    @Test
    void longOutputKeepsItsStartAndItsEnd() throws Exception {
        script("echo first; yes $(printf %0999d 0) | head -n 2000; echo last");
        maven("test");
        assertThat(value(REPORT, "//system-out"))
                .contains("first", "lines are left out")
                .endsWith("last\n")
                .hasSizeLessThan(300_000);
    }

    @Test
    void aFailureIsReportedWhetherOrNotItIsIgnored() throws Exception {
        script("echo 'expected \"1\"'; exit 3");
        assertThatThrownBy(() -> maven("test")).hasMessageContaining("exit code 3");
        assertThat(value(REPORT, "//failure/@message")).contains("exit code 3");
        FileTrees.delete(files.path(FOLDER));
        maven("test", "-Djspnpm.testFailureIgnore=true");
        assertThat(value(REPORT, "//failure")).contains("expected \"1\"");
    }

    @Test
    void theRunnersFileIsNeitherAnInputNorLostWithACachedResult() throws Exception {
        settings(CACHED + "testReports: [checks/out/*.xml]");
        files.file("web/ui/checks/sum.js", "");
        script("mkdir -p checks/out; echo \"" + OWN + "\" > checks/out/junit.xml");
        assertThat(maven("test").warnings()).isEmpty();
        Map<String, String> first = reports();
        assertThat(value(REPORT, "//testcase/@file")).isEqualTo("./web/ui/sum.js");

        assertThat(maven("clean", "test").log()).contains("0 ran");
        assertThat(reports()).hasSize(1).isEqualTo(first);
    }

    @Test
    void aRunnersFileAmongTheOutputsOrUnderTargetDoesNotHoldUpTheResult() throws Exception {
        settings("tasks: {test: {outputs: [out]}}\ntestReports: [out/junit.xml, ../target/js/junit.xml]");
        script("mkdir -p out ../target/js; echo 9 > out/lcov; echo \"" + OWN
                + "\" | tee out/junit.xml > ../target/js/junit.xml");
        maven("test");
        FileTrees.delete(files.path("web/ui/out"));
        assertThat(maven("clean", "test").log()).contains("0 ran, 1 restored");
        assertThat(reports()).containsOnlyKeys("TEST-js-ui-test.xml", "TEST-js-ui-test_2.xml");
        assertThat(files.path("web/ui/out/junit.xml")).doesNotExist();
    }

    @Test
    void aFileOfAnEarlierRunIsNeverTaken() throws Exception {
        settings("testReports: ['*.xml']");
        script("echo \"" + OWN + "\" | tee a.xml > b.xml");
        maven("test");
        script("exit 1");
        assertThatThrownBy(() -> maven("test")).hasMessageContaining("exit code 1");
        assertThat(reports()).hasSize(1);
        assertThat(files.read(REPORT)).contains("<failure").doesNotContain("adds");
    }

    @Test
    void aFailureThatTheRunnersFileDoesNotShowGetsACaseOfItsOwn() throws Exception {
        settings("testReports: [junit.xml]");
        script("echo \"" + OWN + "\" > junit.xml; exit 1");
        maven("test", "-Djspnpm.testFailureIgnore=true");
        assertThat(value(FOLDER + "/TEST-js-ui-test_2.xml", "count(//failure)")).isEqualTo("1");

        script("printf '<testsuite><testcase><failure>\\033[1mno&#27;[0m&#x1;</failure></testcase></testsuite>'"
                + " > junit.xml; exit 1");
        maven("test", "-Djspnpm.testFailureIgnore=true");
        assertThat(reports()).hasSize(1);
        assertThat(value(REPORT, "//failure")).isEqualTo("no&#x1;");
    }

    @Test
    void aBrokenFileIsLeftOut() throws Exception {
        settings("testReports: [junit.xml]");
        for (String broken : List.of("<testsuite><testcase", "", "<html/>", "<!DOCTYPE testsuite><testsuite/>")) {
            script("echo '" + broken + "' > junit.xml");
            assertThat(maven("test").warnings()).contains("JSPNPM_TEST_REPORT", "junit.xml is left out");
            assertThat(value(REPORT, "//testcase/@name")).isEqualTo("test");
        }
    }

    @Test
    void eachExecutionHasItsOwnReportAndSurefiresStay() throws Exception {
        String second = Pom.execution("again", "test", "", Pom.mode("two"));
        files.file(
                        "web/pom.xml",
                        Pom.child("web", Pom.plugin(Pom.executions(Pom.execution("first", "test", ""), second))))
                .file(FOLDER + "/TEST-a.JavaTest.xml", "<testsuite/>");
        script("echo mode=$MODE.");
        maven("test");
        assertThat(reports()).hasSize(3).containsKey("TEST-a.JavaTest.xml");
        assertThat(reports().toString()).contains("mode=.", "mode=two.");
    }

    @Test
    void aTestThatTheBuildDoesNotReachLosesItsOldReport() throws Exception {
        settings("tasks: {test: {dependsOn: [lint]}}");
        files.project("web/ui", "{name: 'ui', private: true, scripts: {lint: 'sh test.sh', test: 'true'}}");
        script("true");
        maven("test");
        assertThat(reports()).containsOnlyKeys("TEST-js-ui-test.xml");
        script("false");
        assertThatThrownBy(() -> maven("test")).hasMessageContaining("lint");
        assertThat(reports()).isEmpty();
    }

    @Test
    void aFolderThatCannotBeWrittenOnlyWarns() throws Exception {
        script("true");
        FileTrees.createParent(files.path(FOLDER));
        Files.writeString(files.path(FOLDER), "no folder");
        assertThat(maven("test").warnings()).contains("Cannot write the report of ui test");
    }

    private void settings(String yaml) {
        files.file("pnpm-workspace.yaml", "packages: [web/ui]\n" + yaml + "\n");
    }

    private void script(String text) {
        files.file("web/ui/test.sh", text + "\n");
    }

    private InProcessMaven maven(String... words) throws Exception {
        return new InProcessMaven(files, words).run();
    }

    private Map<String, String> reports() throws IOException {
        return InProcessMaven.contentOf(files.path(FOLDER));
    }

    private String value(String report, String path) throws Exception {
        return XPathFactory.newInstance()
                .newXPath()
                .evaluate(
                        path,
                        DocumentBuilderFactory.newInstance()
                                .newDocumentBuilder()
                                .parse(files.path(report).toFile()));
    }
}
