package io.github.jspnpm.mojo;

import io.github.jspnpm.api.Request;
import io.github.jspnpm.api.RunRequest;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.maven.internal.goals.Library;
import io.github.jspnpm.maven.internal.goals.SurefireSwitches;
import io.github.jspnpm.mojo.internal.ReadOnlyConfigurator;
import java.io.IOException;
import org.apache.maven.plugins.annotations.Mojo;

/** Runs one script in the projects that have it, in dependency order. */
@Mojo(name = "run", threadSafe = true, configurator = ReadOnlyConfigurator.NAME)
public final class RunMojo extends RunParameters {
    @Override
    public void run(Invocation invocation) throws IOException {
        SurefireSwitches.warnIfTestsAreSkipped(invocation);
        Library.forTasks(invocation).run(new RunRequest(RunRequest.Kind.SCRIPT, Request.all()));
    }
}
