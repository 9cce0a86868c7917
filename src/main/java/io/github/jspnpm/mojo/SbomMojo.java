package io.github.jspnpm.mojo;

import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.report.Sbom;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.project.MavenProject;

/** Writes a CycloneDX bill of materials for the JavaScript side, and attaches it to the build. */
@Mojo(name = "sbom", defaultPhase = LifecyclePhase.PACKAGE, threadSafe = true)
public final class SbomMojo extends WorkspaceMojo {
    @Override
    public void run(Invocation invocation) throws IOException {
        ReportPlace place = ReportPlace.of(invocation);
        MavenProject module = place.module();
        Path file = place.file("bom.json");
        Sbom.Subject subject = new Sbom.Subject(module.getGroupId(), module.getArtifactId(), module.getVersion());
        new Sbom(invocation.workspace(), invocation.events()).write(subject, invocation.projects(), file);
        if (module.equals(invocation.module())) {
            // cyclonedx-maven-plugin attaches the Java side under the plain classifier.
            invocation.attach(file, "json", "npm-cyclonedx");
        }
    }
}
