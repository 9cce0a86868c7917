package io.github.jspnpm.report.internal.audit;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.event.Words;
import io.github.jspnpm.report.internal.PlainText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Shows the result of an audit: advisories at the level and above as errors, and milder ones as warnings. */
final class AuditLog {
    private static final int SHOWN_WAYS = 5;

    private AuditLog() {}

    /** @throws JspnpmException with a problem for each advisory that fails the build */
    static void show(AuditJson result, Severity level, Events events) {
        List<Problem> errors = new ArrayList<>();
        Map<String, Integer> counts = new LinkedHashMap<>();
        int ignored = 0;
        for (AuditJson.Finding finding : result.advisories()) {
            if (finding.ignored()) {
                ignored++;
                continue;
            }
            counts.merge(finding.severity(), 1, Integer::sum);
            if (requireNonNull(Severity.named(finding.severity())).compareTo(level) >= 0) {
                errors.add(describe(finding));
            } else {
                events.warn(describe(finding));
            }
        }
        StringJoiner found = new StringJoiner(", ", "vulnerabilities: ", "");
        found.setEmptyValue(ignored == 0 ? "no known vulnerabilities" : "vulnerabilities: 0");
        counts.forEach((severity, count) -> found.add(count + " " + severity));
        events.info("Audited " + Words.count(result.packages(), "package") + "; " + found
                + (ignored == 0 ? "" : ", and " + ignored + " ignored")
                + (counts.isEmpty() ? "" : ". The build fails at " + level.word() + " and above."));
        if (!errors.isEmpty()) {
            Problem last = errors.remove(errors.size() - 1);
            errors.add(
                    last.hint(
                            last.hint()
                                    + "\nUpdate or override each such package. To accept an advisory, list its id under audit.ignore."));
            throw new JspnpmException(errors);
        }
    }

    private static Problem describe(AuditJson.Finding finding) {
        List<String> lines = new ArrayList<>();
        if (!finding.url().isEmpty()) {
            lines.add("See " + finding.url());
        }
        lines.add("Vulnerable: " + finding.vulnerableVersions());
        finding.paths().stream().limit(SHOWN_WAYS).forEach(way -> lines.add("Path: " + String.join(" > ", way)));
        if (finding.paths().size() > SHOWN_WAYS) {
            lines.add("The report's file has the paths from "
                    + Words.count(finding.paths().size() - SHOWN_WAYS, "more project") + ".");
        }
        String heading = finding.id() + " (" + finding.severity() + ") in " + finding.name() + "@" + finding.version()
                + (finding.title().isEmpty() ? "" : ": " + finding.title());
        return Problem.of("JSPNPM_VULNERABLE", PlainText.oneLine(heading))
                .hint(lines.stream().map(PlainText::oneLine).collect(Collectors.joining("\n")));
    }
}
