package io.github.jspnpm.report.internal.licenses;

import io.github.jspnpm.config.ReportSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.internal.Exemptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** {@code allowedLicenses}, and the packages that are excepted from it. */
final class LicensePolicy {
    private final Set<String> texts = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final List<SpdxExpression.Single> licences = new ArrayList<>();
    private final Exemptions exemptions;

    LicensePolicy(Settings settings) {
        for (String text : settings.get(ReportSettings.ALLOWED_LICENSES)) {
            texts.add(text.strip());
            if (SpdxExpression.parse(text) instanceof SpdxExpression.Single licence) {
                licences.add(licence);
            }
        }
        this.exemptions = new Exemptions(settings, ReportSettings.ALLOWED_LICENSES_EXCLUDE);
    }

    /** Whether there is anything to check. */
    boolean isSet() {
        return !texts.isEmpty();
    }

    /** A licence that is no expression passes only where the list has its very words. */
    boolean allows(String name, String version, String license) {
        SpdxExpression expression = SpdxExpression.parse(license);
        if (texts.contains(license) || (expression != null && expression.isMetBy(licences))) {
            return true;
        }
        Set<Version> exempt = exemptions.versionsOf(name);
        Version parsed = Version.parse(version);
        return exempt == null || (parsed != null && exempt.contains(parsed));
    }
}
