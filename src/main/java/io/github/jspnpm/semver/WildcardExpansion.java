package io.github.jspnpm.semver;

import java.util.List;
import org.semver4j.Semver;
import org.semver4j.range.RangeListFactory;

/**
 * Expands a comparator with missing numbers ({@code ^1.2}, {@code >1.x}). This is the only class
 * that touches semver4j, and it keeps three faults of that library out: it overflows on large
 * numbers, so it is shown a small stand-in; it misjudges unions with prereleases, so it sees one
 * comparator at a time; and its checks are slow, so only its bounds are taken.
 */
final class WildcardExpansion {
    /** Stands for any number but zero, which carets treat specially. */
    private static final int STAND_IN = 5;

    private WildcardExpansion() {}

    static Interval expand(String operator, PartialVersion version) {
        if (version.known() == 0) {
            return operator.equals("<") || operator.equals(">") ? Interval.NONE : Interval.ALL;
        }
        String minor = version.known() == 1 ? "x" : standIn(version.minor());
        // semver4j misplaces the upper bounds of ^0.x and ^0.0.x, where the caret adds nothing anyway.
        String needed = version.major() == 0 && operator.equals("^") ? "" : operator;
        String comparator = needed + standIn(version.major()) + "." + minor + ".x";
        Interval result = Interval.ALL;
        for (List<org.semver4j.range.Range> bounds :
                RangeListFactory.create(comparator).get()) {
            for (org.semver4j.range.Range bound : bounds) {
                Semver edge = bound.getRangeVersion();
                long realMajor = real(edge.getMajor(), version.major());
                long realMinor = real(edge.getMinor(), version.minor());
                result = result.and(
                        bound.toString().startsWith("<")
                                ? Interval.belowAnyBuildOf(realMajor, realMinor, 0)
                                : Interval.atLeastAnyBuildOf(new Version(realMajor, realMinor, 0, "")));
            }
        }
        return result;
    }

    private static String standIn(long number) {
        return Integer.toString(number == 0 ? 0 : STAND_IN);
    }

    private static long real(int expanded, long original) {
        return expanded < STAND_IN ? expanded : original + expanded - STAND_IN;
    }
}
