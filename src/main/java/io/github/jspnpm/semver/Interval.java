package io.github.jspnpm.semver;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One alternative of a range. Inclusive and exclusive bounds are all brought to one half-open form,
 * which is possible because every version has an immediate successor.
 *
 * @param from the lowest version inside
 * @param fromWithPrereleases the same when prereleases count, where {@code 1.x} starts at 1.0.0-0
 * @param until the lowest version above; null when there is none
 * @param named prereleases that the text names, which admit others with the same three numbers
 */
record Interval(
        Version from, Version fromWithPrereleases, @Nullable Version until, List<Version> named) {
    private static final Version LOWEST = new Version(0, 0, 0, "0");

    static final Interval ALL = new Interval(LOWEST, LOWEST, null, List.of());
    static final Interval NONE = new Interval(LOWEST, LOWEST, LOWEST, List.of());

    static Interval atLeast(Version version) {
        return new Interval(version, version, null, naming(version));
    }

    /** From a release on, and from its first prerelease on when prereleases count. */
    static Interval atLeastAnyBuildOf(Version release) {
        return new Interval(release, release.withPrerelease("0"), null, List.of());
    }

    static Interval above(Version version) {
        Version next = successor(version);
        return new Interval(next, next, null, naming(version));
    }

    static Interval below(Version version) {
        return new Interval(LOWEST, LOWEST, version, naming(version));
    }

    static Interval belowAnyBuildOf(long major, long minor, long patch) {
        return new Interval(LOWEST, LOWEST, new Version(major, minor, patch, "0"), List.of());
    }

    static Interval atMost(Version version) {
        return new Interval(LOWEST, LOWEST, successor(version), naming(version));
    }

    Interval and(Interval other) {
        List<Version> allNamed = named.isEmpty() ? other.named : named;
        if (!named.isEmpty() && !other.named.isEmpty()) {
            allNamed = new ArrayList<>(named);
            allNamed.addAll(other.named);
        }
        return new Interval(
                higher(from, other.from),
                higher(fromWithPrereleases, other.fromWithPrereleases),
                until == null || (other.until != null && other.until.compareTo(until) < 0) ? other.until : until,
                allNamed);
    }

    boolean contains(Version version) {
        return version.compareTo(from) >= 0
                && endsAbove(version)
                && (!version.isPrerelease() || admitsPrereleasesOf(version));
    }

    boolean containsWithPrereleases(Version version) {
        return version.compareTo(fromWithPrereleases) >= 0 && endsAbove(version);
    }

    boolean isUnbounded() {
        return until == null && named.isEmpty() && fromWithPrereleases.equals(LOWEST);
    }

    /**
     * Adds every version at which membership can change. Whatever holds for two ranges at all of
     * their edges therefore holds at every version.
     */
    void addEdgesTo(List<Version> edges) {
        edges.add(from);
        edges.add(from.withPrerelease(""));
        if (until != null) {
            edges.add(until);
            edges.add(until.withPrerelease(""));
        }
        for (Version prerelease : named) {
            edges.add(prerelease.withPrerelease("0"));
        }
    }

    private boolean endsAbove(Version version) {
        return until == null || version.compareTo(until) < 0;
    }

    private boolean admitsPrereleasesOf(Version version) {
        for (Version prerelease : named) {
            if (prerelease.sharesNumbersWith(version)) {
                return true;
            }
        }
        return false;
    }

    private static Version successor(Version version) {
        return version.isPrerelease()
                ? version.withPrerelease(version.prerelease() + ".0")
                : new Version(version.major(), version.minor(), version.patch() + 1, "0");
    }

    private static List<Version> naming(Version version) {
        return version.isPrerelease() ? List.of(version) : List.of();
    }

    private static Version higher(Version left, Version right) {
        return left.compareTo(right) >= 0 ? left : right;
    }
}
