package io.github.jspnpm.mojo;

import io.github.jspnpm.maven.Invocation;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.project.MavenProject;

/** A goal that works on a workspace. Its options come through {@link Invocation#settings()}. */
abstract class WorkspaceMojo extends SessionMojo implements Invocation.Goal {
    @Override
    final void execute(MavenSession session, MavenProject module, MojoExecution execution) throws MojoFailureException {
        Invocation.execute(session, module, execution, getLog(), this);
    }
}
