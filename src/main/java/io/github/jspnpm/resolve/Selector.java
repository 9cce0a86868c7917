package io.github.jspnpm.resolve;

import io.github.jspnpm.semver.Range;
import io.github.jspnpm.semver.Version;
import org.jspecify.annotations.Nullable;

/**
 * What a dependency asks of a registry: one version, a range or a dist-tag.
 *
 * @param version null unless the text is one whole version
 * @param range null for a tag
 */
record Selector(
        String text, @Nullable Version version, @Nullable Range range) {
    static Selector parse(String text) {
        Range range = Range.parse(text);
        return new Selector(text.isEmpty() ? "*" : text, range == null ? null : Version.parse(text), range);
    }

    boolean isTag() {
        return range == null;
    }

    boolean admits(Version candidate) {
        return range != null && range.test(candidate);
    }

    /** As peers are judged: a prerelease counts like any other version. */
    boolean tolerates(@Nullable Version candidate) {
        return text.equals("*") || (range != null && candidate != null && range.testWithPrereleases(candidate));
    }
}
