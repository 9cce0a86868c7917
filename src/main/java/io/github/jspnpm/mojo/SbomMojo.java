package io.github.jspnpm.mojo;

import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.mojo.internal.ReadOnlyConfigurator;
import io.github.jspnpm.report.Sbom;
import io.github.jspnpm.run.internal.resources.ResourceEntry;
import io.github.jspnpm.workspace.Project;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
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
        Path file = place.file("bom.json");
        Sbom.Subject subject = new Sbom.Subject(module.getGroupId(), module.getArtifactId(), module.getVersion());
        Workspace workspace = invocation.workspace();
        Set<Project> projects = new HashSet<>(invocation.projects());
        if (!invocation.isCommandLine()) {
            // What the module ships in its jar counts, wherever it is built.
            projects.addAll(ResourceEntry.projectsOf(
                    ResourceEntry.read(workspace, invocation.settings().entry(TaskSettings.RESOURCES))));
        }
        new Sbom(workspace, invocation.events()).write(subject, workspace.inOrder(projects), file);
        if (module.equals(invocation.module())) {
            // cyclonedx-maven-plugin attaches the Java side under the plain classifier.
            invocation.attach(file, "json", "npm-cyclonedx");
        }
    }
}
