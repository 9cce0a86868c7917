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

/** Asks the registry for security advisories on the locked packages, and fails on the grave ones. */
@Mojo(name = "audit", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true, configurator = ReadOnlyConfigurator.NAME)
public final class AuditMojo extends AuditParameters {
    @Override
    public void run(Invocation invocation) throws IOException {
        Library.of(invocation)
                .report(new ReportRequest.Advisories(ReportPlace.of(invocation).folder(), Request.all()));
    }
}
