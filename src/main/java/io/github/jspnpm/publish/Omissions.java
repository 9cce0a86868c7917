package io.github.jspnpm.publish;

import io.github.jspnpm.error.Location;
import io.github.jspnpm.error.Problem;
import io.github.jspnpm.fs.FileNames;
import io.github.jspnpm.workspace.Workspace;
import java.nio.file.Files;

/** Finds what users of a package would miss in its tarball. */
final class Omissions {
    private Omissions() {}

    /** pnpm's own versioning can set a changelog's new section aside, for its own publish command to merge. */
    static void refuseParkedChangelog(Workspace workspace, Release release) {
        String file = ".changeset/changelogs/" + release.project().label().replace('/', '!') + "@" + release.version()
                + ".md";
        if (Files.isRegularFile(FileNames.resolve(workspace.root(), file))) {
            throw Problem.of(
                            "JSPNPM_UNSUPPORTED",
                            "The changelog of " + release.id()
                                    + " is to be composed from the registry, which is not supported")
                    .at(new Location(file, 0))
                    .hint("Set versioning.changelog.storage to repository, and move this section into CHANGELOG.md.")
                    .failure();
        }
    }
}
