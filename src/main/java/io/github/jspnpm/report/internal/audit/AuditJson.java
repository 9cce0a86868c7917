package io.github.jspnpm.report.internal.audit;

import java.util.List;

/**
 * The content of {@code audit.json}.
 *
 * @param packages how many versions of packages the registry was asked about
 */
public record AuditJson(String auditLevel, int packages, List<Finding> advisories) {
    /**
     * One advisory for one locked version.
     *
     * @param paths for each project that needs the package, the names on the shortest way to it
     */
    public record Finding(
            String id,
            String severity,
            String title,
            String url,
            String name,
            String version,
            String vulnerableVersions,
            boolean ignored,
            List<List<String>> paths) {}
}
