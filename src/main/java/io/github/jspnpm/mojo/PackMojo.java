package io.github.jspnpm.mojo;

import io.github.jspnpm.api.Request;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.maven.internal.goals.Library;
import io.github.jspnpm.maven.internal.goals.Tarballs;
import io.github.jspnpm.mojo.internal.ReadOnlyConfigurator;
import java.io.IOException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Packs the projects into reproducible npm tarballs, and attaches them to the build. */
@Mojo(name = "pack", defaultPhase = LifecyclePhase.PACKAGE, threadSafe = true, configurator = ReadOnlyConfigurator.NAME)
public final class PackMojo extends PackParameters {
    @Override
    public void run(Invocation invocation) throws IOException {
        Tarballs.attach(invocation, Library.of(invocation).pack(Request.all()));
    }
}
