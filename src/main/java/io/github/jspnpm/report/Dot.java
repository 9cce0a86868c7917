package io.github.jspnpm.report;

import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.report.internal.PlainText;
import io.github.jspnpm.workspace.Project;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes a diagram for Graphviz. */
final class Dot {
    private Dot() {}

    static String of(Diagram diagram) {
        Map<Project, String> ids = diagram.identifiers();
        Set<Project> red = new HashSet<>();
        diagram.cycles().forEach(red::addAll);
        StringBuilder out = new StringBuilder("digraph workspace {\n")
                .append("  graph [fontname=Helvetica, style=rounded, color=gray, labeljust=l];\n")
                .append("  node [fontname=Helvetica, shape=box, style=rounded];\n");
        int number = 0;
        for (Map.Entry<String, List<Project>> module : diagram.modules().entrySet()) {
            out.append("  subgraph cluster_").append(number++).append(" {\n");
            out.append("    label=").append(quote(module.getKey())).append(";\n");
            for (Project project : module.getValue()) {
                out.append("    ").append(ids.get(project)).append(" [label=").append(quote(project.label()));
                out.append(red.contains(project) ? ", color=red];\n" : "];\n");
            }
            out.append("  }\n");
        }
        for (Diagram.Line line : diagram.lines()) {
            out.append("  ").append(ids.get(line.from())).append(" -> ").append(ids.get(line.to()));
            out.append(line.field() == DependencyField.DEV ? " [style=dashed]" : "");
            out.append(line.link() ? " [label=link]" : "");
            out.append(line.inCycle() ? " [color=red];\n" : ";\n");
        }
        return out.append("}\n").toString();
    }

    /** Graphviz expands backslash sequences and HTML entities in a label. */
    private static String quote(String text) {
        return '"'
                + PlainText.oneLine(text)
                        .replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("&", "&amp;")
                + '"';
    }
}
