package io.github.jspnpm.mojo;

import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.mojo.internal.ReadOnlyConfigurator;
import io.github.jspnpm.run.internal.graph.Request;
import io.github.jspnpm.run.internal.graph.Scope;
import java.io.IOException;
import org.apache.maven.plugins.annotations.Mojo;

/** Runs one command in each project, in dependency order and with the project's commands on the PATH. */
@Mojo(name = "exec", threadSafe = true, configurator = ReadOnlyConfigurator.NAME)
public final class ExecMojo extends ExecParameters {
    @Override
    public void run(Invocation invocation) throws IOException {
        Request request = Request.command(
                invocation.settings(),
                Scope.ofOwn(invocation.workspace(), invocation.projects(), !invocation.isCommandLine()));
        warnIfTestsAreSkipped(invocation, request);
        perform(invocation, request, null);
    }
}
