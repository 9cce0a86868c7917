package io.github.jspnpm.semver;

import static io.github.jspnpm.semver.Samples.ALL_VERSIONS;
import static io.github.jspnpm.semver.Samples.range;
import static io.github.jspnpm.semver.Samples.versionsWhere;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Predicate;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.From;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;

/** What holds for every range. Each try checks a law at all of {@link Samples#ALL_VERSIONS}. */
@PropertyDefaults(tries = 400, edgeCases = EdgeCasesMode.NONE)
class RangeLawsTest {
    /** An operator and a whole version, with its meaning written out. */
    record Plain(String operator, Version bound) {
        boolean holdsFor(Version version) {
            int order = version.compareTo(bound);
            return operator.contains(order < 0 ? "<" : order > 0 ? ">" : "=");
        }

        boolean namesAPrereleaseOf(Version version) {
            return bound.isPrerelease() && bound.sharesNumbersWith(version);
        }

        @Override
        public String toString() {
            return operator + bound;
        }
    }

    @Property
    void plainComparatorsFollowTheOrderAndAPrereleaseFitsOnlyBesideANamedOne(
            @ForAll @Size(min = 1, max = 3) List<@From("plain") Plain> comparators) {
        Range range =
                range(String.join(" ", comparators.stream().map(Plain::toString).toList()));
        Predicate<Version> inBounds = version -> comparators.stream().allMatch(each -> each.holdsFor(version));
        Predicate<Version> admitted = version ->
                !version.isPrerelease() || comparators.stream().anyMatch(each -> each.namesAPrereleaseOf(version));

        assertSameVersions(range::testWithPrereleases, inBounds);
        assertSameVersions(range::test, inBounds.and(admitted));
    }

    @Property
    void countingPrereleasesAddsOnlyPrereleases(@ForAll("ranges") String text) {
        Range range = range(text);
        assertSameVersions(
                range::test,
                version -> range.testWithPrereleases(version) && (!version.isPrerelease() || range.test(version)));
    }

    @Property
    void aCaretKeepsTheFirstNumberThatIsNotZero(@ForAll("versions") Version from) {
        String until = from.major() > 0
                ? (from.major() + 1) + ".0.0"
                : from.minor() > 0 ? "0." + (from.minor() + 1) + ".0" : "0.0." + (from.patch() + 1);
        assertSameRange("^" + from, ">=" + from + " <" + until + "-0");
    }

    @Property
    void aTildeKeepsMajorAndMinor(@ForAll("versions") Version from) {
        String plain = ">=" + from + " <" + from.major() + "." + (from.minor() + 1) + ".0-0";
        assertSameRange("~" + from, plain);
        assertSameRange("~>" + from, plain);
    }

    @Property
    void aPartialVersionStandsForAllThatStartWithIt(@ForAll("partialVersions") String partial) {
        String first = firstOf(partial);
        String after = firstAfter(partial);
        for (String operator : List.of("", "=", "~")) {
            assertSameRange(operator + partial, ">=" + first + " <" + after + "-0");
        }
        assertSameRange(">=" + partial, ">=" + first);
        assertSameRange(">" + partial, ">=" + after);
        assertSameRange("<" + partial, "<" + first + "-0");
        assertSameRange("<=" + partial, "<" + after + "-0");
        assertSameVersions(
                range(partial)::testWithPrereleases, range(">=" + first + "-0 <" + after + "-0")::testWithPrereleases);
    }

    @Property
    void aCaretOnAPartialVersionKeepsTheMajorOrAllThatIsGiven(@ForAll("partialVersions") String partial) {
        String kept = partial.startsWith("0") ? partial : partial.substring(0, 1);
        assertSameRange("^" + partial, ">=" + firstOf(partial) + " <" + firstAfter(kept) + "-0");
    }

    @Property
    void aHyphenIncludesBothEnds(@ForAll("hyphenRanges") String text) {
        assertSameRange(text, ">=" + text.replace(" - ", " <="));
    }

    @Property
    void aWildcardTakesEveryRelease(@ForAll("wildcards") String text) {
        assertSameVersions(range(text)::test, version -> !version.isPrerelease());
        assertSameVersions(range(text)::testWithPrereleases, version -> true);
    }

    @Property
    void aSpaceIsIntersection(@ForAll("conjunctions") String left, @ForAll("conjunctions") String right) {
        Range a = range(left);
        Range b = range(right);
        Range both = range(left + " " + right);
        assertSameVersions(
                both::testWithPrereleases, version -> a.testWithPrereleases(version) && b.testWithPrereleases(version));
        // A prerelease that one side names is admitted for the other too, so only releases obey the law in test.
        assertSameVersions(
                version -> !version.isPrerelease() && both.test(version),
                version -> !version.isPrerelease() && a.test(version) && b.test(version));
        assertSameRange(left + " " + right, right + " " + left);
    }

