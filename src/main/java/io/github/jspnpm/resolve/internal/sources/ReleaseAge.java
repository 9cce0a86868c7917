package io.github.jspnpm.resolve.internal.sources;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.resolve.internal.metadata.Packument;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.internal.ReleaseAgeLimit;
import java.time.Instant;
import java.util.Collection;
import java.util.Set;

/** {@code minimumReleaseAge}: how long a version must have been out before it is chosen. */
public final class ReleaseAge {
    private final Settings settings;
    private final ReleaseAgeLimit limit;
    private final long now;
    private final long cutoff;

    public ReleaseAge(Settings settings) {
        this.settings = settings;
        this.limit = new ReleaseAgeLimit(settings);
        this.now = limit.now().toEpochMilli();
        Instant latest = limit.cutoff();
        this.cutoff = latest == null ? Packument.NO_TIME : latest.toEpochMilli();
    }

    long now() {
        return now;
    }

    /** The latest time of publication, or {@link Packument#NO_TIME} for a package of which any version will do. */
    public long cutoff(String name) {
        return limit.exemptVersions(name) == null ? Packument.NO_TIME : cutoff;
    }

    public Set<Version> exemptVersions(String name) {
        return requireNonNullElse(limit.exemptVersions(name), Set.of());
    }

    public boolean isTooYoung(Candidate candidate) {
        return candidate.published() != Packument.NO_TIME
                && candidate.published() > cutoff(candidate.name())
                && !exemptVersions(candidate.name()).contains(requireNonNull(Version.parse(candidate.version())));
    }

    /** Fails on versions that were chosen for want of older ones, or only warns where the age is just the default. */
    public void report(Collection<Candidate> tooYoung, Findings findings) {
        boolean strict = limit.isStrict();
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
