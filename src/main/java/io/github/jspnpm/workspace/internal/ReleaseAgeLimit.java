package io.github.jspnpm.workspace.internal;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.semver.Version;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** {@code minimumReleaseAge} and its fellow settings, which hold for packages and for fetched tools alike. */
public final class ReleaseAgeLimit {
    private final Settings settings;
    private final Exemptions exemptions;
    private final Instant now;

    public ReleaseAgeLimit(Settings settings) {
        this.settings = settings;
        this.exemptions = new Exemptions(settings, ResolveSettings.MINIMUM_RELEASE_AGE_EXCLUDE);
        this.now = now(settings);
    }

    /** The time from which ages are counted. */
    public Instant now() {
        return now;
    }

    /** The latest time of publication that is old enough; null when no age is asked for. */
    public @Nullable Instant cutoff() {
        int minutes = settings.get(ResolveSettings.MINIMUM_RELEASE_AGE);
        return minutes > 0 ? now.minusSeconds(minutes * 60L) : null;
    }

    /** The versions of a package that may be younger; null when all of them may. */
    public @Nullable Set<Version> exemptVersions(String name) {
        return exemptions.versionsOf(name);
    }

    /** Whether a version that is too young is an error. Where the age is just the default, it is only a warning. */
    public boolean isStrict() {
        return settings.isSet(ResolveSettings.MINIMUM_RELEASE_AGE_STRICT)
                ? settings.get(ResolveSettings.MINIMUM_RELEASE_AGE_STRICT)
                : settings.isSet(ResolveSettings.MINIMUM_RELEASE_AGE);
    }

    private static Instant now(Settings settings) {
        String reference = settings.get(ResolveSettings.REFERENCE_TIME).orElse(null);
        try {
            return reference == null
                    ? Instant.now()
                    : OffsetDateTime.parse(reference).toInstant();
        } catch (DateTimeParseException e) {
            throw Problem.of("JSPNPM_INVALID_SETTING", "referenceTime is no time: " + reference)
                    .at(settings.location(ResolveSettings.REFERENCE_TIME))
                    .hint("Write it as 2030-01-31T12:00:00Z.")
                    .failure(e);
        }
    }
}
