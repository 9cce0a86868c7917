package io.github.jspnpm.mojo;

import io.github.jspnpm.api.EditRequest;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.maven.internal.goals.Library;
import io.github.jspnpm.mojo.internal.ReadOnlyConfigurator;
import java.io.IOException;
import org.apache.maven.plugins.annotations.Mojo;

/** Removes dependencies from projects, and installs. */
@Mojo(name = "remove", threadSafe = true, configurator = ReadOnlyConfigurator.NAME)
public final class RemoveMojo extends RemoveParameters {
    @Override
    public void run(Invocation invocation) throws IOException {
        Library.edit(invocation, EditRequest.Kind.REMOVE);
    }
}
