package io.github.jspnpm.resolve.internal.tree;

import io.github.jspnpm.config.ResolveSettings;
import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.resolve.internal.metadata.Packument;
import io.github.jspnpm.resolve.internal.metadata.PackumentParser;
import io.github.jspnpm.resolve.internal.sources.Candidate;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** For {@code resolutionMode: time-based}: when the projects' own dependencies were published. */
public final class PublicationTimes {
    private final ResolutionContext context;
    private final Map<String, String> times = new TreeMap<>();

    public PublicationTimes(ResolutionContext context) {
        this.context = context;
    }

    /** By package id, as the lockfile records them. */
    public Map<String, String> byPackage() {
        return times;
    }

    /** Dates the projects' own dependencies, and has the resolver take nothing newer. Does nothing in other modes. */
    public void limit(List<PendingDependency> direct, DependencyResolver resolver) throws IOException {
        if (!context.settings().get(ResolveSettings.RESOLUTION_MODE).equals("time-based")) {
            return;
        }
        long newest = Long.MIN_VALUE;
        for (PendingDependency edge : direct) {
            Candidate candidate;
            try {
                candidate = resolver.resolve(edge);
            } catch (JspnpmException e) {
                // Met again, and reported with the rest, when the project is resolved.
                continue;
            }
            String id = candidate.packageId().toString();
            long time = candidate.published() == Packument.NO_TIME
                    ? PackumentParser.time(
                            context.previous().lockfile().config().time().getOrDefault(id, ""))
                    : candidate.published();
            if (time != Packument.NO_TIME) {
                String text = Instant.ofEpochMilli(time).toString();
                times.put(id, time % 1000 == 0 ? text.replace("Z", ".000Z") : text);
                newest = Math.max(newest, time);
            }
        }
        if (!times.isEmpty()) {
            resolver.limitTo(newest);
        }
    }
}
