package io.github.jspnpm.mojo;

import io.github.jspnpm.api.EditRequest;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.maven.internal.goals.Library;
import io.github.jspnpm.mojo.internal.ReadOnlyConfigurator;
import java.io.IOException;
import org.apache.maven.plugins.annotations.Mojo;

/** Adds dependencies to projects, and installs. */
@Mojo(name = "add", threadSafe = true, configurator = ReadOnlyConfigurator.NAME)
public final class AddMojo extends AddParameters {
    @Override
    public void run(Invocation invocation) throws IOException {
        Library.edit(invocation, EditRequest.Kind.ADD);
    }
}
