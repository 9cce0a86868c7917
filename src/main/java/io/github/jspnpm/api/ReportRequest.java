package io.github.jspnpm.api;

import java.nio.file.Path;

/** A report on the projects of a request. The setting {@code outputFile} names a file in place of the usual one. */
public sealed interface ReportRequest {
    /** Where the report's files go. */
    Path folder();

    Request request();

    /** What each project depends on, as trees for the listener and in {@code list.json}. */
    record Dependencies(Path folder, Request request) implements ReportRequest {}

    /** What depends on the packages that the setting {@code packages} names, for the listener and in {@code why.json}. */
    record Dependents(Path folder, Request request) implements ReportRequest {}

    /** The graph of the projects, as {@code graph.html}, {@code .mmd}, {@code .dot} and {@code .json}. */
    record Graph(String title, Path folder, Request request) implements ReportRequest {}

    /** A CycloneDX bill of materials in {@code bom.json}, for the Maven artifact with these coordinates. */
    record BillOfMaterials(String groupId, String artifactId, String version, Path folder, Request request)
            implements ReportRequest {}

    /** The registry's advisories on the locked packages, in {@code audit.json}. It fails on those at {@code auditLevel}. */
    record Advisories(Path folder, Request request) implements ReportRequest {}

    /** The direct dependencies that have newer versions, as a table for the listener and in {@code outdated.json}. */
    record NewerVersions(Path folder, Request request) implements ReportRequest {}

    /**
     * The packages' licence texts in {@code THIRD-PARTY-NOTICES.txt}, and their licences in {@code licenses.json}. It fails
     * on those that {@code allowedLicenses} does not have.
     */
    record Licenses(Path folder, Request request) implements ReportRequest {}
}
