package io.github.jspnpm.errors;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The page that explains the codes: one table, whose rows are kept in step with the source, and the text around it. */
final class ErrorIndex {
    private static final String HEAD = "| Code | Meaning | Remedy |\n|---|---|---|\n";
    private static final String CELL = "((?:\\\\\\||[^|])*+)\\|";
    private static final Pattern ROW = Pattern.compile("\\| *`([^`]+)` *\\|" + CELL + CELL + " *");

    private record Explanation(String meaning, String remedy) {
        boolean isComplete() {
            return !meaning.isEmpty() && !remedy.isEmpty();
        }
    }

    private final String before;
    private final Map<String, Explanation> rows = new TreeMap<>();
    private final String after;

    /** Refuses a table that could not be written again without a loss. */
    ErrorIndex(String page) {
        assertThat(page).containsOnlyOnce(HEAD);
        int start = page.indexOf(HEAD) + HEAD.length();
        int blankLine = page.indexOf("\n\n", start - 1);
        int end = blankLine < 0 ? page.length() : blankLine + 1;
        before = page.substring(0, start);
        after = page.substring(end);
        for (String line : page.substring(start, end).lines().toList()) {
            Matcher row = ROW.matcher(line);
            assertThat(row.matches())
                    .as("a code, a meaning and a remedy in: %s", line)
                    .isTrue();
            assertThat(rows.put(
                            row.group(1),
                            new Explanation(row.group(2).strip(), row.group(3).strip())))
                    .as("an earlier row for %s", row.group(1))
                    .isNull();
        }
    }

    /**
     * Adds an empty row for each new code. The rows of codes that are gone stay while any row lacks its text, since
     * the new code may be an old one under another name.
     */
    ErrorIndex update(Set<String> codes) {
        codes.forEach(code -> rows.putIfAbsent(code, new Explanation("", "")));
        if (unexplained().stream().noneMatch(codes::contains)) {
            rows.keySet().retainAll(codes);
        }
        return this;
    }

    Set<String> codes() {
        return rows.keySet();
    }

    List<String> unexplained() {
        return rows.entrySet().stream()
                .filter(row -> !row.getValue().isComplete())
                .map(Map.Entry::getKey)
                .toList();
    }

    String markdown() {
        StringBuilder page = new StringBuilder(before);
        rows.forEach((code, row) -> page.append("| `" + code + "` | " + row.meaning() + " | " + row.remedy() + " |\n"));
        return page.append(after).toString();
    }
}
