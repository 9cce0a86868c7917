package io.github.jspnpm.mojo;

import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.mojo.internal.ReadOnlyConfigurator;
import io.github.jspnpm.run.internal.graph.Request;
import java.io.IOException;
import org.apache.maven.plugins.annotations.Mojo;

/** Runs one script in the projects that have it, in dependency order. */
@Mojo(name = "run", threadSafe = true, configurator = ReadOnlyConfigurator.NAME)
public final class RunMojo extends RunParameters {
    @Override
    public void run(Invocation invocation) throws IOException {
        Request request = Request.script(invocation.settings(), scope(invocation));
        warnIfTestsAreSkipped(invocation, request);
        perform(invocation, request, null);
    }
}
