package io.github.jspnpm.mojo;

import io.github.jspnpm.config.Setting;
import io.github.jspnpm.config.Settings;
import io.github.jspnpm.config.TaskSettings;
import io.github.jspnpm.maven.Invocation;
import io.github.jspnpm.mojo.internal.ReadOnlyConfigurator;
import io.github.jspnpm.run.internal.graph.Request;
import java.io.IOException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Runs the test scripts, and obeys skipTests, maven.test.skip and maven.test.failure.ignore. */
@Mojo(name = "test", defaultPhase = LifecyclePhase.TEST, threadSafe = true, configurator = ReadOnlyConfigurator.NAME)
public final class TestMojo extends TestParameters {
    @Override
    public void run(Invocation invocation) throws IOException {
        Settings settings = invocation.settings();
        if (isOn(settings, TaskSettings.SKIP_TESTS, propertyThatSkipsTests(invocation) != null)) {
            invocation.events().info("Tests are skipped.");
            return;
        }
        boolean ignoreFailures = isOn(
                settings,
                TaskSettings.TEST_FAILURE_IGNORE,
                Boolean.parseBoolean(invocation.property("maven.test.failure.ignore")));
        perform(invocation, Request.test(settings, scope(invocation), ignoreFailures), null);
    }

    /** Our own option decides if it is given, else the properties that Surefire reads. */
    private static boolean isOn(Settings settings, Setting<Boolean> option, boolean forSurefire) {
        return settings.isSet(option) ? settings.get(option) : forSurefire;
    }
}
