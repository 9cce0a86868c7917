package io.github.jspnpm.mojo;

import io.github.jspnpm.api.Request;
import io.github.jspnpm.api.RunRequest;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.maven.internal.goals.Library;
import io.github.jspnpm.mojo.internal.ReadOnlyConfigurator;
import java.io.IOException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Runs the build scripts in dependency order, and puts the folders named by resources on the class path. */
@Mojo(
        name = "build",
        defaultPhase = LifecyclePhase.PROCESS_RESOURCES,
        threadSafe = true,
        configurator = ReadOnlyConfigurator.NAME)
public final class BuildMojo extends BuildParameters {
    @Override
    public void run(Invocation invocation) throws IOException {
        invocation.checkModuleOrder();
        Library.forTasks(invocation).run(RunRequest.build(Request.all()));
    }
}
