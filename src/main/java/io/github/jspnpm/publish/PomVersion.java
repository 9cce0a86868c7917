package io.github.jspnpm.publish;

import io.github.jspnpm.error.Problem;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Translates a Maven version into a semantic one. */
final class PomVersion {
    private static final Pattern PARTS = Pattern.compile(
            "[vV]?(\\d{1,15})(?:\\.(\\d{1,15}))?(?:\\.(\\d{1,15}))?(?!\\.?\\d)[-._]?([\\w.-]*)(?:\\+.*)?");

    /** Qualifiers that Maven orders like the bare version. */
    private static final Set<String> RELEASE = Set.of("", "final", "ga", "release");

    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("uuuuMMddHHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

    private PomVersion() {}

    /** @param start makes a snapshot unique, since a registry never takes a version twice */
    static String toSemver(String version, Instant start) {
        Matcher parts = PARTS.matcher(version.strip());
        if (!parts.matches()) {
            throw Problem.of("ERR_PNPM_BAD_SEMVER", "The version " + version + " has no equivalent in npm")
                    .hint("Use up to three numbers and a qualifier, as in 1.2.0-rc.1, in the POM or in newVersion.")
                    .failure();
        }
        String numbers = number(parts.group(1)) + "." + number(parts.group(2)) + "." + number(parts.group(3));
        String qualifier = parts.group(4);
        if (RELEASE.contains(qualifier.toLowerCase(Locale.ROOT))) {
            return numbers;
        }
        List<String> identifiers = new ArrayList<>();
        for (String identifier : qualifier.replace('_', '-').split("\\.", -1)) {
            if (!identifier.isEmpty()) {
                identifiers.add(identifier.replaceFirst("^0+(?=\\d+$)", ""));
            }
        }
        if (qualifier.toUpperCase(Locale.ROOT).endsWith("SNAPSHOT")) {
            identifiers.add(STAMP.format(start));
        }
        return identifiers.isEmpty() ? numbers : numbers + "-" + String.join(".", identifiers);
    }

    private static long number(@Nullable String digits) {
        return digits == null ? 0 : Long.parseLong(digits);
    }
}
