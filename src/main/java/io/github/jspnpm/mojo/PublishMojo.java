package io.github.jspnpm.mojo;

import io.github.jspnpm.api.Request;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.maven.internal.goals.Library;
import io.github.jspnpm.mojo.internal.ReadOnlyConfigurator;
import java.io.IOException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Publishes the versions that the npm registry does not have yet, dependencies first. */
@Mojo(
        name = "publish",
        defaultPhase = LifecyclePhase.DEPLOY,
        threadSafe = true,
        configurator = ReadOnlyConfigurator.NAME)
public final class PublishMojo extends PublishParameters {
    @Override
    public void run(Invocation invocation) throws IOException {
        Library.of(invocation).publish(Request.all());
    }
}
