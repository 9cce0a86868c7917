package io.github.jspnpm.node;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.internal.ReleaseAgeLimit;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** {@code minimumReleaseAge} for Node, pnpm and npm, where a range leaves the choice to us. */
final class ToolAge {
    private final Settings settings;
    private final Events events;

    ToolAge(Settings settings, Events events) {
        this.settings = settings;
        this.events = events;
    }

    boolean isLimited() {
        return settings.get(ResolveSettings.MINIMUM_RELEASE_AGE) > 0;
    }

    /**
     * Those that are old enough, or whose age is not known.
     *
     * @param name as {@code minimumReleaseAgeExclude} has it
     * @param published a time or a day for each version
     */
    List<Version> mature(String name, Collection<Version> versions, Map<Version, String> published) {
        ReleaseAgeLimit limit = new ReleaseAgeLimit(settings);
        Set<Version> exempt = limit.exemptVersions(name);
        Instant cutoff = limit.cutoff();
        List<Version> mature = new ArrayList<>();
        for (Version version : versions) {
            Instant time = timeOf(published.getOrDefault(version, ""));
            if (cutoff == null || exempt == null || exempt.contains(version) || time == null || !time.isAfter(cutoff)) {
                mature.add(version);
            }
        }
        return mature;
    }

    /** For a version that is too young, with no older one that fits. As for packages, the default age only warns. */
    void reportTooYoung(String name, Version version) {
        Problem problem = Problem.of(
                        "ERR_PNPM_NO_MATURE_MATCHING_VERSION",
                        name + "@" + version + " was published within minimumReleaseAge, and no older version fits")
                .at(settings.location(ResolveSettings.MINIMUM_RELEASE_AGE))
                .hint("Wait, ask for that exact version, or add " + name + " to minimumReleaseAgeExclude.");
        if (new ReleaseAgeLimit(settings).isStrict()) {
            throw problem.failure();
        }
        events.warn(problem);
    }

    /** A day counts from its end. */
    private static @Nullable Instant timeOf(String text) {
        try {
            return text.isEmpty() ? null : Instant.parse(text.contains("T") ? text : text + "T23:59:59Z");
        } catch (DateTimeParseException e) {
            return null;
        }
    }
}
