package io.github.jspnpm.maven.internal.goals;

import io.github.jspnpm.maven.Invocation;
import java.nio.file.Path;
import org.apache.maven.project.MavenProject;

/**
 * The module that a report speaks for, and its folder for reports. A goal on the command line runs in whichever module
 * comes first, but its report is on the whole workspace and so belongs where Maven was started.
 */
public record ReportPlace(MavenProject module, Path folder) {
    public static ReportPlace of(Invocation invocation) {
        MavenProject top = invocation.session().getTopLevelProject();
        if (invocation.isCommandLine() && top != null && top.getBasedir() != null) {
            Path target = top.getBasedir().toPath().resolve(top.getBuild().getDirectory());
            return new ReportPlace(top, target.resolve("jspnpm"));
        }
        return new ReportPlace(invocation.module(), invocation.buildDirectory().resolve("jspnpm"));
    }
}
