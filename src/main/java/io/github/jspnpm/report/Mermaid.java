package io.github.jspnpm.report;

import io.github.jspnpm.manifest.DependencyField;
import io.github.jspnpm.report.internal.PlainText;
import io.github.jspnpm.workspace.Project;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Writes a diagram as a Mermaid flowchart. */
final class Mermaid {
    private Mermaid() {}

    static String of(Diagram diagram) {
        Map<Project, String> ids = diagram.identifiers();
        StringBuilder out = new StringBuilder("flowchart TD\n");
        int number = 0;
        for (Map.Entry<String, List<Project>> module : diagram.modules().entrySet()) {
            out.append("  subgraph m").append(number++).append(label(module.getKey()));
            for (Project project : module.getValue()) {
                out.append("    ").append(ids.get(project)).append(label(project.label()));
            }
            out.append("  end\n");
        }
        List<String> red = new ArrayList<>();
        for (int i = 0; i < diagram.lines().size(); i++) {
            Diagram.Line line = diagram.lines().get(i);
            String arrow = (line.field() == DependencyField.DEV ? " -.->" : " -->") + (line.link() ? "|link| " : " ");
            out.append("  ")
                    .append(ids.get(line.from()))
                    .append(arrow)
                    .append(ids.get(line.to()))
                    .append('\n');
            if (line.inCycle()) {
                red.add(Integer.toString(i));
            }
        }
        if (!red.isEmpty()) {
            out.append("  linkStyle ").append(String.join(",", red)).append(" stroke:red\n");
        }
        for (List<Project> cycle : diagram.cycles()) {
            cycle.forEach(
                    project -> out.append("  style ").append(ids.get(project)).append(" stroke:red\n"));
        }
        return out.toString();
    }

    /** Mermaid reads HTML, Markdown, icons and directives even inside quotes, so all signs but a few go as entities. */
    private static String label(String text) {
        StringBuilder out = new StringBuilder("[\"");
        PlainText.oneLine(text.isEmpty() ? " " : text).codePoints().forEach(c -> {
            if (Character.isLetterOrDigit(c) || " @/.-".indexOf(c) >= 0) {
                out.appendCodePoint(c);
            } else {
                out.append('#').append(c).append(';');
            }
        });
        return out.append("\"]\n").toString();
    }
}
