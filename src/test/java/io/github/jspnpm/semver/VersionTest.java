package io.github.jspnpm.semver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VersionTest {
    static Version version(String text) {
        return Objects.requireNonNull(Version.parse(text), text);
    }

    @ParameterizedTest
    @CsvSource({
        "v1.2.3, 1.2.3",
        "=01.02.03, 1.2.3",
        "1.2.3beta.01, 1.2.3-beta.1",
        "1.2.3-rc.1+build.5, 1.2.3-rc.1",
        "1.0.20240101120000, 1.0.20240101120000"
    })
    void readsLooseSpellings(String text, String canonical) {
        assertThat(version(text)).hasToString(canonical).isEqualTo(version(canonical));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "1", "1.2", "1.2.x", "1.2.3.4", "^1.2.3", "1.2.3-a..b", "1.2.9007199254740992"})
    void refusesWhatIsNoWholeVersion(String text) {
        assertThat(Version.parse(text)).isNull();
    }

    @Test
    void ordersPrereleasesBeforeTheirRelease() {
        List<String> ascending = List.of("1.0.0-2", "1.0.0-10", "1.0.0-a", "1.0.0-a.1", "1.0.0-b", "1.0.0", "1.0.10");
        assertThat(ascending.stream().map(VersionTest::version).toList())
                .isSorted()
                .doesNotHaveDuplicates();
    }
}
