package io.github.jspnpm.semver.internal;

import io.github.jspnpm.semver.Version;
import org.jspecify.annotations.Nullable;
import org.semver4j.Semver;

/**
 * Reads and compares the versions of releases. semver4j answers where it agrees with npm, and {@link Version} answers
 * the rest. Code that every build runs uses {@code Version} alone, which loads no library.
 */
public final class SingleVersions {
    /** npm refuses a longer version, and semver4j does not. */
    private static final int LONGEST_TEXT = 256;

    private SingleVersions() {}

    /** Null when npm would not take the text for a version. */
    public static @Nullable Version parse(String text) {
        Semver strict = text.length() > LONGEST_TEXT ? null : Semver.parse(text);
        if (strict == null) {
            // npm also takes =1.2.3, 01.2.3, 1.2.3beta, and numbers that are too large for an int.
            return Version.parse(text);
        }
        return new Version(
                strict.getMajor(), strict.getMinor(), strict.getPatch(), String.join(".", strict.getPreRelease()));
    }

    /** Whether the first version comes after the second. */
    public static boolean isHigher(Version first, Version second) {
        Semver left = Semver.parse(first.toString());
        Semver right = Semver.parse(second.toString());
        // semver4j orders prereleases in a way of its own: it puts rc10 after rc9, and npm puts it before.
        if (left == null || right == null || (first.isPrerelease() && second.isPrerelease())) {
            return first.compareTo(second) > 0;
        }
        return left.isGreaterThan(right);
    }
}
