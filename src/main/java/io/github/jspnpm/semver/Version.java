package io.github.jspnpm.semver;

import org.jspecify.annotations.Nullable;

/**
 * A semantic version. Build metadata is dropped, since it takes no part in any comparison.
 *
 * @param prerelease the dot-separated identifiers after the hyphen; empty for a release
 */
public record Version(long major, long minor, long patch, String prerelease) implements Comparable<Version> {

    /**
     * Reads a version as leniently as npm does ({@code v1.2.3}, {@code =01.2.3}, {@code 1.2.3beta}).
     *
     * @return null when the text is not a whole version
     */
    public static @Nullable Version parse(String text) {
        PartialVersion parsed = PartialVersion.parse(text.trim());
        return parsed == null || !parsed.isWhole() ? null : parsed.floor();
    }

    /** Whether this version has prerelease identifiers. */
    public boolean isPrerelease() {
        return !prerelease.isEmpty();
    }

    boolean sharesNumbersWith(Version other) {
        return major == other.major && minor == other.minor && patch == other.patch;
    }

    Version withPrerelease(String identifiers) {
        return new Version(major, minor, patch, identifiers);
    }

    @Override
    public int compareTo(Version other) {
        if (major != other.major) {
            return Long.compare(major, other.major);
        }
        if (minor != other.minor) {
            return Long.compare(minor, other.minor);
        }
        if (patch != other.patch) {
            return Long.compare(patch, other.patch);
        }
        if (!isPrerelease() || !other.isPrerelease()) {
            return Boolean.compare(other.isPrerelease(), isPrerelease());
        }
        return compareIdentifiers(prerelease.split("\\.", -1), other.prerelease.split("\\.", -1));
    }

    private static int compareIdentifiers(String[] left, String[] right) {
        for (int i = 0; i < Math.min(left.length, right.length); i++) {
            boolean leftIsNumber = PartialVersion.isNumber(left[i]);
            int order = Boolean.compare(PartialVersion.isNumber(right[i]), leftIsNumber);
            if (order == 0 && leftIsNumber) {
                order = Integer.compare(left[i].length(), right[i].length());
            }
            if (order == 0) {
                order = left[i].compareTo(right[i]);
            }
            if (order != 0) {
                return order;
            }
        }
        return Integer.compare(left.length, right.length);
    }

    // Written out because a record's generated methods cost a cold JVM tens of milliseconds.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Version that && sharesNumbersWith(that) && prerelease.equals(that.prerelease);
    }

    @Override
    public int hashCode() {
        return Long.hashCode((major * 1009 + minor) * 1009 + patch) * 31 + prerelease.hashCode();
    }

    @Override
    public String toString() {
        return major + "." + minor + "." + patch + (isPrerelease() ? "-" + prerelease : "");
    }
}
