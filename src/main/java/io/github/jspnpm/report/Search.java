package io.github.jspnpm.report;

import io.github.jspnpm.error.Problem;
import io.github.jspnpm.error.Spelling;
import io.github.jspnpm.manifest.NamePattern;
import io.github.jspnpm.manifest.PackageSelector;
import io.github.jspnpm.report.internal.PlainText;
import io.github.jspnpm.report.internal.locked.LockedGraph;
import io.github.jspnpm.report.internal.locked.Vertex;
import io.github.jspnpm.semver.Range;
import java.util.ArrayList;
import java.util.List;

/** The vertices that {@code packages} names, by patterns such as {@code @babel/*} and {@code semver@5}. */
final class Search {
    private final List<PackageSelector> selectors = new ArrayList<>();

    Search(List<String> patterns) {
        for (String pattern : patterns) {
            PackageSelector selector = PackageSelector.parse(pattern);
            if (pattern.startsWith("!") || (selector.range() != null && Range.parse(selector.range()) == null)) {
                throw Problem.of("JSPNPM_INVALID_PACKAGES", "Cannot search for \"" + pattern + "\"")
                        .hint("In packages, give a name or a pattern with *, and optionally @ and a version range.")
                        .failure();
            }
            selectors.add(selector);
        }
    }

    /** Matches by name, and by any alias that a package is installed under. */
    List<Vertex> in(LockedGraph graph) {
        return graph.vertices().stream()
                .filter(vertex -> selectors.stream().anyMatch(selector -> matches(selector, vertex)))
                .sorted(Vertex.ORDER)
                .toList();
    }

    String nothingFound(LockedGraph graph) {
        List<String> names =
                graph.vertices().stream().map(vertex -> vertex.name).toList();
        PackageSelector first = selectors.get(0);
        String advice = names.contains(first.name())
                ? first.name() + " is there in other versions."
                : Spelling.suggestion(first.name(), names);
        return PlainText.oneLine("No dependency of the selected projects matches. " + advice)
                .strip();
    }

    private static boolean matches(PackageSelector selector, Vertex vertex) {
        NamePattern pattern = NamePattern.of(selector.name());
        return (pattern.matches(vertex.name)
                        || vertex.dependents.stream().anyMatch(arc -> pattern.matches(arc.alias())))
                && selector.admits(vertex.version);
    }
}
