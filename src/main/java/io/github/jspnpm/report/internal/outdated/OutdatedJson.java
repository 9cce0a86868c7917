package io.github.jspnpm.report.internal.outdated;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code outdated.json}.
 *
 * @param unchecked the packages of which the registry did not tell the versions
 */
public record OutdatedJson(List<Row> outdated, List<String> unchecked) {
    /**
     * A dependency that some projects declare alike, and have at the same version.
     *
     * @param name the name under which it is installed
     * @param packageName null unless it differs from that
     * @param specifier after overrides and catalogs
     * @param current null when the lockfile lacks it
     * @param wanted the version that an update within the specifier gives, or null when none fits
     * @param deprecated what the registry says against the current version
     */
    public record Row(
            String name,
            @Nullable String packageName,
            String specifier,
            @Nullable String catalog,
            @Nullable String current,
            @Nullable String wanted,
            String latest,
            @Nullable String deprecated,
            List<Dependent> dependents) {}

    /** A project, with the field of its manifest that has the dependency. */
    public record Dependent(String name, String path, String field) {}
}
