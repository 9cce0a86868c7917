package io.github.jspnpm.report.internal.audit;

import io.github.jspnpm.semver.Range;
import io.github.jspnpm.semver.Version;
import java.util.List;

/**
 * A registry's notice that some versions of a package are vulnerable. Its texts are the registry's own.
 *
 * @param id the GHSA id, or the registry's own id for an advisory that has none
 * @param cves empty unless the registry goes beyond npm's format
 */
record Advisory(
        String id,
        String packageName,
        Severity severity,
        String title,
        String url,
        String vulnerableVersions,
        Range range,
        List<String> cves) {

    boolean affects(Version version) {
        return range.testWithPrereleases(version);
    }

    /** Whether its range has no upper end, so that no later version is safe. */
    boolean isUnfixable() {
        return affects(new Version(Integer.MAX_VALUE, 0, 0, ""));
    }
}
