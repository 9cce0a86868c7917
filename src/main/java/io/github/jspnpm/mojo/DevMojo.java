package io.github.jspnpm.mojo;

import io.github.jspnpm.api.Jspnpm;
import io.github.jspnpm.api.Request;
import io.github.jspnpm.api.RunRequest;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.maven.internal.goals.Library;
import io.github.jspnpm.mojo.internal.ReadOnlyConfigurator;
import java.io.IOException;
import org.apache.maven.plugins.annotations.Mojo;

/** Installs, builds what the apps depend on, and runs the dev scripts until Maven ends. As the last goal it waits. */
@Mojo(name = "dev", aggregator = true, threadSafe = true, configurator = ReadOnlyConfigurator.NAME)
public final class DevMojo extends DevParameters {
    @Override
    public void run(Invocation invocation) throws IOException {
        Jspnpm library = Library.forTasks(invocation);
        library.run(RunRequest.dev(Request.all()));
        invocation.ifLastGoal(any -> library.awaitDevScripts());
    }
}
