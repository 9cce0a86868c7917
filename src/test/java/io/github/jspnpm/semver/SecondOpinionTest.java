package io.github.jspnpm.semver;

import static io.github.jspnpm.semver.Samples.ALL_VERSIONS;
import static io.github.jspnpm.semver.Samples.range;
import static java.lang.Integer.signum;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import org.semver4j.Semver;
import org.semver4j.range.RangeList;
import org.semver4j.range.RangeListFactory;

/**
 * Our answers equal those of semver4j, an independent implementation. The samples leave out where semver4j departs
 * from npm:
 *
 * <ul>
 *   <li>It refuses a number above the largest int, as in {@code 1.0.20240101120000}.
 *   <li>It misreads a caret or tilde beside another comparator: {@code ^1.2.1 >=1.1.1-b} takes 1.1.1.
 *   <li>It misreads a caret on a partial version below 1: {@code ^0.x} takes 1.0.0.
 *   <li>It misreads an operator on a wildcard: {@code >=*} does not take 0.0.0.
 *   <li>It lets in a prerelease above a range's end: {@code 2.0.2-0 - 2.0.1} takes 2.0.2-0.
 *   <li>It keeps the alternatives beside a wildcard: {@code * || 1.1.1-a} takes 1.1.1-a.
 * </ul>
 */
@PropertyDefaults(tries = 300, edgeCases = EdgeCasesMode.NONE)
class SecondOpinionTest {
    private static final List<Semver> THEIR_VERSIONS =
            ALL_VERSIONS.stream().map(version -> new Semver(version.toString())).toList();

    @Property(tries = 2000)
    void readsAndOrdersVersionsAlike(@ForAll("versions") Version a, @ForAll("versions") Version b) {
        Semver theirs = new Semver(a + "+build.7");
        assertThat(Version.parse(a + "+build.7"))
                .isEqualTo(new Version(
                        theirs.getMajor(),
                        theirs.getMinor(),
                        theirs.getPatch(),
                        String.join(".", theirs.getPreRelease())));
        assertThat(signum(a.compareTo(b))).isEqualTo(signum(theirs.compareTo(new Semver(b.toString()))));
    }

    @Property
    void matchesOneAlternativeAlike(@ForAll("alternatives") String text) {
        assertSameAnswers(text);
    }

    @Property
    void matchesUnionsAlike(@ForAll("unions") String text) {
        assertSameAnswers(text);
    }

    @Provide
    Arbitrary<Version> versions() {
        return Samples.versions();
    }

    @Provide
    Arbitrary<String> alternatives() {
        Arbitrary<String> plain = Samples.comparators().filter(text -> text.matches("[<>=]+\\d\\.\\d\\.\\d.*"));
        return Arbitraries.oneOf(
                        Samples.comparators().filter(text -> !text.matches("\\^0(\\.[\\dx])?(\\.[x*])?")),
                        Samples.joined(plain, " "),
                        Samples.hyphenRanges().filter(text -> !text.matches(".*\\d-.*")))
                // The prereleases of 0.0.0 are below every release, and each implementation has its own lowest version.
                .filter(text -> !text.contains("0.0.0-"));
    }

    @Provide
    Arbitrary<String> unions() {
        // Such an alternative as >=0 is a wildcard.
        return Samples.joined(
                alternatives().filter(text -> !ALL_VERSIONS.stream().allMatch(range(text)::testWithPrereleases)),
                " || ");
    }

    private static void assertSameAnswers(String text) {
        Range ours = range(text);
        RangeList theirs = RangeListFactory.create(text);
        assertThat(Samples.versionsWhere(ours::test).stream()
                        .map(Version::toString)
                        .toList())
                .isEqualTo(THEIR_VERSIONS.stream()
                        .filter(theirs::isSatisfiedBy)
                        .map(Semver::getVersion)
                        .toList());
    }
}
