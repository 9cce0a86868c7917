package io.github.jspnpm.semver.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.semver.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.semver4j.Semver;

class SingleVersionsTest {
    private static final List<String> STARTS = List.of("", "v", "V", "=", "=v", "v ", " ", "\u00a0", "^");
    private static final List<String> NUMBERS = List.of(("0.0.0 1.2.3 1.10.0 01.2.3 1.2.03 1.2 1.2.x 1.2.3.4 1.2.\u0663"
                    + " 2147483647.0.0 1.2147483648.0 1.0.9007199254740991 1.0.9007199254740992")
            .split(" "));
    private static final List<String> PRERELEASES = List.of(("|-|--|-0|-1|-01|-0a|-1a|-9|-10|-a|-A|-a.1|-a..1|-a.|-a_b"
                    + "|beta|-rc9|-rc10|-undef|-a.undef|-SNAPSHOT.20240101120000|-99999999999999999999|-"
                    + "a".repeat(250) + "|-" + "a".repeat(251))
            .split("\\|"));
    private static final List<String> ENDS = List.of("", "+b.01", "+", "+b+c", "+a..b", " ", "\n", "\u2028", "\u0085");

    @Test
    void readsEverySpellingAsVersionDoes() {
        for (String start : STARTS) {
            for (String middle : spellings()) {
                for (String end : ENDS) {
                    String text = start + middle + end;
                    assertThat(SingleVersions.parse(text)).as(text).isEqualTo(Version.parse(text));
                }
            }
        }
    }

    @Test
    void ordersEveryPairAsVersionDoes() {
        List<Version> versions = spellings().stream()
                .map(Version::parse)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        assertThat(versions).hasSizeGreaterThan(100);
        for (Version first : versions) {
            for (Version second : versions) {
                assertThat(SingleVersions.isHigher(first, second))
                        .as("%s > %s", first, second)
                        .isEqualTo(first.compareTo(second) > 0);
            }
        }
    }

    /** When this test or the next fails after an update of semver4j, it can take over more. */
    @ParameterizedTest
    @ValueSource(strings = {"=1.2.3", "01.2.3", "1.2.3-01", "1.2.3beta", "1.0.20240101120000"})
    void semver4jRefusesSomeVersionsThatNpmTakes(String text) {
        assertThat(Semver.parse(text)).isNull();
        assertThat(SingleVersions.parse(text)).isNotNull();
    }

    @ParameterizedTest
    @CsvSource({"1.0.0-rc9, 1.0.0-rc10", "1.0.0-a.undef, 1.0.0-a", "1.0.0-1a, 1.0.0-9"})
    void semver4jMisordersSomePrereleases(String higher, String lower) {
        assertThat(new Semver(higher).isGreaterThan(lower)).isFalse();
        assertThat(SingleVersions.isHigher(Version.parse(higher), Version.parse(lower)))
                .isTrue();
    }

    private static List<String> spellings() {
        List<String> spellings = new ArrayList<>();
        NUMBERS.forEach(numbers -> PRERELEASES.forEach(prerelease -> spellings.add(numbers + prerelease)));
        return spellings;
    }
}
