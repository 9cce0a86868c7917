package io.github.jspnpm.mojo;

import io.github.jspnpm.api.Request;
import io.github.jspnpm.api.RunRequest;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.maven.internal.goals.Library;
import io.github.jspnpm.maven.internal.goals.SurefireSwitches;
import io.github.jspnpm.mojo.internal.ReadOnlyConfigurator;
import java.io.IOException;
import org.apache.maven.plugins.annotations.Mojo;

/** Runs one command in each project, in dependency order and with the project's commands on the PATH. */
@Mojo(name = "exec", threadSafe = true, configurator = ReadOnlyConfigurator.NAME)
public final class ExecMojo extends ExecParameters {
    @Override
    public void run(Invocation invocation) throws IOException {
        SurefireSwitches.warnIfTestsAreSkipped(invocation);
        Library.forTasks(invocation).run(new RunRequest(RunRequest.Kind.COMMAND, Request.all()));
    }
}
