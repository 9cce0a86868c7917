package io.github.jspnpm.manifest;

import io.github.jspnpm.semver.Range;
import io.github.jspnpm.semver.Version;
import org.jspecify.annotations.Nullable;

/**
 * A name with what follows its {@code @}, as in {@code @scope/name@^1}.
 *
 * @param range null when there is no {@code @} after the name
 */
public record PackageSelector(String name, @Nullable String range) {
    public static PackageSelector parse(String text) {
        int at = text.indexOf('@', 1);
        return at < 0
                ? new PackageSelector(text, null)
                : new PackageSelector(text.substring(0, at), text.substring(at + 1));
    }

    /** Whether a version is in the range. Without a range every version is, and so is a missing one. */
    public boolean admits(@Nullable String version) {
        if (range == null) {
            return true;
        }
        Range wanted = Range.parse(range);
        Version parsed = version == null ? null : Version.parse(version);
        return wanted != null && parsed != null && wanted.test(parsed);
    }
}
