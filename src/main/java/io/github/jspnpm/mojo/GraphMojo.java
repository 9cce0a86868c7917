package io.github.jspnpm.mojo;

import static java.util.Objects.requireNonNullElse;

import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.mojo.internal.ReadOnlyConfigurator;
import io.github.jspnpm.report.GraphReport;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.project.MavenProject;

/** Draws the graph of projects as an HTML page, Mermaid, DOT and JSON. */
@Mojo(name = "graph", threadSafe = true, configurator = ReadOnlyConfigurator.NAME)
public final class GraphMojo extends GraphParameters {
    @Override
    public void run(Invocation invocation) throws IOException {
        Workspace workspace = invocation.workspace();
        List<Project> drawn = invocation.isCommandLine()
                ? invocation.projects()
                : workspace.inOrder(workspace.graph().withDependencies(invocation.projects()));
        // Modules that do not use the plugin count too, so that the graph can be drawn before the POMs are changed.
        Map<Path, String> byFolder = new HashMap<>();
        for (MavenProject module : invocation.session().getAllProjects()) {
            if (module.getBasedir() != null) {
                byFolder.put(module.getBasedir().toPath().toRealPath(), module.getArtifactId());
            }
        }
        Map<Project, String> modules = new LinkedHashMap<>();
        for (Project project : drawn) {
            Path folder = project.directory();
            while (folder != null && !byFolder.containsKey(folder)) {
                folder = folder.getParent();
            }
            modules.put(project, requireNonNullElse(byFolder.get(folder), invocation.moduleOf(project)));
        }
        ReportPlace place = ReportPlace.of(invocation);
        new GraphReport(workspace, invocation.events()).write(place.module().getArtifactId(), modules, place.folder());
    }
}
