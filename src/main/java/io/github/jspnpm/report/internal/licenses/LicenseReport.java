package io.github.jspnpm.report.internal.licenses;

import io.github.jspnpm.config.ReportSettings;
import io.github.jspnpm.document.internal.JsonRecords;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.event.Words;
import io.github.jspnpm.report.internal.PlainText;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The goal {@code licenses}: writes the notices and a list of the licences, and fails on those that are not allowed. */
public final class LicenseReport {
    private static final int SHOWN_PACKAGES = 20;

    private final Workspace workspace;
    private final Events events;

    public LicenseReport(Workspace workspace, Events events) {
        this.workspace = workspace;
        this.events = events;
    }

    public void write(List<Project> projects, Path notices, Path json) throws IOException {
        LicensePolicy policy = new LicensePolicy(workspace.settings());
        List<LicensedPackage> packages = new Notices(workspace, policy, events).write(projects, notices);
        JsonRecords.writeFile(json, packages);
        StringJoiner counts = new StringJoiner(", ", ": ", "").setEmptyValue("");
        byLicense(packages.stream()).forEach((license, its) -> counts.add(its.size() + " " + license));
        events.info("Wrote " + workspace.label(notices) + " for " + Words.count(packages.size(), "package") + counts);
        List<LicensedPackage> textless =
                packages.stream().filter(entry -> entry.files().isEmpty()).toList();
        if (!textless.isEmpty()) {
            events.info("No licence text is in " + names(textless));
        }
        Findings findings = new Findings();
        byLicense(packages.stream().filter(entry -> Boolean.FALSE.equals(entry.allowed())))
                .forEach((license, its) -> findings.error(refusal(license, its)));
        findings.failOnErrors();
    }

    private Problem refusal(String license, List<LicensedPackage> packages) {
        boolean unknown = license.equals(LicensedPackage.UNKNOWN);
        return Problem.of(
                        "JSPNPM_LICENSE_NOT_ALLOWED",
                        (unknown ? "No licence is declared by " : "The licence " + license + " is not allowed: ")
                                + names(packages))
                .at(workspace.settings().location(ReportSettings.ALLOWED_LICENSES))
                .hint("jspnpm:why shows what needs a package. To accept it, add "
                        + (unknown ? "it" : "its licence to allowedLicenses, or its name")
                        + " to allowedLicensesExclude.");
    }

    private static Map<String, List<LicensedPackage>> byLicense(Stream<LicensedPackage> packages) {
        return packages.collect(
                Collectors.groupingBy(entry -> PlainText.oneLine(entry.license()), TreeMap::new, Collectors.toList()));
    }

    private static String names(List<LicensedPackage> packages) {
        int more = packages.size() - SHOWN_PACKAGES;
        return packages.stream()
                .limit(SHOWN_PACKAGES)
                .map(LicensedPackage::label)
                .collect(Collectors.joining(", ", "", more > 0 ? " and " + more + " more in licenses.json" : ""));
    }
}
