package io.github.jspnpm.mojo;

import io.github.jspnpm.api.EditRequest;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.maven.internal.goals.Library;
import io.github.jspnpm.mojo.internal.ReadOnlyConfigurator;
import java.io.IOException;
import org.apache.maven.plugins.annotations.Mojo;

/** Moves dependencies to newer versions, and installs. */
@Mojo(name = "update", threadSafe = true, configurator = ReadOnlyConfigurator.NAME)
public final class UpdateMojo extends UpdateParameters {
    @Override
    public void run(Invocation invocation) throws IOException {
        Library.edit(invocation, EditRequest.Kind.UPDATE);
    }
}
