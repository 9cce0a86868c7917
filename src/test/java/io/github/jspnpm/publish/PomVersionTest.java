package io.github.jspnpm.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.jspnpm.semver.Version;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PomVersionTest {
    private static final Instant START = Instant.parse("2030-01-02T03:04:05Z");

    @ParameterizedTest
    @CsvSource({
        "1.2.3, 1.2.3",
        "1, 1.0.0",
        "v1.2, 1.2.0",
        "2030.01.05, 2030.1.5",
        "1.2.0.Final, 1.2.0",
        "1.2.0-RELEASE, 1.2.0",
        "1.2.0.M1, 1.2.0-M1",
        "1.2-rc.01, 1.2.0-rc.1",
        "1.2.0-7, 1.2.0-7",
        "1.2.0-my_branch+9, 1.2.0-my-branch",
        "1.2.0-SNAPSHOT, 1.2.0-SNAPSHOT.20300102030405",
        "1.2-RC1-SNAPSHOT, 1.2.0-RC1-SNAPSHOT.20300102030405",
        "1.2.0-SNAPSHOT.5, 1.2.0-SNAPSHOT.5"
    })
    void translates(String maven, String npm) {
        assertThat(PomVersion.toSemver(maven, START)).isEqualTo(npm);
        assertThat(Version.parse(npm)).hasToString(npm);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.2.3.4", "main-SNAPSHOT", "${revision}", "1.0 beta", ""})
    void refusesWhatWouldLoseMeaning(String maven) {
        assertThatThrownBy(() -> PomVersion.toSemver(maven, START)).hasMessageContaining("newVersion");
    }
}
