package io.github.jspnpm.mojo;

import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.mojo.internal.ReadOnlyConfigurator;
import io.github.jspnpm.report.DependencyTrees;
import java.io.IOException;
import org.apache.maven.plugins.annotations.Mojo;

/** Shows what each project depends on, as trees in the log and as JSON. */
@Mojo(name = "list", threadSafe = true, configurator = ReadOnlyConfigurator.NAME)
public final class ListMojo extends ListParameters {
    @Override
    public void run(Invocation invocation) throws IOException {
        new DependencyTrees(invocation.workspace(), invocation.projects(), invocation.events())
                .list(ReportPlace.of(invocation).file("list.json"));
    }
}
