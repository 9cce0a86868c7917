package io.github.jspnpm.edit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.manifest.PackageSelector;
import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.semver.Range;
import io.github.jspnpm.semver.Version;
import org.jspecify.annotations.Nullable;

/**
 * A specifier that asks a registry for a version, taken apart so that its range can be replaced.
 *
 * @param head what stands before the range, such as {@code npm:name@}; empty for a plain one
 * @param range a range or a dist-tag; empty when an alias gives none
 */
record RegistryRange(String head, String range) {
    /** Null for a specifier of any other kind. */
    static @Nullable RegistryRange parse(String specifier) {
        if (specifier.startsWith("npm:") || specifier.startsWith("jsr:")) {
            String rest = specifier.substring(4);
            PackageSelector selector = PackageSelector.parse(rest);
            // Every name on JSR has a scope, so any other word is a tag.
            boolean jsrTag = specifier.startsWith("jsr:") && !rest.startsWith("@");
            if (selector.range() == null && (jsrTag || Range.parse(rest) != null)) {
                return new RegistryRange(specifier.substring(0, 4), rest);
            }
            return new RegistryRange(
                    specifier.substring(0, 4) + selector.name() + "@", requireNonNullElse(selector.range(), ""));
        }
        return Specifier.parse("", specifier) instanceof Specifier.Registry
                ? new RegistryRange("", specifier.strip())
                : null;
    }

    String with(String other) {
        return head + other;
    }

    boolean isTag() {
        return !range.isEmpty() && Range.parse(range) == null;
    }

    /** The one version that is asked for, or null. */
    @Nullable
    Version version() {
        return range.startsWith("=") ? null : Version.parse(range);
    }

    boolean admits(Version version) {
        Range parsed = Range.parse(range);
        return range.equals("*") || (parsed != null && parsed.test(version));
    }

    /** Whether the range starts above a version, as one on a prerelease of the next major does. */
    boolean liesAbove(Version version) {
        Range parsed = Range.parse(range);
        return parsed != null && !parsed.intersects(requireNonNull(Range.parse("<=" + version)));
    }
}
