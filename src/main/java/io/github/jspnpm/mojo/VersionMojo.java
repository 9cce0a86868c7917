package io.github.jspnpm.mojo;

import io.github.jspnpm.api.EditRequest;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.maven.internal.goals.Library;
import io.github.jspnpm.mojo.internal.ReadOnlyConfigurator;
import java.io.IOException;
import org.apache.maven.plugins.annotations.Mojo;

/** Sets the projects' versions from the POM's, and mends the workspace ranges that this would break. */
@Mojo(name = "version", threadSafe = true, configurator = ReadOnlyConfigurator.NAME)
public final class VersionMojo extends VersionParameters {
    @Override
    public void run(Invocation invocation) throws IOException {
        Library.edit(invocation, EditRequest.Kind.VERSION);
    }
}
