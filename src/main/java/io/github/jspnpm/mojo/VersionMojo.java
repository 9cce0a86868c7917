package io.github.jspnpm.mojo;

import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.pack.ReleaseVersions;
import io.github.jspnpm.publish.VersionSetter;
import java.io.IOException;
import org.apache.maven.plugins.annotations.Mojo;

/** Sets the projects' versions from the POM's, and mends the workspace ranges that this would break. */
@Mojo(name = "version", threadSafe = true)
public final class VersionMojo extends WorkspaceMojo {
    @Override
    public void run(Invocation invocation) throws IOException {
        ReleaseVersions versions = Releases.versions(invocation, Releases.selection(invocation));
        // One module edits for all, since ranges and the lockfile cross modules.
        if (invocation.once(
                "version", () -> new VersionSetter(invocation.workspace(), versions, invocation.events()).apply())) {
            invocation.workspaceEdited();
        }
    }
}
