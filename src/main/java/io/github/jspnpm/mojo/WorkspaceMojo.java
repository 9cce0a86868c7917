package io.github.jspnpm.mojo;

import io.github.jspnpm.maven.Invocation;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;

/** A goal that works on a workspace. Its options come through {@link Invocation#settings()}. */
abstract class WorkspaceMojo extends AbstractMojo implements Invocation.Goal {
    @Parameter(defaultValue = "${session}", readonly = true, required = true)
    private MavenSession session;

    @Parameter(defaultValue = "${project}", readonly = true, required = true)
    private MavenProject project;

    @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
    private MojoExecution mojoExecution;

    @Override
    public final void execute() throws MojoFailureException {
        Invocation.execute(session, project, mojoExecution, getLog(), this);
    }
}
