package io.github.jspnpm.validate;

import static java.util.Objects.requireNonNull;

import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Shows the warnings of the rules. pnpm says nothing of most kinds, and a workspace may have dozens of one kind on
 * purpose, so each of those kinds gets one line. The debug log has every finding.
 */
final class WarningSummary {
    /** pnpm warns of cycles too, and each comes with its own explanation. */
    private static final Set<String> SHOWN_IN_FULL = Set.of("JSPNPM_WORKSPACE_CYCLE", "JSPNPM_UNUSED_ALLOWED_CYCLE");

    private WarningSummary() {}

    static void show(List<Problem> warnings, Events events) {
        Map<String, List<Problem>> kinds = new LinkedHashMap<>();
        for (Problem warning : warnings) {
            if (SHOWN_IN_FULL.contains(warning.code())) {
                events.warn(warning);
            } else {
                kinds.putIfAbsent(warning.code(), new ArrayList<>());
                requireNonNull(kinds.get(warning.code())).add(warning);
            }
        }
        for (List<Problem> kind : kinds.values()) {
            Problem first = kind.get(0);
            String more = kind.size() == 1 ? "" : " (and " + (kind.size() - 1) + " more like it, which -X lists)";
            String line = first.message() + more + ". " + first.hint().replace('\n', ' ');
            events.warn(Problem.of(first.code(), line).at(first.location()));
            for (Problem other : kind.subList(1, kind.size())) {
                events.detail(other.toString());
            }
        }
    }
}
