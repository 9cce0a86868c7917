package io.github.jspnpm.mojo;

import io.github.jspnpm.edit.EditLock;
import io.github.jspnpm.event.Events;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.mojo.internal.ReadOnlyConfigurator;
import io.github.jspnpm.pack.ReleaseVersions;
import io.github.jspnpm.publish.VersionSetter;
import java.io.IOException;
import org.apache.maven.plugins.annotations.Mojo;

/** Sets the projects' versions from the POM's, and mends the workspace ranges that this would break. */
@Mojo(name = "version", threadSafe = true, configurator = ReadOnlyConfigurator.NAME)
public final class VersionMojo extends VersionParameters {
    @Override
    public void run(Invocation invocation) throws IOException {
        ReleaseVersions versions = Releases.versions(invocation, Releases.selection(invocation));
        Events events = invocation.events();
        // One module edits for all, since ranges and the lockfile cross modules.
        boolean changed = invocation.once(
                "version",
                () -> EditLock.holding(
                        invocation.workspace(),
                        events,
                        current -> new VersionSetter(current, versions, events).apply()));
        if (changed) {
            invocation.workspaceEdited();
        }
    }
}
