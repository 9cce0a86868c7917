package io.github.jspnpm.mojo;

import io.github.jspnpm.api.Request;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.maven.internal.goals.Library;
import io.github.jspnpm.mojo.internal.ReadOnlyConfigurator;
import java.io.IOException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Checks workspace dependencies, catalogs, cycles and a frozen lockfile, without the network and without writing. */
@Mojo(
        name = "validate",
        defaultPhase = LifecyclePhase.VALIDATE,
        threadSafe = true,
        requiresProject = false,
        configurator = ReadOnlyConfigurator.NAME)
public final class ValidateMojo extends ValidateParameters {
    @Override
    public void run(Invocation invocation) throws IOException {
        Library.of(invocation).validate(Request.all());
    }
}
