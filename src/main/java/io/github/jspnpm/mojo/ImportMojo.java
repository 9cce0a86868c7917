package io.github.jspnpm.mojo;

import io.github.jspnpm.maven.ImportGoal;
import io.github.jspnpm.mojo.internal.ReadOnlyConfigurator;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.project.MavenProject;

/**
 * Writes pnpm-lock.yaml from the lockfile of npm, Yarn or an old pnpm, and prints the block that replaces
 * frontend-maven-plugin.
 */
@Mojo(name = "import", aggregator = true, threadSafe = true, configurator = ReadOnlyConfigurator.NAME)
public final class ImportMojo extends ImportParameters {
    @Override
    void execute(MavenSession session, MavenProject module, MojoExecution execution) throws MojoFailureException {
        ImportGoal.execute(session, execution, getLog());
    }
}
