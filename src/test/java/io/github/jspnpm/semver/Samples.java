package io.github.jspnpm.semver;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/**
 * Random versions and ranges from a few numbers and prereleases. So few that bounds often meet, and that a law can be
 * checked at every version that could break it.
 */
final class Samples {
    private static final int HIGHEST_NUMBER = 2;
    private static final List<String> PRERELEASES = List.of("0", "2", "10", "a", "a.1", "b");

    /** Each version that a sample can name, and the next one above each. */
    static final List<Version> ALL_VERSIONS = allVersions();

    private Samples() {}

    static Range range(String text) {
        return Objects.requireNonNull(Range.parse(text), text);
    }

    static List<Version> versionsWhere(Predicate<Version> condition) {
        return ALL_VERSIONS.stream().filter(condition).toList();
    }

    static Arbitrary<Integer> numbers() {
        return Arbitraries.integers().between(0, HIGHEST_NUMBER);
    }

    static Arbitrary<Version> versions() {
        Arbitrary<String> prereleases = Arbitraries.oneOf(Arbitraries.just(""), Arbitraries.of(PRERELEASES));
        return Combinators.combine(numbers(), numbers(), numbers(), prereleases).as(Version::new);
    }

    /** Such as {@code 1}, {@code 1.2} and {@code 1.x}. */
    static Arbitrary<String> partialVersions() {
        return Combinators.combine(numbers(), numbers(), Arbitraries.of("M", "M.x", "M.x.x", "M.m", "M.m.x", "M.m.*"))
                .as((major, minor, form) -> form.replace("M", major.toString()).replace("m", minor.toString()));
    }

    /** One operator with one whole or partial version. */
    static Arbitrary<String> comparators() {
        return Combinators.combine(Arbitraries.of("", "=", "<", "<=", ">", ">=", "~", "^"), bounds())
                .as(String::concat);
    }

    /** Comparators that must all hold. */
    static Arbitrary<String> conjunctions() {
        return joined(comparators(), " ");
    }

    static Arbitrary<String> hyphenRanges() {
        return Combinators.combine(bounds(), bounds()).as((first, last) -> first + " - " + last);
    }

    static Arbitrary<String> ranges() {
        return joined(Arbitraries.oneOf(comparators(), conjunctions(), hyphenRanges()), " || ");
    }

    static Arbitrary<String> joined(Arbitrary<String> parts, String separator) {
        return parts.list().ofMinSize(1).ofMaxSize(3).map(list -> String.join(separator, list));
    }

    private static Arbitrary<String> bounds() {
        return Arbitraries.oneOf(versions().map(Version::toString), partialVersions());
    }

    private static List<Version> allVersions() {
        List<Version> versions = new ArrayList<>();
        for (int major = 0; major <= HIGHEST_NUMBER + 1; major++) {
            for (int minor = 0; minor <= HIGHEST_NUMBER + 1; minor++) {
                for (int patch = 0; patch <= HIGHEST_NUMBER + 1; patch++) {
                    versions.add(new Version(major, minor, patch, ""));
                    for (String prerelease : PRERELEASES) {
                        versions.add(new Version(major, minor, patch, prerelease));
                        versions.add(new Version(major, minor, patch, prerelease + ".0"));
                    }
                }
            }
        }
        return List.copyOf(versions);
    }
}
