package io.github.jspnpm.semver;

import static io.github.jspnpm.semver.VersionTest.version;
import static java.lang.Integer.signum;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.From;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.BigRange;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;

/** What holds for every version. */
@PropertyDefaults(tries = 2000)
class VersionLawsTest {
    private static final long LARGEST_NUMBER = (1L << 53) - 1;

    @Property
    void readsWhatItPrints(@ForAll("versions") Version version) {
        assertThat(Version.parse(version.toString())).isEqualTo(version).hasSameHashCodeAs(version);
        assertThat(version.isPrerelease()).isEqualTo(version.toString().contains("-"));
    }

    @Property
    void prefixesSpacesAndBuildMetadataChangeNothing(
            @ForAll("versions") Version version, @ForAll("identifiers") String build) {
        assertThat(List.of("v" + version, "=" + version, "0" + version, " " + version + "\n", version + "+" + build))
                .allSatisfy(text -> assertThat(Version.parse(text)).isEqualTo(version));
    }

    @Property
    void anyTextIsRefusedOrHasOneCanonicalForm(
            @ForAll @Chars({'0', '1', '.', '-', '+', 'a', 'x', ' '}) @StringLength(max = 6) String tail) {
        for (String text : List.of(tail, "1.2" + tail, "1.2.3" + tail)) {
            Version read = Version.parse(text);
            assertThat(read == null ? null : Version.parse(read.toString())).isEqualTo(read);
        }
    }

    @Property
    void refusesNumbersThatJavaScriptCannotHold(@ForAll @BigRange(min = "1", max = "1e30") BigInteger excess) {
        BigInteger number = BigInteger.valueOf(LARGEST_NUMBER).add(excess);
        assertThat(List.of(number + ".0.0", "0." + number + ".0", "0.0." + number))
                .allSatisfy(text -> assertThat(Version.parse(text)).isNull());
    }

    @Property
    void theOrderIsAntisymmetricAndAgreesWithEquals(@ForAll("versions") Version a, @ForAll("versions") Version b) {
        assertThat(signum(a.compareTo(b))).isEqualTo(-signum(b.compareTo(a)));
        assertThat(a.compareTo(b) == 0).isEqualTo(a.equals(b));
        assertThat(a.compareTo(version(a.toString()))).isZero();
    }

    @Property
    void theOrderIsTransitive(@ForAll @Size(max = 8) List<@From("identifiers") String> prereleases) {
        List<Version> sorted = prereleases.stream()
                .map(prerelease -> new Version(1, 2, 3, prerelease))
                .sorted()
                .toList();
        for (int i = 0; i < sorted.size(); i++) {
            Version lowest = sorted.get(i);
            assertThat(sorted.subList(i, sorted.size())).allMatch(later -> lowest.compareTo(later) <= 0);
        }
    }

    @Property
    void anEarlierNumberOutweighsAllThatFollows(@ForAll("versions") Version a, @ForAll("versions") Version b) {
        assertThat(a)
                .isLessThan(new Version(a.major() + 1, b.minor(), b.patch(), b.prerelease()))
                .isLessThan(new Version(a.major(), a.minor() + 1, b.patch(), b.prerelease()))
                .isLessThan(new Version(a.major(), a.minor(), a.patch() + 1, b.prerelease()));
    }

    @Property
    void aPrereleaseComesBeforeItsLongerFormsAndItsRelease(
            @ForAll("identifiers") String start, @ForAll("identifiers") String more) {
        assertThat(version("1.2.3-" + start + "." + more))
                .isStrictlyBetween(version("1.2.3-" + start), version("1.2.3"));
    }

    @Property
    void numbersInAPrereleaseGoByValueAndBeforeWords(
            @ForAll @BigRange(min = "0", max = "1e30") BigInteger a,
            @ForAll @BigRange(min = "0", max = "1e30") BigInteger b) {
        assertThat(signum(version("1.0.0-rc." + a).compareTo(version("1.0.0-rc." + b))))
                .isEqualTo(a.compareTo(b));
        assertThat(version("1.0.0-rc." + a)).isLessThan(version("1.0.0-rc." + b + "a"));
    }

    @Provide
    Arbitrary<Version> versions() {
        Arbitrary<Long> numbers = Arbitraries.longs().between(0, LARGEST_NUMBER);
        return Arbitraries.oneOf(
                Samples.versions(),
                Combinators.combine(numbers, numbers, numbers, identifiers()).as(Version::new));
    }

    @Provide
    Arbitrary<String> identifiers() {
        return Samples.joined(Arbitraries.of("0", "1", "9", "10", "1a", "01a", "-", "-1", "A", "a", "rc", "x"), ".");
    }
}
