package io.github.jspnpm.mojo;

import io.github.jspnpm.api.Request;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.maven.internal.goals.Library;
import io.github.jspnpm.mojo.internal.ReadOnlyConfigurator;
import java.io.IOException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Links the dependencies of the projects into node_modules, and first updates the lockfile if it is out of date. */
@Mojo(
        name = "install",
        defaultPhase = LifecyclePhase.GENERATE_RESOURCES,
        threadSafe = true,
        configurator = ReadOnlyConfigurator.NAME)
public final class InstallMojo extends InstallParameters {
    @Override
    public void run(Invocation invocation) throws IOException {
        Library.of(invocation).install(Request.all());
    }
}
