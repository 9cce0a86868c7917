package io.github.jspnpm.resolve.internal.versions;

import io.github.jspnpm.semver.Range;
import io.github.jspnpm.semver.Version;
import org.jspecify.annotations.Nullable;

/**
 * What a dependency asks of a registry: one version, a range or a dist-tag.
 *
 * @param version null unless the text is one whole version
 * @param range null for a tag
 */
public record VersionSelector(
        String text, @Nullable Version version, @Nullable Range range) {
    public static VersionSelector parse(String text) {
        Range range = Range.parse(text);
        return new VersionSelector(text.isEmpty() ? "*" : text, range == null ? null : Version.parse(text), range);
    }

    public boolean isTag() {
        return range == null;
    }

    public boolean admits(Version candidate) {
        return range != null && range.test(candidate);
    }

    /** As peers are judged: a prerelease counts like any other version. */
    public boolean tolerates(@Nullable Version candidate) {
        return text.equals("*") || (range != null && candidate != null && range.testWithPrereleases(candidate));
    }
}
