package io.github.jspnpm.config;

import io.github.jspnpm.error.Problem;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** What the reports show, and where they go. */
public final class ReportSettings {
    public static final Setting<Optional<Path>> OUTPUT_FILE = Setting.path(
                    "outputFile", "The file that list, why, graph or sbom writes. By default one in target/jspnpm.")
            .optionOnly();
    static final Setting<Optional<String>> DEPTH = Setting.optionalText(
                    "depth",
                    "How many levels below the direct dependencies list, why and update go: a number or Infinity. By default 0 for list, else Infinity.")
            .optionOnly();
    public static final Setting<Boolean> ONLY_PROJECTS = Setting.flag(
                    "onlyProjects", false, "Leaves all but the workspace's projects out of list and why.")
            .optionOnly();
    public static final Setting<String> SBOM_SPEC_VERSION = Setting.choice(
                    "sbomSpecVersion", List.of("1.6", "1.5", "1.7"), "The version of CycloneDX.")
            .optionOnly();
    public static final Setting<String> SBOM_TYPE = Setting.choice(
                    "sbomType", List.of("library", "application"), "What the SBOM calls the Maven module.")
            .optionOnly();
    public static final Setting<List<String>> SBOM_AUTHORS = Setting.texts(
                    "sbomAuthors", List.of(), "The authors that the SBOM names.")
            .optionOnly();
    public static final Setting<Optional<String>> SBOM_SUPPLIER = Setting.optionalText(
                    "sbomSupplier", "The supplier that the SBOM names.")
            .optionOnly();
    static final Setting<String> SBOM_FORMAT = Setting.choice(
                    "sbomFormat", List.of("cyclonedx"), "The format of the SBOM. SPDX is not implemented.")
            .optionOnly();

    private ReportSettings() {}

    /** The value of {@code depth}, with the largest int for Infinity. */
    public static int depth(Settings settings, int fallback) {
        String text = settings.get(DEPTH).orElse(Integer.toString(fallback));
        if (text.equalsIgnoreCase("Infinity") || text.matches("\\d{10,}")) {
            return Integer.MAX_VALUE;
        }
        if (!text.matches("-1|\\d+")) {
            throw Problem.of("JSPNPM_INVALID_SETTING", "depth cannot be \"" + text + "\"")
                    .at(settings.location(DEPTH))
                    .hint("Give a whole number from -1 up, or Infinity.")
                    .failure();
        }
        return Integer.parseInt(text);
    }
}
