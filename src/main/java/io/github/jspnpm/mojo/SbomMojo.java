package io.github.jspnpm.mojo;

import io.github.jspnpm.api.ReportRequest;
import io.github.jspnpm.api.ReportResult;
import io.github.jspnpm.api.Request;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.maven.internal.goals.Library;
import io.github.jspnpm.maven.internal.goals.ReportPlace;
import io.github.jspnpm.mojo.internal.ReadOnlyConfigurator;
import java.io.IOException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.project.MavenProject;

/** Writes a CycloneDX bill of materials for the JavaScript side, and attaches it to the build. */
@Mojo(name = "sbom", defaultPhase = LifecyclePhase.PACKAGE, threadSafe = true, configurator = ReadOnlyConfigurator.NAME)
public final class SbomMojo extends SbomParameters {
    @Override
    public void run(Invocation invocation) throws IOException {
        ReportPlace place = ReportPlace.of(invocation);
        MavenProject module = place.module();
        ReportResult result = Library.of(invocation)
                .report(new ReportRequest.BillOfMaterials(
                        module.getGroupId(),
                        module.getArtifactId(),
                        module.getVersion(),
                        place.folder(),
                        Request.all()));
        if (module.equals(invocation.module())) {
            // cyclonedx-maven-plugin attaches the Java side under the plain classifier.
            invocation.attach(result.files().get(0), "json", "npm-cyclonedx");
        }
    }
}
