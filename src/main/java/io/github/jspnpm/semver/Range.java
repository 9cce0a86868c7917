package io.github.jspnpm.semver;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A set of versions in npm's notation. It is expanded once, so keep it for repeated checks. */
public final class Range {
    private final String text;
    private final List<Interval> alternatives;

    private Range(String text, List<Interval> alternatives) {
        this.text = text;
        this.alternatives = alternatives;
    }

    /**
     * Reads a range. The empty text means any version.
     *
     * @return null when the text is no range, as with a dist-tag
     */
    public static @Nullable Range parse(String text) {
        List<Interval> alternatives = RangeParser.parse(text);
        return alternatives.isEmpty() ? null : new Range(text, alternatives);
    }

    /** Whether the version fits. A prerelease fits only beside one that the range itself names. */
    public boolean test(Version version) {
        for (Interval alternative : alternatives) {
            if (alternative.contains(version)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the version fits when prereleases count like any other version. */
    public boolean testWithPrereleases(Version version) {
        for (Interval alternative : alternatives) {
            if (alternative.containsWithPrereleases(version)) {
                return true;
            }
        }
        return false;
    }

    /** Whether some version fits both ranges. */
    public boolean intersects(Range other) {
        for (Version edge : edgesWith(other)) {
            if (test(edge) && other.test(edge)) {
                return true;
            }
        }
        return false;
    }

    /** Whether every version that fits this range fits the other too. */
    public boolean isSubsetOf(Range other) {
        for (Version edge : edgesWith(other)) {
            if (test(edge) && !other.test(edge)) {
                return false;
            }
        }
        return true;
    }

    private List<Version> edgesWith(Range other) {
        List<Version> edges = new ArrayList<>();
        for (Interval alternative : alternatives) {
            alternative.addEdgesTo(edges);
        }
        for (Interval alternative : other.alternatives) {
            alternative.addEdgesTo(edges);
        }
        return edges;
    }

    /** Returns the text that was parsed. */
    @Override
    public String toString() {
        return text;
    }
}
