package io.github.jspnpm.mojo;

import io.github.jspnpm.api.ReportRequest;
import io.github.jspnpm.api.Request;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.maven.internal.goals.Library;
import io.github.jspnpm.maven.internal.goals.ReportPlace;
import io.github.jspnpm.mojo.internal.ReadOnlyConfigurator;
import java.io.IOException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Writes a notices file with the packages' licence texts, and fails on licences that are not allowed. */
@Mojo(
        name = "licenses",
        defaultPhase = LifecyclePhase.GENERATE_RESOURCES,
        threadSafe = true,
        configurator = ReadOnlyConfigurator.NAME)
public final class LicensesMojo extends LicensesParameters {
    @Override
    public void run(Invocation invocation) throws IOException {
        Library.of(invocation)
                .report(new ReportRequest.Licenses(ReportPlace.of(invocation).folder(), Request.all()));
    }
}
