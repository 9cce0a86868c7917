package io.github.jspnpm.mojo;

import io.github.jspnpm.api.ReportRequest;
import io.github.jspnpm.api.Request;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.maven.internal.goals.Library;
import io.github.jspnpm.maven.internal.goals.ReportPlace;
import io.github.jspnpm.mojo.internal.ReadOnlyConfigurator;
import java.io.IOException;
import org.apache.maven.plugins.annotations.Mojo;

/** Draws the graph of projects as an HTML page, Mermaid, DOT and JSON. */
@Mojo(name = "graph", threadSafe = true, configurator = ReadOnlyConfigurator.NAME)
public final class GraphMojo extends GraphParameters {
    @Override
    public void run(Invocation invocation) throws IOException {
        ReportPlace place = ReportPlace.of(invocation);
        Library.of(invocation)
                .report(new ReportRequest.Graph(place.module().getArtifactId(), place.folder(), Request.all()));
    }
}
