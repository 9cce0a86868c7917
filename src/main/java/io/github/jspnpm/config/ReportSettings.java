package io.github.jspnpm.config;

import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.Problem;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** What the reports show, and where they go. */
public final class ReportSettings {
    public static final Setting<Optional<Path>> OUTPUT_FILE = Setting.path(
                    "outputFile", "The file that a report writes. By default one in target/jspnpm.")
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
    // Any text is taken, since npm has more levels and shares .npmrc. The goal checks it.
    public static final Setting<String> AUDIT_LEVEL = Setting.text(
            "auditLevel",
            "high",
            "The severity at which audit fails: info, low, moderate, high or critical. Also written as audit.level.");
    public static final Setting<Mapping> AUDIT_CONFIG = Setting.mapping(
            "auditConfig",
            "Its ignoreGhsas lists the advisories that audit passes over. Also written as audit.ignore.");
    public static final Setting<List<String>> IGNORE = Setting.texts(
                    "ignore", List.of(), "The GHSA ids of more advisories that audit passes over.")
            .optionOnly();
    public static final Setting<Boolean> IGNORE_UNFIXABLE = Setting.flag(
                    "ignoreUnfixable", false, "Has audit pass over the advisories that cover every later version too.")
            .optionOnly();
    public static final Setting<Boolean> IGNORE_REGISTRY_ERRORS = Setting.flag(
                    "ignoreRegistryErrors",
                    false,
                    "Has audit only warn when it gets no usable answer from the registry.")
            .optionOnly();
    public static final Setting<Boolean> COMPATIBLE = Setting.flag(
                    "compatible", false, "Has outdated show only what has a newer version within its range.")
            .optionOnly();
    public static final Setting<List<String>> ALLOWED_LICENSES = Setting.texts(
                    "allowedLicenses",
                    List.of(),
                    "The SPDX ids that the goal licenses accepts. When empty, it accepts all.")
            .own();
    public static final Setting<List<String>> ALLOWED_LICENSES_EXCLUDE = Setting.texts(
                    "allowedLicensesExclude",
                    List.of(),
                    "Packages that may have any licence or none, each as a name, a pattern or name@version.")
            .own();

    private ReportSettings() {}

    /** The advisories that an entry of {@code patchedDependencies} lists under {@code fixes}. */
    public static List<String> advisoriesFixedBy(String patchKey, Settings settings) {
        Entry entry = settings.entry(LinkSettings.PATCHED_DEPENDENCIES);
        return entry == null ? List.of() : Values.patchRules(entry).fixes(patchKey);
    }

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
