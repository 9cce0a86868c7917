package io.github.jspnpm.api;

import io.github.jspnpm.pack.internal.FileStem;
import io.github.jspnpm.workspace.Project;
import java.nio.file.Path;
import java.util.List;

/** The tarballs that were made. Under {@code dryRun} their files are not written. */
public record PackResult(List<PackedProject> tarballs) {
    /**
     * One tarball.
     *
     * @param name the package's, which {@code publishConfig} may have changed
     * @param paths of the files inside, from the package's folder
     */
    public record PackedProject(Project project, String name, String version, Path file, List<String> paths) {
        public PackedProject {
            paths = List.copyOf(paths);
        }

        /** The name as file names and Maven classifiers have it: {@code acme-ui} for {@code @acme/ui}. */
        public String stem() {
            return FileStem.of(name);
        }
    }

    public PackResult {
        tarballs = List.copyOf(tarballs);
    }
}
