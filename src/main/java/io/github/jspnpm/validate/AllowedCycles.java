package io.github.jspnpm.validate;

import io.github.jspnpm.config.Entry;
import io.github.jspnpm.config.WorkspaceSettings;
import io.github.jspnpm.document.Mapping;
import io.github.jspnpm.document.Node;
import io.github.jspnpm.document.Scalar;
import io.github.jspnpm.document.Sequence;
import io.github.jspnpm.error.Findings;
import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.error.Spelling;
import io.github.jspnpm.workspace.Cycle;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringTokenizer;

/** Reads {@code allowedCycles}: groups of projects that may depend on each other. */
final class AllowedCycles {
    private AllowedCycles() {}

    /** An entry is a list of names, or a text such as {@code a > b}. Names that stand alone form one group. */
    static List<Set<Project>> read(Workspace workspace, Findings findings) {
        Entry source = workspace.settings().entry(WorkspaceSettings.ALLOWED_CYCLES);
        Node value = workspace.settings().get(WorkspaceSettings.ALLOWED_CYCLES).orElse(null);
        if (source == null || value == null) {
            return List.of();
        }
        List<Set<Project>> groups = new ArrayList<>();
        Set<String> alone = new LinkedHashSet<>();
        for (Node entry : items(value)) {
            Set<String> names = names(entry, new LinkedHashSet<>());
            if (names.size() > 1) {
                Location where = entry.line() > 0 && source.location().line() > 0
                        ? new Location(source.location().file(), entry.line())
                        : source.location();
                groups.add(group(workspace, names, where, findings));
            } else {
                alone.addAll(names);
            }
        }
        if (!alone.isEmpty()) {
            groups.add(group(workspace, alone, source.location(), findings));
        }
        return groups;
    }

    private static List<Node> items(Node node) {
        if (node instanceof Scalar scalar) {
            return Sequence.ofTexts(List.of(scalar.text().split(","))).items();
        }
        return node instanceof Sequence list
                ? list.items()
                : List.copyOf(((Mapping) node).entries().values());
    }

    private static Set<String> names(Node entry, Set<String> names) {
        if (entry instanceof Scalar scalar) {
            StringTokenizer words = new StringTokenizer(scalar.text().replace("->", ">"), " \t\r\n,>");
            while (words.hasMoreTokens()) {
                names.add(words.nextToken());
            }
        } else {
            for (Node item : items(entry)) {
                names(item, names);
            }
        }
        return names;
    }

    private static Set<Project> group(Workspace workspace, Set<String> names, Location where, Findings findings) {
        Set<Project> group = new LinkedHashSet<>();
        boolean known = true;
        for (String name : names) {
            Project inFolder = workspace.project(name);
            List<Project> projects =
                    workspace.named(name).isEmpty() && inFolder != null ? List.of(inFolder) : workspace.named(name);
            group.addAll(projects);
            if (projects.isEmpty()) {
                known = false;
                findings.warning(Problem.of(
                                "JSPNPM_UNUSED_ALLOWED_CYCLE", "allowedCycles names " + name + ", which is no project")
                        .at(where)
                        .hint(Spelling.suggestion(name, workspace.names()) + "Correct or remove the entry."));
            }
        }
        if (known
                && Cycle.among(workspace.graph(), List.copyOf(group), List.of()).isEmpty()) {
            findings.warning(Problem.of(
                            "JSPNPM_UNUSED_ALLOWED_CYCLE",
                            "allowedCycles lists " + String.join(" > ", names) + ", which is no loop")
                    .at(where)
                    .hint("Remove the entry, so that the loop cannot come back unnoticed."));
        }
        return group;
    }
}
