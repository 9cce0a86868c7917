package io.github.jspnpm.maven.internal;

import io.github.jspnpm.error.JspnpmException;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.FileNames;
import java.nio.file.Path;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.building.ModelBuildingRequest;
import org.apache.maven.project.DefaultProjectBuildingRequest;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectBuilder;
import org.apache.maven.project.ProjectBuildingException;
import org.apache.maven.project.ProjectBuildingRequest;

/** Reads the POM of a module that is not part of this run. */
public final class OutsideModules {
    private OutsideModules() {}

    /**
     * The module as Maven would build it, with its parents, profiles and properties.
     *
     * @param needed what it is read for, as a sentence's subject
     */
    public static MavenProject read(MavenSession session, Path pom, String needed) {
        ProjectBuildingRequest request = new DefaultProjectBuildingRequest(session.getProjectBuildingRequest())
                .setProcessPlugins(false)
                .setResolveDependencies(false)
                .setValidationLevel(ModelBuildingRequest.VALIDATION_LEVEL_MINIMAL);
        try {
            MavenProject module = Components.lookup(session, ProjectBuilder.class)
                    .build(pom.toFile(), request)
                    .getProject();
            if (module.getVersion() == null || module.getVersion().contains("${")) {
                throw unknown(pom, needed, "gives its version as " + module.getVersion());
            }
            return module;
        } catch (ProjectBuildingException e) {
            throw unknown(pom, needed, "cannot be read: " + e.getMessage());
        }
    }

    /** @param fault of the POM */
    public static JspnpmException unknown(Path pom, String needed, String fault) {
        return Problem.of(
                        "JSPNPM_UNKNOWN_MODULE_VERSION",
                        needed + " is not known, because " + FileNames.text(pom) + " " + fault)
                .hint("Build the whole reactor from its top folder, or set newVersion.")
                .failure();
    }
}
