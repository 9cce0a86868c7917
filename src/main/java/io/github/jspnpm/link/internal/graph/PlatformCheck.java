package io.github.jspnpm.link.internal.graph;

import io.github.jspnpm.config.Host;
import io.github.jspnpm.config.LinkSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.lockfile.LockedPackage;
import io.github.jspnpm.lockfile.Platforms;
import io.github.jspnpm.manifest.Manifest;
import io.github.jspnpm.semver.Range;
import io.github.jspnpm.semver.Version;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Judges packages by their {@code os}, {@code cpu}, {@code libc} and {@code engines.node}. */
public final class PlatformCheck {
    private final Settings settings;

    private final Supplier<@Nullable String> nodeVersion;
    private final Map<String, Boolean> ranges = new HashMap<>();
    private @Nullable String node;
    private boolean nodeMatters;
    private List<Platforms> targets;
    private @Nullable Host platform;

    /** @param nodeVersion asked only when a package limits it; null when no Node is known, which then limits nothing */
    public PlatformCheck(Settings settings, Supplier<@Nullable String> nodeVersion) {
        this.settings = settings;
        this.targets = SupportedArchitectures.of(settings, settings.host());
        this.nodeVersion = nodeVersion;
    }

    /** Whether an optional dependency is installed here. */
    boolean takes(PackageNode node) {
        return takes(node.name(), node.locked());
    }

    public boolean takes(String name, LockedPackage locked) {
        Platforms declared = locked.platforms();
        boolean guesses = settings.dialect().has(PnpmTrait.GUESSES_PLATFORM_FROM_NAME);
        return fits(guesses ? PlatformNames.complete(declared, name) : declared)
                && runs(locked.engines().get("node"));
    }

    /** Reports a package that is installed although it does not fit. */
    void check(PackageNode node, Findings findings) {
        boolean strict =
                settings.get(LinkSettings.ENGINE_STRICT) && !node.snapshot().optional();
        check(
                node.key().label(),
                node.locked().platforms(),
                node.locked().engines().get("node"),
                strict,
                findings);
    }

    public void check(Manifest project, Findings findings) {
        Mapping fields = project.document();
        boolean strict = settings.get(LinkSettings.ENGINE_STRICT);
        check(project.label(), Platforms.of(fields), fields.mapping("engines").text("node"), strict, findings);
    }

    /** The version of Node; empty when none is known. */
    public String node() {
        if (node == null) {
            node = Objects.requireNonNullElse(nodeVersion.get(), "");
        }
        return node;
    }

    public boolean askedForNode() {
        return node != null;
    }

    /** Node's version and its platform, each if another one could have led to another result. */
    public String decisiveNode() {
        return TargetNode.describe(nodeMatters && node != null ? node : "", platform);
    }

    /** Whether a text from {@link #decisiveNode} holds now. */
    public boolean isNode(String decisive) {
        return TargetNode.isAsDescribed(decisive, nodeVersion, settings.host());
    }

    private void check(String subject, Platforms platforms, @Nullable String range, boolean strict, Findings findings) {
        if (!fits(platforms)) {
            Problem problem = Problem.of(
                            "ERR_PNPM_UNSUPPORTED_PLATFORM",
                            subject + " is made for" + describe(platforms) + ", and this is " + platform)
                    .hint("Make it an optional dependency, or list the platform in supportedArchitectures.");
            if (strict) {
                findings.error(problem);
            } else {
                findings.warning(problem);
            }
        }
        if (strict && !runs(range)) {
            findings.error(Problem.of(
                            "ERR_PNPM_UNSUPPORTED_ENGINE", subject + " needs Node " + range + ", and this is " + node)
                    .at(settings.location(LinkSettings.ENGINE_STRICT))
                    .hint("Set nodeVersion to a version that fits, or turn engineStrict off."));
        }
        nodeMatters |= strict && range != null;
    }

    private static String describe(Platforms platforms) {
        return (platforms.os().isEmpty() ? "" : " os " + platforms.os())
                + (platforms.cpu().isEmpty() ? "" : " cpu " + platforms.cpu())
                + (platforms.libc().isEmpty() ? "" : " libc " + platforms.libc());
    }

    private boolean runs(@Nullable String range) {
        if (range == null) {
            return true;
        }

        Boolean known = ranges.get(range);
        if (known == null) {
            Version version = Version.parse(node());
            Range wanted = Range.parse(range);
            known = version == null || (wanted != null && wanted.testWithPrereleases(version));
            ranges.put(range, known);
        }
        nodeMatters |= !known;
        return known;
    }

    private boolean fits(Platforms wanted) {
        if (wanted.isAny()) {
            return true;
        }
        if (platform == null) {
            platform = TargetNode.platformOf(nodeVersion, settings.host());
            targets = SupportedArchitectures.of(settings, platform);
        }
        for (Platforms target : targets) {
            if (admits(wanted.os(), target.os())
                    && admits(wanted.cpu(), target.cpu())
                    && admits(wanted.libc(), target.libc())) {
                return true;
            }
        }
        return false;
    }

    private static boolean admits(List<String> rules, List<String> values) {
        if (values.isEmpty() || (rules.size() == 1 && rules.get(0).equals("any"))) {
            return true;
        }
        boolean limited = false;
        boolean named = false;
        for (String rule : rules) {
            if (!rule.startsWith("!")) {
                limited = true;
                named |= values.contains(rule);
            } else if (values.contains(rule.substring(1))) {
                return false;
            }
        }
        return named || !limited;
    }
}
