package io.github.jspnpm.pack;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.manifest.Specifier;
import io.github.jspnpm.semver.Range;
import io.github.jspnpm.semver.internal.SingleVersions;
import io.github.jspnpm.workspace.Project;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The versions that some projects get in place of those in their manifests. */
public final class ReleaseVersions {
    public static final ReleaseVersions NONE = new ReleaseVersions(Map.of());

    private static final List<String> OPERATORS = List.of("^", "~", ">=");

    private final Map<Project, String> versions;

    /** @param versions valid semantic versions */
    public ReleaseVersions(Map<Project, String> versions) {
        this.versions = versions;
    }

    /** The project's new version, or null if it keeps its own. */
    public @Nullable String of(Project project) {
        return versions.get(project);
    }

    /** The specifier with its range moved to the target's new version, if that would fall outside of it. */
    public String keepTrue(Project target, String alias, String text) {
        String version = of(target);
        Specifier specifier = Specifier.parse(alias, text);
        String written = "";
        if (specifier instanceof Specifier.Project project) {
            // With the protocol, a star stands for whatever version the project has.
            written = project.range().equals("*") ? "" : project.range();
        } else if (specifier instanceof Specifier.Registry registry) {
            written = registry.range();
        }
        Range range = version == null || written.isEmpty() || OPERATORS.contains(written) ? null : Range.parse(written);
        if (version == null || range == null || range.test(requireNonNull(SingleVersions.parse(version)))) {
            return text;
        }
        return text.substring(0, text.lastIndexOf(written)) + operator(written) + version;
    }

    boolean isEmpty() {
        return versions.isEmpty();
    }

    private static String operator(String range) {
        for (String operator : OPERATORS) {
            if (range.startsWith(operator) && SingleVersions.parse(range.substring(operator.length())) != null) {
                return operator;
            }
        }
        return SingleVersions.parse(range) == null ? "^" : "";
    }
}
