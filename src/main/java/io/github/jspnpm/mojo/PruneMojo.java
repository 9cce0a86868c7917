package io.github.jspnpm.mojo;

import io.github.jspnpm.api.Request;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.maven.internal.goals.Library;
import io.github.jspnpm.mojo.internal.ReadOnlyConfigurator;
import java.io.IOException;
import org.apache.maven.plugins.annotations.Mojo;

/** Removes the packages that no node_modules links to from the store, and old task results. */
@Mojo(name = "prune", threadSafe = true, configurator = ReadOnlyConfigurator.NAME)
public final class PruneMojo extends PruneParameters {
    @Override
    public void run(Invocation invocation) throws IOException {
        Library.of(invocation).prune(Request.all());
    }
}
