package io.github.jspnpm.report;

import io.github.jspnpm.config.ReportSettings;
import io.github.jspnpm.document.internal.JsonRecords;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.fs.AtomicFiles;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Draws which project depends on which. It needs no lockfile. */
public final class GraphReport {
    private static final List<String> EXTENSIONS = List.of("html", "mmd", "dot", "json");

    private final Workspace workspace;
    private final Events events;

    public GraphReport(Workspace workspace, Events events) {
        this.workspace = workspace;
        this.events = events;
    }

    /**
     * Writes every format into the folder, or only {@code outputFile} if that is set.
     *
     * @param moduleOf the projects to draw, in order, each with the name of its Maven module
     */
    public void write(String title, Map<Project, String> moduleOf, Path folder) throws IOException {
        Diagram diagram = Diagram.of(title, workspace, moduleOf);
        for (Path file : files(folder)) {
            AtomicFiles.write(file, render(diagram, FileNames.name(file)));
            events.info("Wrote " + workspace.label(file));
        }
    }

    /** The files that {@link #write} writes. */
    public List<Path> files(Path folder) {
        return workspace
                .settings()
                .get(ReportSettings.OUTPUT_FILE)
                .map(List::of)
                .orElseGet(() -> EXTENSIONS.stream()
                        .map(extension -> folder.resolve("graph." + extension))
                        .toList());
    }

    private static String render(Diagram diagram, String name) throws IOException {
        return switch (name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)) {
            case "html" -> GraphPage.of(diagram);
            case "mmd" -> Mermaid.of(diagram);
            case "dot" -> Dot.of(diagram);
            case "json" -> JsonRecords.fileText(diagram.toJson());
            default ->
                throw Problem.of("JSPNPM_GRAPH_FORMAT", "The name " + name + " does not tell the graph's format")
                        .hint("End outputFile in one of ." + String.join(", .", EXTENSIONS) + ".")
                        .failure();
        };
    }
}
