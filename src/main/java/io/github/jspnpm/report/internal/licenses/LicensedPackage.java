package io.github.jspnpm.report.internal.licenses;

import io.github.jspnpm.report.internal.PlainText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An entry of {@code licenses.json}.
 *
 * @param license as the package's manifest declares it, or {@link #UNKNOWN}
 * @param files those of the package that the notices quote
 * @param allowed null when {@code allowedLicenses} is not set
 */
public record LicensedPackage(
        String name,
        String version,
        String license,
        List<String> files,
        @Nullable Boolean allowed) {
    /** Stands for the licence of a package that declares none. */
    static final String UNKNOWN = "Unknown";

    String label() {
        return PlainText.oneLine(version.isEmpty() ? name : name + "@" + version);
    }
}
