package io.github.jspnpm.mojo;

import io.github.jspnpm.config.ReportSettings;
import io.github.jspnpm.maven.Invocation;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.maven.project.MavenProject;

/**
 * The module that a report speaks for, and its folder for reports. A goal on the command line runs in whichever module
 * comes first, but its report is on the whole workspace and so belongs where Maven was started.
 */
record ReportPlace(MavenProject module, Path folder, Optional<Path> outputFile) {
    static ReportPlace of(Invocation invocation) {
        MavenProject top = invocation.session().getTopLevelProject();
        Optional<Path> file = invocation.settings().get(ReportSettings.OUTPUT_FILE);
        if (invocation.isCommandLine() && top != null && top.getBasedir() != null) {
            Path target = top.getBasedir().toPath().resolve(top.getBuild().getDirectory());
            return new ReportPlace(top, target.resolve("jspnpm"), file);
        }
        return new ReportPlace(invocation.module(), invocation.buildDirectory().resolve("jspnpm"), file);
    }

    Path file(String defaultName) {
        return outputFile.orElse(folder.resolve(defaultName));
    }
}
