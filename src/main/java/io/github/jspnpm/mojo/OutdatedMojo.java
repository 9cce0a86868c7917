package io.github.jspnpm.mojo;

import io.github.jspnpm.api.ReportRequest;
import io.github.jspnpm.api.Request;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.maven.internal.goals.Library;
import io.github.jspnpm.maven.internal.goals.ReportPlace;
import io.github.jspnpm.mojo.internal.ReadOnlyConfigurator;
import java.io.IOException;
import org.apache.maven.plugins.annotations.Mojo;

/** Shows the current, wanted and latest version of each dependency that has a newer one. */
@Mojo(name = "outdated", threadSafe = true, configurator = ReadOnlyConfigurator.NAME)
public final class OutdatedMojo extends OutdatedParameters {
    @Override
    public void run(Invocation invocation) throws IOException {
        Library.of(invocation)
                .report(new ReportRequest.NewerVersions(
                        ReportPlace.of(invocation).folder(), Request.all()));
    }
}
