package io.github.jspnpm.pack;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.jspnpm.testing.TestWorkspace;
import io.github.jspnpm.workspace.ProjectFilter;
import io.github.jspnpm.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Packs a test workspace as the goal does. */
final class Packing {
    private Packing() {}

    static List<Tarball> all(TestWorkspace files) throws IOException {
        Workspace workspace = files.load();
        Path target = workspace.root().resolve("target");
        return new Packer(workspace, new Packer.Request(target, List.of(target), ReleaseVersions.NONE), files.events())
                .packSelected(ProjectFilter.select(workspace, files.events()));
    }

    /** The tarball of the project {@code app}. */
    static Unpacked app(TestWorkspace files) throws IOException {
        List<Tarball> tarballs = all(files.option("filter", "app"));
        assertThat(tarballs).hasSize(1);
        return Unpacked.of(tarballs.get(0));
    }
}
