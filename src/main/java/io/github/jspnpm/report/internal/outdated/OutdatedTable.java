package io.github.jspnpm.report.internal.outdated;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.report.internal.PlainText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Lays the outdated dependencies out as a table for the log. */
final class OutdatedTable {
    private static final List<String> HEADINGS = List.of("Package", "Current", "Wanted", "Latest", "Declared in");
    private static final int SHOWN_PROJECTS = 3;

    private OutdatedTable() {}

    static List<String> lines(List<OutdatedJson.Row> rows) {
        if (rows.isEmpty()) {
            return List.of();
        }
        List<List<String>> table = new ArrayList<>(List.of(HEADINGS));
        rows.forEach(row -> table.add(cells(row)));
        int[] widths = new int[HEADINGS.size()];
        table.forEach(cells ->
                Arrays.setAll(widths, i -> Math.max(widths[i], cells.get(i).length())));
        List<String> lines = new ArrayList<>();
        for (List<String> cells : table) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < widths.length; i++) {
                line.append(cells.get(i))
                        .append(" ".repeat(widths[i] - cells.get(i).length() + 2));
            }
            lines.add(line.toString().stripTrailing());
        }
        rows.stream()
                .filter(row -> row.deprecated() != null)
                .map(row -> requireNonNullElse(row.packageName(), row.name()) + "@" + row.current() + " is deprecated: "
                        + row.deprecated())
                .distinct()
                .forEach(lines::add);
        return lines.stream().map(PlainText::oneLine).toList();
    }

    private static List<String> cells(OutdatedJson.Row row) {
        boolean dev = row.dependents().stream()
                .allMatch(dependent -> dependent.field().equals(DependencyField.DEV.key()));
        int more = row.dependents().size() - SHOWN_PROJECTS;
        String projects = row.dependents().stream()
                .limit(SHOWN_PROJECTS)
                .map(OutdatedJson.Dependent::name)
                .collect(Collectors.joining(", ", "", more > 0 ? " and " + more + " more" : ""));
        return List.of(
                row.name() + (row.packageName() == null ? "" : " (" + row.packageName() + ")") + (dev ? " (dev)" : ""),
                requireNonNullElse(row.current(), "missing"),
                requireNonNullElse(row.wanted(), "none"),
                row.latest(),
                row.catalog() == null ? projects : "catalog:" + row.catalog() + ", for " + projects);
    }
}
