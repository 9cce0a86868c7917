package io.github.jspnpm.semver;

import static io.github.jspnpm.semver.VersionTest.version;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Objects;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RangeTest {
    private static Range range(String text) {
        return Objects.requireNonNull(Range.parse(text), text);
    }

    @ParameterizedTest
    @CsvSource({
        "^1.2.3, 1.9.0, 2.0.0",
        "^0.2.3, 0.2.9, 0.3.0",
        "^0.0.3, 0.0.3, 0.0.4",
        "^0, 0.9.0, 1.0.0",
        "^0.0, 0.0.9, 0.1.0",
        "^1.2, 1.3.0, 1.1.9",
        "~> 1.2, 1.2.9, 1.3.0",
        "~1.2.3, 1.2.4, 1.3.0",
        ">1.x, 2.0.0, 1.9.9",
        "<=1.2, 1.2.9, 1.3.0",
        ">= 1.0.0 < 2, 1.5.0, 2.0.0",
        "1.2 - 2, 2.9.9, 3.0.0",
        "'', 3.0.0, 3.0.0-rc.1",
        "^1.0.0-beta.2, 1.0.0-beta.10, 1.1.0-beta.3",
        "^7.4.0 || ^8.0.0-0 <8.0.0, 8.0.0-rc.1, 2.0.0",
        "1.20240101120000.x, 1.20240101120000.7, 1.20240101120001.0",
        "next || 1.x, 1.0.0, 2.0.0"
    })
    void separatesVersions(String text, String inside, String outside) {
        assertThat(range(text).test(version(inside))).isTrue();
        assertThat(range(text).test(version(outside))).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"latest", "v", "^", "1.2.3.4", "workspace:*", "npm:a@1", "user/repo"})
    void tagsAndProtocolsAreNoRanges(String text) {
        assertThat(Range.parse(text)).isNull();
    }

    @ParameterizedTest
    @CsvSource({"1.x, 1.0.0-a, true", "^1.0.0, 1.0.0-a, false", "^1.0.0, 1.5.0-a, true"})
    void countsPrereleasesOnRequest(String text, String version, boolean fits) {
        assertThat(range(text).testWithPrereleases(version(version))).isEqualTo(fits);
    }

    @ParameterizedTest
    @CsvSource({
        "^1.2.0, 1.x, true, true",
        "1.x, ^1.2.0, true, false",
        "^1, ^2, false, false",
        ">1.0.0, <1.0.1, false, false",
        ">=1 <3, 1.x || 2.x, true, true",
        "1.0.0-a, *, false, false"
    })
    void comparesRanges(String left, String right, boolean intersects, boolean subset) {
        assertThat(range(left).intersects(range(right))).isEqualTo(intersects);
        assertThat(range(left).isSubsetOf(range(right))).isEqualTo(subset);
    }
}
