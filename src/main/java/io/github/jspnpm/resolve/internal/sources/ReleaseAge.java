package io.github.jspnpm.resolve.internal.sources;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.resolve.internal.metadata.Packument;
import io.github.jspnpm.resolve.internal.metadata.PackumentParser;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.internal.Exemptions;
import java.time.Instant;
import java.util.Collection;
import java.util.Set;

/** {@code minimumReleaseAge}: how long a version must have been out before it is chosen. */
public final class ReleaseAge {
    private final Settings settings;
    private final Exemptions exemptions;
    private final long now;
    private final long cutoff;

    public ReleaseAge(Settings settings) {
        this.settings = settings;
        this.exemptions = new Exemptions(settings, ResolveSettings.MINIMUM_RELEASE_AGE_EXCLUDE);
        String reference = settings.get(ResolveSettings.REFERENCE_TIME).orElse(null);
        this.now = reference == null ? System.currentTimeMillis() : PackumentParser.time(reference);
        if (now == Packument.NO_TIME) {
            throw Problem.of("JSPNPM_INVALID_SETTING", "referenceTime is no time: " + reference)
                    .at(settings.location(ResolveSettings.REFERENCE_TIME))
                    .hint("Write it as 2030-01-31T12:00:00Z.")
                    .failure();
        }
        int minutes = settings.get(ResolveSettings.MINIMUM_RELEASE_AGE);
        this.cutoff = minutes > 0 ? now - minutes * 60_000L : Packument.NO_TIME;
    }

    long now() {
        return now;
    }

    /** The latest time of publication, or {@link Packument#NO_TIME} for a package of which any version will do. */
    long cutoff(String name) {
        return exemptions.versionsOf(name) == null ? Packument.NO_TIME : cutoff;
    }

    Set<Version> exemptVersions(String name) {
        return requireNonNullElse(exemptions.versionsOf(name), Set.of());
    }

    public boolean isTooYoung(Candidate candidate) {
        return candidate.published() != Packument.NO_TIME
                && candidate.published() > cutoff(candidate.name())
                && !exemptVersions(candidate.name()).contains(requireNonNull(Version.parse(candidate.version())));
    }

    /** Fails on versions that were chosen for want of older ones, or only warns where the age is just the default. */
    public void report(Collection<Candidate> tooYoung, Findings findings) {
        boolean strict = settings.isSet(ResolveSettings.MINIMUM_RELEASE_AGE_STRICT)
                ? settings.get(ResolveSettings.MINIMUM_RELEASE_AGE_STRICT)
                : settings.isSet(ResolveSettings.MINIMUM_RELEASE_AGE);
        for (Candidate candidate : tooYoung) {
            String id = candidate.name() + "@" + candidate.version();
            Problem problem = Problem.of(
                            "ERR_PNPM_NO_MATURE_MATCHING_VERSION",
                            id + " was published at " + Instant.ofEpochMilli(candidate.published())
                                    + ", within minimumReleaseAge, and no older version fits")
                    .at(settings.location(ResolveSettings.MINIMUM_RELEASE_AGE))
                    .hint((strict ? "Wait" : "pnpm refuses this lockfile until then. Wait") + " until "
                            + Instant.ofEpochMilli(candidate.published() + now - cutoff) + ", or add " + id
                            + " to minimumReleaseAgeExclude.");
            if (strict) {
                findings.error(problem);
            } else {
                findings.warning(problem);
            }
        }
    }
}
