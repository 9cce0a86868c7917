package io.github.jspnpm.mojo;

import io.github.jspnpm.api.RunRequest;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.maven.internal.goals.Library;
import io.github.jspnpm.maven.internal.goals.SurefireSwitches;
import io.github.jspnpm.mojo.internal.ReadOnlyConfigurator;
import java.io.IOException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Runs the test scripts, and obeys skipTests, maven.test.skip and maven.test.failure.ignore. */
@Mojo(name = "test", defaultPhase = LifecyclePhase.TEST, threadSafe = true, configurator = ReadOnlyConfigurator.NAME)
public final class TestMojo extends TestParameters {
    @Override
    public void run(Invocation invocation) throws IOException {
        if (SurefireSwitches.skipTests(invocation)) {
            invocation.events().info("Tests are skipped.");
            return;
        }
        Library.forTasks(invocation).run(RunRequest.test(SurefireSwitches.forTests(invocation)));
    }
}
