package io.github.jspnpm.workspace.internal;

import io.github.jspnpm.config.Setting;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.manifest.NamePattern;
import io.github.jspnpm.manifest.PackageSelector;
import io.github.jspnpm.semver.Version;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Packages that a policy leaves alone: name patterns, each with or without a list of exact versions. */
public final class Exemptions {
    private record Rule(NamePattern names, Set<Version> versions) {}

    private final List<Rule> rules = new ArrayList<>();

    public Exemptions(Settings settings, Setting<List<String>> setting) {
        Findings findings = new Findings();
        for (String entry : settings.get(setting)) {
            PackageSelector selector = PackageSelector.parse(entry);
            Set<Version> versions = new HashSet<>();
            String union = selector.range();
            for (String text : union == null ? new String[0] : union.split("\\|\\|", -1)) {
                Version version = Version.parse(text);
                if (version == null) {
                    findings.error(Problem.of("ERR_PNPM_INVALID_VERSION_UNION", setting + " cannot take " + entry)
                            .at(settings.location(setting))
                            .hint("List exact versions, as in " + selector.name() + "@1.0.0 || 1.0.1."));
                } else {
                    versions.add(version);
                }
            }
            rules.add(new Rule(NamePattern.of(selector.name()), versions));
        }
        findings.failOnErrors();
    }

    /** The versions of a package that are exempt; null when all of them are. */
    public @Nullable Set<Version> versionsOf(String name) {
        Set<Version> versions = Set.of();
        for (Rule rule : rules) {
            if (rule.names().matches(name)) {
                if (rule.versions().isEmpty()) {
                    return null;
                }
                versions = new HashSet<>(versions);
                versions.addAll(rule.versions());
            }
        }
        return versions;
    }
}
