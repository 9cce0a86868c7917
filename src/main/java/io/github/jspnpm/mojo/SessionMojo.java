package io.github.jspnpm.mojo;

import io.github.jspnpm.maven.internal.Components;
import javax.inject.Inject;
import javax.inject.Provider;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.MavenProjectHelper;
import org.apache.maven.project.ProjectBuilder;
import org.apache.maven.settings.crypto.SettingsDecrypter;

/** A goal with what Maven injects into all of them. */
abstract class SessionMojo extends AbstractMojo {
    @Parameter(defaultValue = "${session}", readonly = true, required = true)
    private MavenSession session;

    @Parameter(defaultValue = "${project}", readonly = true, required = true)
    private MavenProject project;

    @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
    private MojoExecution mojoExecution;

    @Inject
    private Provider<MavenProjectHelper> helper;

    @Inject
    private Provider<SettingsDecrypter> decrypter;

    @Inject
    private Provider<ProjectBuilder> builder;

    @Override
    public final void execute() throws MojoFailureException {
        // A program that makes a goal with new has injected nothing.
        if (helper != null) {
            new Components(helper, decrypter, builder).serve(session);
        }
        execute(session, project, mojoExecution);
    }

    abstract void execute(MavenSession session, MavenProject module, MojoExecution execution)
            throws MojoFailureException;
}