    @Property
    void barsAreUnion(@ForAll("ranges") String left, @ForAll("ranges") String right) {
        Range a = range(left);
        Range b = range(right);
        Range either = range(left + " || " + right);
        assertSameVersions(
                either::testWithPrereleases,
                version -> a.testWithPrereleases(version) || b.testWithPrereleases(version));
        // The next law has the exception.
        Assume.that(!ALL_VERSIONS.stream().allMatch(either::testWithPrereleases));
        assertSameVersions(either::test, version -> a.test(version) || b.test(version));
    }

    @Property
    void aWildcardSwallowsTheOtherAlternativesAsInNpm(
            @ForAll("ranges") String text, @ForAll("wildcards") String wildcard) {
        assertSameRange(text + " || " + wildcard, "*");
        assertSameRange(wildcard + " || " + text, "*");
    }

    @Property(tries = 2000)
    void rangesIntersectWhenSomeVersionFitsBoth(@ForAll("ranges") String left, @ForAll("ranges") String right) {
        Range a = range(left);
        Range b = range(right);
        assertThat(a.intersects(b)).isEqualTo(versionsWhere(a::test).stream().anyMatch(b::test));
    }

    @Property(tries = 2000)
    void aRangeIsASubsetWhenAllItsVersionsFitTheOther(@ForAll("ranges") String left, @ForAll("ranges") String right) {
        Range a = range(left);
        Range b = range(right);
        assertThat(a.isSubsetOf(b)).isEqualTo(versionsWhere(a::test).stream().allMatch(b::test));
        assertThat(a.isSubsetOf(a)).isTrue();
    }

    @Property
    void spacingChangesNothing(@ForAll("ranges") String text) {
        assertSameRange(text, text.replace(" || ", "||"));
        assertSameRange(text, " " + text.replace(" ", " \t") + " ");
        assertSameRange(text, text.replaceAll("[<>=~^]+", "$0 "));
    }

    @Property(tries = 2000)
    void anyTextIsRefusedOrKeptAsItWas(
            @ForAll
                    @Chars({'0', '1', '.', '-', '+', 'x', 'a', ' ', '|', '<', '>', '=', '^', '~'})
                    @StringLength(max = 12)
                    String text) {
        Range range = Range.parse(text);
        if (range != null) {
            assertThat(range).hasToString(text);
            assertThat(range.isSubsetOf(range)).isTrue();
        }
    }

    /** Leaves out {@code >=0.0.0}, which npm reads as a wildcard. */
    @Provide
    Arbitrary<Plain> plain() {
        return Combinators.combine(Arbitraries.of("=", "<", "<=", ">", ">="), Samples.versions())
                .as(Plain::new)
                .filter(plain -> !plain.toString().equals(">=0.0.0"));
    }

    @Provide
    Arbitrary<String> wildcards() {
        return Arbitraries.of("", "*", "x", "X", "x.x.x", "^*", "~x", ">=*", "<=*", ">=0.0.0");
    }

    @Provide
    Arbitrary<Version> versions() {
        return Samples.versions();
    }

    @Provide
    Arbitrary<String> partialVersions() {
        return Samples.partialVersions();
    }

    @Provide
    Arbitrary<String> conjunctions() {
        return Samples.conjunctions();
    }

    @Provide
    Arbitrary<String> hyphenRanges() {
        return Samples.hyphenRanges();
    }

    @Provide
    Arbitrary<String> ranges() {
        return Samples.ranges();
    }

    /** {@code 1.2.0} for {@code 1.2.x}. */
    private static String firstOf(String partial) {
        String[] given = givenNumbers(partial);
        return given[0] + "." + (given.length == 1 ? "0" : given[1]) + ".0";
    }

    /** {@code 1.3.0} for {@code 1.2.x}. */
    private static String firstAfter(String partial) {
        String[] given = givenNumbers(partial);
        int next = Integer.parseInt(given[given.length - 1]) + 1;
        return given.length == 1 ? next + ".0.0" : given[0] + "." + next + ".0";
    }

    private static String[] givenNumbers(String partial) {
        return partial.replaceAll("\\.[x*]", "").split("\\.");
    }

    private static void assertSameRange(String text, String other) {
        assertThat(versionsWhere(range(text)::test))
                .as("%s against %s", text, other)
                .isEqualTo(versionsWhere(range(other)::test));
    }

    private static void assertSameVersions(Predicate<Version> actual, Predicate<Version> expected) {
        assertThat(versionsWhere(version -> actual.test(version) != expected.test(version)))
                .as("the versions that break the law")
                .isEmpty();
    }
}
