package io.github.jspnpm.edit;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.config.EditSettings;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.internal.pnpm.PnpmTrait;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.semver.Version;
import io.github.jspnpm.workspace.Project;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides the range that is written for a version: the user's own operator where there is one, else savePrefix. */
final class SavedRanges {
    private static final Pattern SIMPLE =
            Pattern.compile("([~^=]?)\\s*v?(\\d+)(\\.(?:\\d+|[xX*]))?(\\.(?:\\d+|[xX*]))?(?:[-+][\\w.+-]+)?");

    private final String fallback;
    private final String protocol;
    /** Before 12, pnpm puts an operator and a version in the place of every range. */
    private final boolean rewritesAll;

    private final boolean keepsEquals;

    SavedRanges(Settings settings) {
        String prefix = settings.get(EditSettings.SAVE_PREFIX);
        if (!List.of("^", "~", "=", "").contains(prefix)) {
            throw Problem.of("JSPNPM_INVALID_SETTING", "savePrefix cannot be \"" + prefix + "\"")
                    .at(settings.location(EditSettings.SAVE_PREFIX))
                    .hint("Give ^, ~, = or an empty text.")
                    .failure();
        }
        this.fallback = settings.get(EditSettings.SAVE_EXACT) ? "" : prefix;
        this.protocol = settings.get(EditSettings.SAVE_WORKSPACE_PROTOCOL);
        this.rewritesAll = settings.dialect().has(PnpmTrait.REWRITES_EVERY_RANGE);
        this.keepsEquals = settings.dialect().has(PnpmTrait.KEEPS_EQUALS_OPERATOR);
    }

    /** For {@code add}. {@code previous} is the specifier that the project had, or empty. */
    String added(Version version, String requested, String previous) {
        String kept = operatorOf(previous);
        if (version.isPrerelease()) {
            boolean exact = kept == null || rewritesAll || Version.parse(requested) != null;
            return (exact ? "" : kept) + version;
        }
        String asked = operatorOf(requested);
        if (kept != null && (asked == null || rewritesAll)) {
            return kept + version;
        }
        return requireNonNullElse(asked, fallback) + version;
    }

    /** For {@code update}. A range without an operator of its own, such as {@code >=1 <3}, stays while it fits. */
    String moved(RegistryRange declared, Version version) {
        boolean open = operatorOf(declared.range()) == null && !declared.range().isEmpty();
        return open && !rewritesAll && declared.admits(version)
                ? declared.range()
                : added(version, "", declared.range());
    }

    /** For {@code update name@1.2.3}. */
    String movedToExactly(RegistryRange declared, Version version) {
        return operatorOf(declared.range()) == null && (rewritesAll || !declared.admits(version))
                ? version.toString()
                : moved(declared, version);
    }

    /**
     * For a project of the workspace.
     *
     * @param requested the range that was asked for, with or without {@code workspace:}, or empty
     * @param previous the specifier that is replaced, or empty
     */
    String forProject(String alias, Project project, String requested, String previous) {
        boolean explicit = requested.startsWith("workspace:");
        String range = rangeIn(requested);
        String name = alias.equals(project.name()) ? "" : project.name() + "@";
        Version version = Version.parse(requireNonNullElse(project.version(), ""));
        if (protocol.equals("rolling") || version == null) {
            String kept = previous.startsWith("workspace:") ? rollingOperatorOf(rangeIn(previous)) : null;
            String operator = kept != null ? kept : requireNonNullElse(rollingOperatorOf(range), fallback);
            return "workspace:" + name
                    + (version != null && (operator.equals("^") || operator.equals("~")) ? operator : "*");
        }
        String saved = added(version, range, rangeIn(previous));
        return explicit || protocol.equals("true")
                ? "workspace:" + name + saved
                : (name.isEmpty() ? "" : "npm:" + name) + saved;
    }

    private @Nullable String rollingOperatorOf(String range) {
        return switch (range) {
            case "*" -> "";
            case "^", "~" -> range;
            default -> operatorOf(range);
        };
    }

    private static String rangeIn(String specifier) {
        return specifier.substring(Math.max(specifier.indexOf(':'), specifier.lastIndexOf('@')) + 1);
    }

    /** Null for a tag, and for a range that no single operator stands for. */
    private @Nullable String operatorOf(String specifier) {
        String range = rangeIn(specifier).strip();
        Matcher parts = SIMPLE.matcher(range);
        if (!parts.matches()) {
            return range.equals("*") ? "^" : null;
        }
        if (!parts.group(1).isEmpty()) {
            return parts.group(1).equals("=") && !keepsEquals ? null : parts.group(1);
        }
        // Without an operator, 1.2.3 is exact, 1.2 means ~1.2.0, and 1 means ^1.0.0.
        if (parts.group(4) != null) {
            return "";
        }
        return parts.group(3) != null ? "~" : "^";
    }
}
