package io.github.jspnpm.mojo;

import io.github.jspnpm.api.Request;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.maven.internal.goals.Library;
import io.github.jspnpm.mojo.internal.ReadOnlyConfigurator;
import java.io.IOException;
import org.apache.maven.plugins.annotations.Mojo;

/** Fills the store from the lockfile, and gets Node, so that a later build needs no network. It needs no manifest. */
@Mojo(name = "fetch", threadSafe = true, configurator = ReadOnlyConfigurator.NAME)
public final class FetchMojo extends FetchParameters {
    @Override
    public void run(Invocation invocation) throws IOException {
        Library.of(invocation).fetch(Request.all());
    }
}
