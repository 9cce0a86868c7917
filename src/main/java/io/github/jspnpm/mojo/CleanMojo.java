package io.github.jspnpm.mojo;

import io.github.jspnpm.api.Request;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.maven.internal.goals.Library;
import io.github.jspnpm.mojo.internal.ReadOnlyConfigurator;
import java.io.IOException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Removes the node_modules folders of the projects. It never follows a link, and leaves the store alone. */
@Mojo(name = "clean", defaultPhase = LifecyclePhase.CLEAN, threadSafe = true, configurator = ReadOnlyConfigurator.NAME)
public final class CleanMojo extends CleanParameters {
    @Override
    public void run(Invocation invocation) throws IOException {
        Library.of(invocation).clean(Request.all());
    }
}
