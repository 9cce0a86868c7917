package io.github.jspnpm.mojo;

import io.github.jspnpm.api.ReportRequest;
import io.github.jspnpm.api.Request;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.maven.internal.goals.Library;
import io.github.jspnpm.maven.internal.goals.ReportPlace;
import io.github.jspnpm.mojo.internal.ReadOnlyConfigurator;
import java.io.IOException;
import org.apache.maven.plugins.annotations.Mojo;

/** Shows what depends on the given packages, as trees in the log and as JSON. */
@Mojo(name = "why", threadSafe = true, configurator = ReadOnlyConfigurator.NAME)
public final class WhyMojo extends WhyParameters {
    @Override
    public void run(Invocation invocation) throws IOException {
        Library.of(invocation)
                .report(new ReportRequest.Dependents(ReportPlace.of(invocation).folder(), Request.all()));
    }
}
