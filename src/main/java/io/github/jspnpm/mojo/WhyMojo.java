package io.github.jspnpm.mojo;

import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.mojo.internal.ReadOnlyConfigurator;
import io.github.jspnpm.report.DependencyTrees;
import java.io.IOException;
import org.apache.maven.plugins.annotations.Mojo;

/** Shows what depends on the given packages, as trees in the log and as JSON. */
@Mojo(name = "why", threadSafe = true, configurator = ReadOnlyConfigurator.NAME)
public final class WhyMojo extends WhyParameters {
    @Override
    public void run(Invocation invocation) throws IOException {
        new DependencyTrees(invocation.workspace(), invocation.projects(), invocation.events())
                .why(ReportPlace.of(invocation).file("why.json"));
    }
}
