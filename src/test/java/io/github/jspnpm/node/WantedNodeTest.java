package io.github.jspnpm.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.semver.Version;
import io.github.jspnpm.testing.TestWorkspace;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WantedNodeTest {
    @TempDir
    Path temporary;

    @Test
    void takesTheStrongestSource() throws IOException {
        TestWorkspace files = new TestWorkspace(temporary);
        assertThat(wanted(files)).isEqualTo("* null");
        assertThat(wanted(files.project(".", "{engines:{node:'>=18'}}"))).isEqualTo(">=18 package.json:3");
        assertThat(wanted(files.file(".node-version", "\uFEFF20.1.0\r\n"))).isEqualTo("20.1.0 .node-version:1");
        assertThat(wanted(files.file(".nvmrc", "# ours\nkey=value\n v22 # why\n")))
                .isEqualTo("v22 .nvmrc:3");
        files.project(".", "{devEngines:{runtime:[{name:'bun',version:'1'},{name:'node',version:'^24.4'}]}}");
        assertThat(wanted(files)).isEqualTo("^24.4 package.json:3");
        assertThat(wanted(files.settings("nodeVersion: 22.10"))).isEqualTo("22.10 pnpm-workspace.yaml:3");
    }

    @Test
    void looksUpwardOnlyWithinTheRepository() throws IOException {
        TestWorkspace files = new TestWorkspace(temporary, "repository/apps/web").file("../../../.nvmrc", "14");
        assertThat(wanted(files)).isEqualTo("* null");
        assertThat(wanted(files.file("../../.git", ""))).isEqualTo("* null");
        assertThat(wanted(files.file("../../.nvmrc", "22"))).isEqualTo("22 ../../.nvmrc:1");
    }

    @Test
    void refusesWhatIsNoVersion() {
        assertThatThrownBy(() -> wanted(new TestWorkspace(temporary).file(".nvmrc", "lts/unobtainium")))
                .hasMessageContainingAll(".nvmrc:1", "\"lts/unobtainium\" is no version of Node");
    }

    @ParameterizedTest
    @CsvSource({
        "*,22.2.0",
        ">=18,22.2.0",
        "lts/*,22.2.0",
        "lts/Iron,20.9.0",
        "23,23.1.0",
        "node,99.0.0",
        "v22.1.0,22.1.0"
    })
    void prefersLongTermSupport(String text, String expected) {
        List<Version> available = Stream.of("20.9.0", "22.1.0", "22.2.0", "22.3.0-rc.1", "23.1.0", "99.0.0")
                .map(Version::parse)
                .toList();
        assertThat(WantedNode.parse(text, null).choose(available)).hasToString(expected);
    }

    @ParameterizedTest
    @CsvSource({"2025-10-01,22,20", "2025-11-01,24,22", "2026-12-01,26,24", "2027-06-01,26,24", "2027-11-01,27,26"})
    void knowsTheCalendar(LocalDate today, int current, int before) {
        assertThat(NodeLines.currentLts(today)).isEqualTo(current);
        assertThat(NodeLines.named("lts/-1", current)).isEqualTo(before);
    }

    private static String wanted(TestWorkspace files) throws IOException {
        WantedNode wanted = WantedNode.of(files.load());
        return wanted.text() + " " + wanted.location();
    }
}
